import type { ComponentElement } from '../component/component-types.js';

/**
 * The props that every form control has.
 *
 * @see docs/forms.md#creating-a-form-control
 */
export interface FormControlValues {
  /**
   * The name under which the control's value is submitted.
   *
   * @defaultValue `''`
   */
  name: string;
  /**
   * The current value. The `value` attribute is the default value, which a form reset restores.
   *
   * @defaultValue `''`
   */
  value: string;
  /**
   * Whether the control is disabled. A disabled control cannot be used, and is not submitted.
   *
   * @defaultValue `false`
   */
  disabled: boolean;
  /**
   * Whether the control must have a value before its form can be submitted.
   *
   * @defaultValue `false`
   */
  required: boolean;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- a subclass may declare an interface's members as fields or as accessors */
export interface FormControlElement {
  /** The `value` attribute, which a form reset restores. */
  defaultValue: string;
  /**
   * The validation message to show to the user. It is `''` until the user has committed a value or
   * the form has been checked. It is tracked like a prop.
   */
  readonly userError: string;
}

/**
 * The members that every form control has besides its props. A class that extends `FormControl()`
 * inherits these members.
 *
 * @see docs/forms.md#validation
 */
export declare abstract class FormControlElement extends ComponentElement {
  /** The form that the control belongs to, or `null` if there is none. */
  readonly form: HTMLFormElement | null;
  /** The `<label>` elements that name the control. */
  readonly labels: NodeList;
  /** The constraints that the value fails, as on a native input. */
  readonly validity: ValidityState;
  /** The message that says why the value is invalid, or `''` if the value is valid. */
  readonly validationMessage: string;
  /** Whether the control is validated when its form is submitted. */
  readonly willValidate: boolean;
  /**
   * Whether the control is disabled, either itself or by a `<fieldset>`. It is tracked like a prop.
   */
  readonly isDisabled: boolean;

  /**
   * Checks the value, and fires `invalid` if the value is invalid.
   *
   * @returns Whether the value is valid.
   */
  checkValidity(): boolean;
  /**
   * Checks the value as `checkValidity()` does, and also shows the message to the user.
   *
   * @returns Whether the value is valid.
   */
  reportValidity(): boolean;
  /**
   * Marks the control as invalid, with a message of your own.
   *
   * @param message - The message, or `''` to remove the error.
   */
  setCustomValidity(message: string): void;

  /**
   * Override this method to add a validation rule. It can read any signal, but it cannot be async.
   *
   * @returns An error message, or `undefined` if the value is valid.
   */
  validate(): string | undefined;
  /**
   * Override this method to submit something other than `value`.
   *
   * @returns What the form submits for this control, or `null` to submit nothing.
   */
  formValue(): string | File | FormData | null;
  /**
   * Override this method to let another control decide whether the element is valid. That control's
   * validity is used in place of `required` and of the inner control's constraints.
   *
   * @returns A native control or an object with the same three members, or `undefined` for the
   *   usual validation.
   */
  validitySource():
    { validity: ValidityStateFlags; validationMessage: string; willValidate: boolean } | undefined;
  /**
   * Fires `input` and `change`. Call this method when the user has changed the value by other means
   * than a native control.
   */
  notifyChange(): void;

  /**
   * The browser calls this method when the form is reset. If you override this method, call
   * `super`.
   */
  formResetCallback(): void;
  /**
   * The browser calls this method when the control is disabled or enabled. If you override this
   * method, call `super`.
   *
   * @param isDisabled - Whether the control is disabled, either itself or by a `<fieldset>`.
   */
  formDisabledCallback(isDisabled: boolean): void;
  /**
   * The browser calls this method when it restores or autofills the value. If you override this
   * method, call `super`.
   *
   * @param state - The saved state, or the autofilled value.
   * @param mode - `'restore'` or `'autocomplete'`.
   */
  formStateRestoreCallback(state: unknown, mode: string): void;
}
