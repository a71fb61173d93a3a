// A form reads what its control last told it. No event tells a control at once that its children
// have changed, so this looks again when the form is submitted or read.
import type { FormControlElement, FormControlValues } from 'sconce/forms';
import { rootOf } from '../shown-tree.js';

type Control = FormControlElement & FormControlValues;
export type FormValue = ReturnType<Control['formValue']>;

interface Hooks {
  /** Ends any typing. False if the text still waits for its choice. */
  settle(): boolean;
  /** What the form gets for the host's `formValue()`. */
  entriesFor(value: FormValue): FormValue;
  /** Changes what going back to the page restores. */
  amendState(state: Record<string, unknown>): object;
}

function valuesIn(value: FormValue): unknown[] {
  return value === null
    ? []
    : typeof value === 'string'
      ? [value]
      : [...(value as FormData).values()];
}

export class Submission {
  #host: Control;
  #hooks: Hooks;
  /** What the form was last told. */
  #told: FormValue | undefined;
  #root: EventTarget | undefined;

  constructor(host: Control, hooks: Hooks) {
    this.#host = host;
    this.#hooks = hooks;
    const { internals } = host;
    // There is none on a server.
    const tell = internals.setFormValue?.bind(internals);
    if (tell) {
      const amend = (value: FormValue, state: unknown): void => {
        this.#told = hooks.entriesFor(value);
        const saved = JSON.parse(typeof state === 'string' ? state : '{}') as Record<
          string,
          unknown
        >;
        tell(this.#told, JSON.stringify(hooks.amendState(saved)));
      };
      internals.setFormValue = amend;
    }
  }

  /** Listens at the top of the host's tree, so as to come before the page's listeners. */
  listen(): void {
    const host = this.#host;
    const root = rootOf(host);
    const top = root === host.ownerDocument ? (host.ownerDocument.defaultView ?? root) : root;
    const next = host.isConnected ? top : undefined;
    for (const type of ['submit', 'formdata']) {
      this.#root?.removeEventListener(type, this, true);
      next?.addEventListener(type, this, true);
    }
    this.#root = next;
  }

  handleEvent(event: Event): void {
    const { form, isDisabled, name } = this.#host;
    if (event.target !== form || isDisabled) {
      return;
    }
    if (event.type === 'submit') {
      this.#guard(form!, event as SubmitEvent);
    } else if (name !== '' && this.#told !== undefined) {
      this.#correct(form!, (event as FormDataEvent).formData);
    }
  }

  #guard(form: HTMLFormElement, event: SubmitEvent): void {
    const host = this.#host;
    const isSettled = this.#hooks.settle();
    const isChecked = event.isTrusted && !form.noValidate && host.willValidate;
    // Such a button cancels, or saves a draft.
    const isExempt = (event.submitter as HTMLButtonElement | null)?.formNoValidate;
    if (!isExempt && (!isSettled || (isChecked && !host.validity.valid))) {
      event.preventDefault();
      event.stopImmediatePropagation();
      host.reportValidity();
    }
  }

  #correct(form: HTMLFormElement, data: FormData): void {
    const host = this.#host;
    const stale = valuesIn(this.#told ?? null);
    const fresh = valuesIn(this.#hooks.entriesFor(host.formValue())) as string[];
    if (JSON.stringify(stale) === JSON.stringify(fresh)) {
      return;
    }
    const entries = [...data];
    const members = [
      ...(Reflect.get(HTMLFormElement.prototype, 'elements', form) as Iterable<Control>),
    ];
    const earlier = new Set(members.slice(0, members.indexOf(host)).map(({ name }) => name));
    const at = entries.findIndex(([name], index) =>
      stale.length === 0
        ? !earlier.has(name)
        : stale.every((value, offset) => {
            const entry = entries[index + offset];
            return entry?.[0] === host.name && entry[1] === value;
          }),
    );
    entries.forEach(([name]) => data.delete(name));
    const own = fresh.map((value): [string, string] => [host.name, value]);
    entries.splice(at < 0 ? entries.length : at, stale.length, ...own);
    entries.forEach(([name, value]) => data.append(name, value));
  }
}
