import type { ComponentElement } from '../component/component-types.js';

/** The props that every form control has. */
export interface FormControlValues {
  /** The name under which its value is submitted. */
  name: string;
  /** What it holds. The attribute is what a reset restores. */
  value: string;
  /** Keeps it from being used or submitted. */
  disabled: boolean;
  /** Keeps its form from being submitted while it is empty. */
  required: boolean;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- a subclass may declare an interface's members as fields or as accessors */
export interface FormControlElement {
  /** The `value` attribute, which a reset restores. */
  defaultValue: string;
  /** The validation message once the user has had their turn, and until then `''`. Tracked. */
  readonly userError: string;
}

/** What every form control has besides its props. */
export declare abstract class FormControlElement extends ComponentElement {
  readonly form: HTMLFormElement | null;
  readonly labels: NodeList;
  readonly validity: ValidityState;
  readonly validationMessage: string;
  readonly willValidate: boolean;
  /** Whether it is disabled, itself or by a fieldset. Tracked. */
  readonly isDisabled: boolean;

  checkValidity(): boolean;
  reportValidity(): boolean;
  setCustomValidity(message: string): void;

  /** Override it to give a message while the value is not valid. */
  validate(): string | undefined;
  /** Override it to submit something other than `value`. `null` submits nothing. */
  formValue(): string | File | FormData | null;
  /** Override it to give the native control, or the like, whose validity counts in place of `required` and the control inside. */
  validitySource():
    { validity: ValidityStateFlags; validationMessage: string; willValidate: boolean } | undefined;
  /** Fires `input` and `change`, for a choice that the user made by other means than a native control. */
  notifyChange(): void;

  /** If you override this, call `super`. */
  formResetCallback(): void;
  /** If you override this, call `super`. */
  formDisabledCallback(isDisabled: boolean): void;
  /** If you override this, call `super`. */
  formStateRestoreCallback(state: unknown, mode: string): void;
}
