import { warn } from '../reactive/report.js';
import type { FormControlElement, FormControlValues } from './form-control-types.js';

export type NativeControl = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

type Host = FormControlElement & FormControlValues & { $: { checked?: { peek(): unknown } } };

interface Verdict {
  readonly flags: ValidityStateFlags;
  readonly message: string;
}

/** In the browser's own words, and so in the user's language. */
function missingMessage(type: 'checkbox' | 'text'): string {
  return Object.assign(document.createElement('input'), { type, required: true }).validationMessage;
}

/** What the constraints of `control`, such as `type` and `pattern`, say of `value`. */
function nativeVerdict(control: NativeControl | undefined, value: unknown): Verdict {
  if (control === undefined) {
    return { flags: {}, message: '' };
  }
  let judge = control;
  const text = String(value ?? '');
  const holdsText = control.localName !== 'select' && !/^(checkbox|radio|file)$/.test(control.type);
  if (holdsText && (control.value !== text || control.disabled)) {
    // It has yet to be given the value. A copy can be asked now.
    judge = Object.assign(control.cloneNode() as NativeControl, { value: text, disabled: false });
  }
  return verdictOf(judge);
}

function verdictOf({
  validity,
  validationMessage,
}: Pick<NativeControl, 'validationMessage'> & { validity: ValidityStateFlags }): Verdict {
  const flags: Record<string, boolean> = {};
  for (const name in validity) {
    if (name !== 'valid' && validity[name as keyof ValidityStateFlags]) {
      flags[name] = true;
    }
  }
  return { flags, message: validationMessage };
}

/** All that is wrong with `host`, which submits `submitted` and has `control` inside. */
export function verdictOn(
  host: Host,
  control: NativeControl | undefined,
  submitted: unknown,
  customMessage: string,
): Verdict {
  const source = host.validitySource();
  if (source?.willValidate === false && host.internals.willValidate) {
    // The browser bars only what is disabled or read-only, and would stop a submit for any flag.
    return { flags: {}, message: '' };
  }
  const { checked } = host.$;
  const native = source ? verdictOf(source) : nativeVerdict(control, host.value);
  // A box that is ticked may have an empty value.
  const isEmpty = checked?.peek() === true ? submitted === null : !submitted;
  const valueMissing = !source && host.required && isEmpty && !host.isDisabled;
  const custom = customMessage || host.validate();
  if (__DEV__) {
    checkMessage(host, custom);
  }
  return {
    flags: {
      ...native.flags,
      ...(valueMissing && { valueMissing }),
      ...(custom && { customError: true }),
    },
    message:
      custom ||
      native.message ||
      (valueMissing ? missingMessage(checked ? 'checkbox' : 'text') : ''),
  };
}

const warnedOf = /* @__PURE__ */ new WeakSet<object>();

/** Development only: warns, once for each class, if `validate()` has returned a promise. */
function checkMessage(host: Element, message: unknown): void {
  if (message instanceof Promise && !warnedOf.has(host.constructor)) {
    warnedOf.add(host.constructor);
    warn(
      'misplaced-value',
      `<${host.localName}>: validate() cannot be async, and the control stays invalid. ` +
        'Call setCustomValidity() when the answer comes.',
    );
  }
}
