export type NativeControl = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export interface Verdict {
  readonly flags: ValidityStateFlags;
  readonly message: string;
}

/** In the browser's own words, and so in the user's language. */
export function missingMessage(type: 'checkbox' | 'text'): string {
  return Object.assign(document.createElement('input'), { type, required: true }).validationMessage;
}

/** What the constraints of `control`, such as `type` and `pattern`, say of `value`. */
export function nativeVerdict(control: NativeControl | undefined, value: unknown): Verdict {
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
  const flags: Record<string, boolean> = {};
  for (const name in judge.validity) {
    if (name !== 'valid' && judge.validity[name as keyof ValidityState]) {
      flags[name] = true;
    }
  }
  return { flags, message: judge.validationMessage };
}

const warnedOf = /* @__PURE__ */ new WeakSet<object>();

/** Development only: warns, once for each class, if `validate()` has returned a promise. */
export function checkMessage(host: Element, message: unknown): void {
  if (message instanceof Promise && !warnedOf.has(host.constructor)) {
    warnedOf.add(host.constructor);
    console.warn(
      `<${host.localName}>: validate() cannot be async, and the control stays invalid. ` +
        'Call setCustomValidity() when the answer comes. [misplaced-value]',
    );
  }
}
