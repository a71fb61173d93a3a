// This folder uses only what `sconce` exports, so that dist/elements.min.js can hold it.
// A control may have methods of its own with the DOM's names, so those are taken from the prototypes.
import type { ComponentClass, EventDetails, PropValues } from '../component/component-types.js';
import { Component } from '../component/component.js';
import type {
  ComponentOptions,
  EventDeclarations,
  PropDeclarations,
} from '../component/definition.js';
import { prop } from '../component/prop.js';
import { flush } from '../reactive/scheduler.js';
import { type ControlHost, ControlState } from './control-state.js';
import type { FormControlElement, FormControlValues } from './form-control-types.js';
import { withSimulatedInternals } from './simulated/control.js';
import { simulation } from './simulation.js';

type None = Record<never, never>;

// Not a private field: in development, an edited class runs its constructors again on a live element.
const states = /* @__PURE__ */ new WeakMap<object, ControlState>();
const stateOf = (host: object): ControlState => states.get(host)!;

/** Its internals, once they hold all that has been set so far. */
function settledInternals(host: { internals: ElementInternals }): ElementInternals {
  flush();
  stateOf(host).sync();
  return host.internals;
}

function makeBase(): unknown {
  abstract class Control extends Component({
    props: {
      name: prop.string({ default: '', reflect: true }),
      value: prop.string({ default: '' }),
      disabled: prop.boolean({ reflect: true }),
      required: prop.boolean({ reflect: true }),
    },
  }) {
    static formAssociated = true;

    constructor() {
      super();
      if (!states.has(this)) {
        states.set(this, new ControlState(this as unknown as ControlHost));
      }
    }

    get defaultValue(): string {
      return super.getAttribute('value') ?? '';
    }

    set defaultValue(text: string) {
      super.setAttribute('value', text);
    }

    get form(): HTMLFormElement | null {
      return this.internals.form;
    }

    /** React 19 sets a property wherever an element has one of the attribute's name. */
    set form(id: unknown) {
      if (typeof id === 'string') {
        super.setAttribute('form', id);
      } else if (id === null || id === undefined) {
        super.removeAttribute('form');
      }
    }

    get labels(): NodeList {
      return this.internals.labels;
    }

    get validity(): ValidityState {
      return settledInternals(this).validity;
    }

    get validationMessage(): string {
      return this.willValidate ? settledInternals(this).validationMessage : '';
    }

    get willValidate(): boolean {
      return this.internals.willValidate && this.validitySource()?.willValidate !== false;
    }

    get isDisabled(): boolean {
      return this.disabled || stateOf(this).isDisabledByForm.get();
    }

    get userError(): string {
      const { isTouched, message } = stateOf(this);
      return isTouched.get() && !this.isDisabled ? message.get() : '';
    }

    checkValidity(): boolean {
      return settledInternals(this).checkValidity();
    }

    reportValidity(): boolean {
      return settledInternals(this).reportValidity();
    }

    setCustomValidity(message: string): void {
      stateOf(this).customMessage = String(message);
      stateOf(this).sync();
    }

    validate(): string | undefined {
      return undefined;
    }

    formValue(): string | File | FormData | null {
      const { value, checked } = this as { value: unknown; checked?: boolean };
      return value === undefined || value === null || checked === false ? null : String(value);
    }

    validitySource(): ReturnType<FormControlElement['validitySource']> {
      return undefined;
    }

    notifyChange(): void {
      super.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      stateOf(this).commit();
    }

    override focus(options?: FocusOptions): void {
      // If it has just been enabled, the control inside is still disabled.
      flush();
      super.focus(options);
    }

    override connectedCallback(): void {
      super.connectedCallback();
      stateOf(this).connect();
    }

    override disconnectedCallback(): void {
      super.disconnectedCallback();
      stateOf(this).disconnect();
    }

    override attributeChangedCallback(
      name: string,
      before: string | null,
      text: string | null,
    ): void {
      stateOf(this).readAttribute(name, () => super.attributeChangedCallback(name, before, text));
    }

    formAssociatedCallback(): void {
      stateOf(this)[this.isConnected ? 'sync' : 'reflect']();
    }

    formDisabledCallback(isDisabled: boolean): void {
      stateOf(this).isDisabledByForm.set(isDisabled);
      stateOf(this).sync();
    }

    formResetCallback(): void {
      stateOf(this).reset();
    }

    formStateRestoreCallback(state: unknown, mode: string): void {
      stateOf(this).restore(state, mode);
    }
  }
  if (__DEV__) {
    simulation.extend ??= withSimulatedInternals;
  }
  return simulation.extend?.(Control) ?? Control;
}

let Base: unknown;

/**
 * Creates the base class for a custom element that takes part in a form, as a native input does.
 *
 * The class has everything that `Component` gives. It adds the props `name`, `value`, `disabled`
 * and `required`, and the validation members of a native control. To give `value` another type,
 * declare the prop again.
 *
 * @param options - The same options as `Component` takes. The shadow root delegates focus by
 *   default.
 * @returns The class to extend.
 * @throws A `TypeError` if `options.shadow` is `false`.
 * @see docs/forms.md#creating-a-form-control
 *
 * @example
 * class NameInput extends FormControl() {
 *   render() {
 *     return html`<input ${bind(this.$.value)} />`;
 *   }
 * }
 */
export function FormControl<
  Props extends PropDeclarations = None,
  Events extends EventDeclarations = None,
>(
  options?: ComponentOptions<Props, Events>,
): ComponentClass<
  Omit<FormControlValues, keyof Props> & PropValues<Props>,
  EventDetails<Events>,
  FormControlElement
>;
export function FormControl(options: ComponentOptions = {}): unknown {
  if (options.shadow === false) {
    throw new TypeError(
      'A FormControl needs a shadow root. An input in the light DOM is part of the form already.',
    );
  }
  const shadow = { delegatesFocus: true, ...(options.shadow as object) };
  return Component({ ...options, shadow }, (Base ??= makeBase()) as never);
}
