import { ControlValidator } from './control-validator.js';
import { ElementDirective, type ElementFacts, type Host, type View } from './element-directive.js';
import { ValueAccessor } from './value-accessor.js';

/** The directive of a form control. Its accessor and validator do nothing until Angular's forms call them. */
export class ControlDirective extends ElementDirective {
  readonly accessor: ValueAccessor;
  readonly validator: ControlValidator;

  constructor(element: Host, facts: ElementFacts, view: View) {
    super(element, facts, view);
    this.accessor = new ValueAccessor(this, facts);
    this.validator = new ControlValidator(this, this.accessor);
  }

  ngAfterViewChecked(): void {
    this.accessor.followForm();
    this.validator.check();
  }
}
