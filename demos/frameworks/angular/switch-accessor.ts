import { Directive } from '@angular/core';
import { CheckboxControlValueAccessor, NG_VALUE_ACCESSOR } from '@angular/forms';

/** Angular's own accessor for a checkbox, which knows only `<input>` by itself. */
@Directive({
  selector: 'sconce-switch',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: SwitchAccessor, multi: true }],
})
export class SwitchAccessor extends CheckboxControlValueAccessor {}
