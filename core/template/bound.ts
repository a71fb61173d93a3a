import type { Binding } from './binding.js';
import { Bridge } from './lit/bridge.js';

export type BindingClass = new () => Binding;

/**
 * A value that asks for a binding: its class, and what to give it. To lit-html it is the result of
 * a directive, which is how a template from `html` renders in a Lit element.
 */
export class Bound<Source = unknown> {
  readonly type: BindingClass;
  readonly source: Source;

  constructor(type: new () => Binding<Source>, source: Source) {
    this.type = type;
    this.source = source;
  }

  get _$litDirective$(): typeof Bridge {
    return Bridge;
  }

  get values(): [Bound] {
    return [this];
  }
}
