import type { ElementDirective } from './element-directive.js';
import type { Model, ValueAccessor } from './value-accessor.js';

type Errors = Record<string, string | true> | null;

/** What a form control has once it is upgraded. */
interface Control extends HTMLElement {
  readonly $?: Record<string, { get(): unknown }>;
  readonly internals?: ElementInternals;
  readonly updateComplete?: Promise<unknown>;
  readonly userError?: string;
  readonly validationMessage?: string;
  readonly validity?: ValidityState;
  readonly willValidate?: boolean;
  validate?(): unknown;
}

/** Each flag of its `validity` that is set, with the message. A missing value goes by Angular's name. */
function errorsOf({ willValidate, validity, validationMessage }: Control): Errors {
  if (!willValidate || validity!.valid) {
    return null;
  }
  const errors: Errors = {};
  for (const flag in validity) {
    if (validity[flag as keyof ValidityState]) {
      Object.assign(
        errors,
        flag === 'valueMissing' ? { required: true } : { [flag]: validationMessage },
      );
    }
  }
  return errors;
}

/** Angular's `Validator` for a form control: the model is not valid while the element is not. */
export class ControlValidator {
  #directive: ElementDirective;
  #element: Control;
  #accessor: ValueAccessor;
  #revalidate: (() => void) | undefined;
  /** What Angular was last told. */
  #errors: Errors = null;
  /** The element's message at the latest review. */
  #message: string | undefined;
  #isErrorShown = false;
  #isReviewDue = false;

  constructor(directive: ElementDirective, accessor: ValueAccessor) {
    this.#directive = directive;
    this.#element = directive.element;
    this.#accessor = accessor;
    // Text that is no value changes the errors, and not the value.
    directive.listen('input', () => this.#reviewSoon());
  }

  validate(model: Model): Errors {
    this.#accessor.model = model;
    this.#accessor.enable();
    if (!this.#accessor.isAhead) {
      this.#errors = errorsOf(this.#element);
    }
    return this.#errors;
  }

  registerOnValidatorChange(revalidate: () => void): void {
    const element = this.#element;
    if (this.#revalidate === undefined) {
      this.#directive.track(
        () => {
          Object.values(element.$ ?? {}).forEach((prop) => prop.get());
          void [element.validate?.(), element.userError];
        },
        () => this.#reviewSoon(),
      );
    }
    this.#revalidate = revalidate;
  }

  /** Runs after each change detection, for what no signal tells, so it reads only what is cheap. */
  check(): void {
    const { model } = this.#accessor;
    if (model !== undefined) {
      this.#isErrorShown &&= model.touched;
      if (this.#element.internals?.validationMessage !== this.#message || this.#mustShowError) {
        this.#reviewSoon();
      }
    }
  }

  get #mustShowError(): boolean {
    return this.#errors !== null && !this.#isErrorShown && this.#accessor.model!.touched;
  }

  /** Not during change detection, and only once the controls inside the element have caught up. */
  #reviewSoon(): void {
    if (!this.#isReviewDue) {
      this.#isReviewDue = true;
      void Promise.resolve(this.#element.updateComplete).then(() => {
        this.#isReviewDue = false;
        this.#review();
      });
    }
  }

  #review(): void {
    const accessor = this.#accessor;
    const errors = errorsOf(this.#element);
    this.#message = this.#element.internals?.validationMessage;
    if (accessor.model === undefined || this.#directive.isDestroyed) {
      return;
    }
    if (!accessor.model.enabled) {
      this.#errors = null;
    } else if (!accessor.isAhead && JSON.stringify(errors) !== JSON.stringify(this.#errors)) {
      this.#errors = errors;
      this.#revalidate?.();
      this.#directive.redraw();
    }
    if (this.#mustShowError) {
      this.#isErrorShown = true;
      this.#afterPress(() => accessor.model!.touched && accessor.showError());
    }
  }

  /** If a press elsewhere has taken the focus, an error that came now would move what is being clicked. */
  #afterPress(action: () => unknown): void {
    const { documentElement } = this.#element.ownerDocument;
    if (!documentElement.matches(':active')) {
      action();
      return;
    }
    const stops = ['pointerup', 'pointercancel', 'keyup'].map((type) =>
      this.#directive.listen(
        type,
        () => {
          stops.forEach((stop) => stop());
          setTimeout(action);
        },
        { target: documentElement },
      ),
    );
  }
}
