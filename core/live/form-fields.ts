import { flush } from '../reactive/scheduler.js';

/** A field named "elements" would hide the form's own property. */
export function fieldsIn(form: HTMLFormElement): HTMLInputElement[] {
  return [...(Reflect.get(HTMLFormElement.prototype, 'elements', form) as never as [])];
}

export function resetForm(form: HTMLFormElement): void {
  // A reset restores the attributes, so bindings must have written those first.
  flush();
  HTMLFormElement.prototype.reset.call(form);
}
