import type { ElementDirective, ElementFacts } from './element-directive.js';

/** The members of Angular's `AbstractControl` that are read here. */
export interface Model {
  readonly value: unknown;
  readonly enabled: boolean;
  readonly touched: boolean;
  readonly pristine: boolean;
}

/** Angular's `ControlValueAccessor` for a form control. */
export class ValueAccessor {
  /** The control of Angular's that the element is bound to. Only a validator is told of it. */
  model: Model | undefined;
  #directive: ElementDirective;
  #props: ElementFacts['props'];
  #onChange: ((value: unknown) => void) | undefined;
  #onTouched: (() => void) | undefined;
  /** The element's value when it was last written or reported. */
  #known: unknown;
  /** Whether the element shows its default for a model that is empty, so that to choose it is a change. */
  #showsDefault = false;
  /** Whether the user has changed the value since Angular last wrote it. */
  #isEdited = false;
  /** Whether the element may hold what only a reset clears: an error on show, or text that is no value. */
  #isUsed = false;
  /** Whether the latest value from Angular, other than none, was a string. */
  #wantsText = false;
  #isDisabled = false;
  /** An edit's event, on its way to a control inside and back. The element has the value before we hear. */
  #unreported: Event | undefined;
  #form: { element: Element | null; stop?: (() => void)[] } = { element: null };

  constructor(directive: ElementDirective, { props }: ElementFacts) {
    const { element } = directive;
    this.#directive = directive;
    this.#props = props;
    for (const type of ['input', 'change']) {
      directive.listen(type, (event) => (this.#unreported = event), { capture: true });
    }
    directive.listen('input', (event) => this.#report(event.target === element));
    directive.listen('change', () => this.#report(false));
    directive.listen('invalid', () => (this.#isUsed = true));
    directive.listen('focusout', (event) => {
      const next = (event as FocusEvent).relatedTarget as Node | null;
      if (this.#onTouched && !Node.prototype.contains.call(element, next)) {
        this.#onTouched();
        directive.redraw();
      }
    });
  }

  /**
   * Lets a custom accessor on the same element win, as it does on a native input. Angular would
   * throw for two custom ones. It knows its own, such as `builtIn`, by their `constructor`.
   */
  rankedAs(builtIn: object): this {
    return Object.assign(this, { constructor: builtIn });
  }

  /** Whether the element holds an edit that the model does not, as with `updateOn`. */
  get isAhead(): boolean {
    const { element } = this.#directive;
    // A field and a switch take their new value at the window, before any listener here is called.
    const early = element.ownerDocument.defaultView?.event;
    const isTakenEarly =
      /^(input|click)$/.test(early?.type ?? '') &&
      early!.composedPath().includes(element) &&
      !Object.is(this.#read(), this.#known);
    const isOnItsWay = isTakenEarly || Boolean(this.#unreported?.eventPhase);
    return isOnItsWay || (this.#isEdited && !Object.is(this.#known, this.model?.value));
  }

  writeValue(value: unknown): void {
    const { model } = this;
    if (this.#isUsed && model?.pristine && !model.touched) {
      this.#reset();
    }
    if (value !== null && value !== undefined) {
      this.#wantsText = typeof value === 'string';
    }
    // An app may write each edit back. That would turn "1.0" into "1" while it is being typed.
    if (!this.#isEdited || !Object.is(value, this.#read())) {
      this.#directive.write(this.#prop, this.#forElement(value));
    }
    this.#known = this.#read();
    this.#showsDefault = this.#known !== null && (value === null || value === undefined);
    this.#isEdited = false;
  }

  registerOnChange(onChange: (value: unknown) => void): void {
    this.#onChange = onChange;
  }

  registerOnTouched(onTouched: () => void): void {
    this.#onTouched = onTouched;
  }

  setDisabledState(isDisabled: boolean): void {
    this.#isDisabled = isDisabled;
    this.#directive.write('disabled', isDisabled);
  }

  /** Angular validates a control that it enables before it tells the accessor. */
  enable(): void {
    if (this.#isDisabled) {
      this.setDisabledState(false);
    }
  }

  /** Makes the element show its error, if it has one. */
  showError(): void {
    (this.#directive.element.checkValidity as (() => boolean) | undefined)?.();
  }

  /** Listens to the form that the element is in now. */
  followForm(): void {
    const directive = this.#directive;
    const form = (directive.element.form as Element | null | undefined) ?? null;
    if (this.model === undefined || form === this.#form.element) {
      return;
    }
    this.#form.stop?.forEach((stop) => stop());
    const listeners = {
      // Angular turns the browser's own validation off.
      submit: () => this.showError(),
      reset: () => this.#outlastNativeReset(),
    };
    this.#form = {
      element: form,
      stop: Object.entries(form ? listeners : {}).map(([type, listener]) =>
        directive.listen(type, listener, { target: form! }),
      ),
    };
  }

  /** The prop that the model stands for. A binding may set `multiple` after the constructor. */
  get #prop(): 'checked' | 'value' | 'values' {
    const { checked, values, multiple } = this.#props;
    if (checked?.text === 'boolean') {
      return 'checked';
    }
    return values && multiple && this.#directive.element.multiple ? 'values' : 'value';
  }

  /** A field for numbers gives a number, unless its model holds text. Angular's word for no value is null. */
  #read(): unknown {
    const { element } = this.#directive;
    if (
      !this.#wantsText &&
      element.type === 'number' &&
      typeof element.valueAsNumber === 'number'
    ) {
      return isNaN(element.valueAsNumber) ? null : element.valueAsNumber;
    }
    return element[this.#prop] ?? null;
  }

  /** `undefined` gives a prop its default. */
  #forElement(value: unknown): unknown {
    if (this.#prop === 'checked') {
      return Boolean(value);
    }
    const { text = 'string' } = this.#props[this.#prop];
    return value === null || (value === '' && text !== 'string') ? undefined : value;
  }

  /** An array or an object may have been changed in place, if it is the element itself that says so. */
  #report(isOwnInput: boolean): void {
    const value = this.#read();
    const mayDiffer =
      isOwnInput && (this.#showsDefault || (value !== null && typeof value === 'object'));
    this.#isUsed = true;
    this.#unreported = undefined;
    if (this.#onChange && (mayDiffer || !Object.is(value, this.#known))) {
      this.#known = value;
      this.#showsDefault = false;
      this.#isEdited = true;
      this.#onChange(value);
      this.#directive.redraw();
    }
  }

  #reset(): void {
    const { element } = this.#directive;
    const restore = this.#saveFixedValue();
    (element.formResetCallback as (() => void) | undefined)?.call(element);
    restore();
    this.#isUsed = false;
    this.#isEdited = false;
  }

  /** After Angular has reset the model, the browser gives the element the values of its attributes. */
  #outlastNativeReset(): void {
    const restore = this.#saveFixedValue();
    setTimeout(() => {
      if (this.#onChange) {
        restore();
        this.writeValue(this.model!.value);
      }
    });
  }

  /** The `value` of a checkbox is not the user's, and may be bound, so a reset must not lose it. */
  #saveFixedValue(): () => void {
    const { element } = this.#directive;
    const { value } = element;
    return () => {
      if (this.#prop === 'checked' && element.value !== value) {
        element.value = value;
      }
    };
  }
}
