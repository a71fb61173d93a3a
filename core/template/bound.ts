import type { Binding } from './binding.js';
import { Bridge } from './lit/bridge.js';

export type BindingClass = new () => Binding;

/**
 * A value that asks for a binding: its class, and what to give it. To lit-html it is the result of
 * a directive, which is how a template from `html` renders in a Lit element.
 */
export interface Bound {
  readonly _$litDirective$: typeof Bridge;
  readonly values: [type: BindingClass, source: unknown];
}

export function bound<Source>(type: new () => Binding<Source>, source: Source): Bound {
  return { _$litDirective$: Bridge, values: [type, source] };
}

export function isBound(value: unknown): value is Bound {
  return (value as Bound | undefined)?._$litDirective$ === Bridge;
}
