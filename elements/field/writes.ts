import { effect, onCleanup, untrack } from 'sconce';
import type { FieldType } from './field-types.js';
import type { FieldValue } from './field-value.js';
import type { SconceField } from './field.js';

/**
 * The ways in which a field gets a value. The prop keeps the text as it was given until the next update,
 * because a framework may set `value` before the `type`, `max` or `multiline` that makes it right.
 */
export class Writes {
  #field: SconceField;
  #value: FieldValue;
  /** True while a default or a tidied value is written, which is no script's wish. */
  #isOwnWrite = false;
  /** True in the task of a user's edit, which is when a framework writes the edit back. */
  #isEditing = false;
  #hasNewType = false;
  /** Until then, a control that a server sent may hold an edit that hydration has yet to see. */
  #hasStarted = false;

  constructor(field: SconceField, value: FieldValue) {
    this.#field = field;
    this.#value = value;
  }

  /** The text inside a multi-line field. White space alone is only the layout of the markup. */
  get childText(): string | null {
    const field = this.#field;
    const nodes = field.multiline ? [...(field.childNodes ?? [])] : [];
    const text = nodes.map((node) => (node.nodeType === 3 ? node.nodeValue : '')).join('');
    return text.trim() === '' ? null : text.replace(/^\n/, '');
  }

  /** The body of the `value` setter. */
  write(given: unknown): void {
    untrack(() => {
      const field = this.#field;
      const value = this.#value;
      const text = String(given ?? '');
      const { kind, control } = value;
      if (kind === 'file' && !this.#isOwnWrite) {
        // This throws the browser's own error for anything but ''.
        if (globalThis.document) {
          value.makeStandIn().value = text;
        }
        value.setFiles(null);
      }
      this.#hasNewType = false;
      field.$.value.set(text);
      // During an edit this is left to `bind`, which keeps the caret and what is half typed.
      const mayWrite = control && kind !== 'file' && this.#hasStarted && !this.#isEditing;
      if (mayWrite && (control.value !== text || control.validity.badInput)) {
        control.value = text;
        this.tellForm();
      }
      if (kind === 'hidden' && !this.#isOwnWrite && field.isConnected) {
        field.defaultValue = text;
      }
    });
  }

  /** Sets the value that `change` leaves in a native input. */
  convert(change: (input: HTMLInputElement) => unknown): void {
    if (globalThis.document) {
      const input = untrack(() => this.#value.makeStandIn()) as HTMLInputElement;
      change(input);
      this.#field.value = input.value;
    }
  }

  /** `pass` gives the default to the prop, unless the value has been set since the last reset. */
  readDefault(attribute: string | null, pass: (text: string | null) => void): void {
    untrack(() => {
      const field = this.#field;
      const text = attribute ?? this.childText;
      const wasOwn = this.#isOwnWrite;
      this.#value.defaultText.set(text);
      this.#isOwnWrite = true;
      try {
        pass(text);
        // In a hidden input the two are one, even after the property has been set.
        if (this.#value.kind === 'hidden' && this.#hasStarted && field.value !== (text ?? '')) {
          field.value = text ?? '';
        }
      } finally {
        this.#isOwnWrite = wasOwn;
      }
    });
  }

  /** A value that one type has dropped does not come back with the next. */
  beforeType(type: FieldType): void {
    if (type !== this.#field.$.type.peek()) {
      if (this.#hasNewType) {
        untrack(() => this.#keepTidied());
      }
      this.#hasNewType = true;
    }
  }

  noteEdit = (): void => {
    if (!this.#isEditing) {
      this.#isEditing = true;
      setTimeout(() => (this.#isEditing = false));
    }
  };

  /** Takes the value from the control before the page hears `event`. */
  takeEdit = (event: Event): void => {
    const { control, kind } = this.#value;
    if (this.#hasStarted && control && event.composedPath()[0] === control) {
      this.noteEdit();
      if (kind === 'file') {
        this.#value.noteFiles();
        this.tellForm();
      } else {
        this.#field.value = control.value;
      }
    }
  };

  /** A form reads its controls at once, and hears of any write to a prop at once. */
  tellForm(): void {
    const { hint } = this.#field.$;
    hint.set(hint.peek());
  }

  /** Call it in `connected`. */
  follow(): void {
    const field = this.#field;
    this.#hasStarted = true;
    effect(() => this.#keepTidied());
    effect(() => {
      if (this.#value.kind === 'hidden' && field.value !== field.defaultValue) {
        // It was set before the connection, or before the type.
        untrack(() => (field.defaultValue = field.value));
      }
    });
    const readChildren = (): void => {
      if (!field.hasAttribute('value') && this.childText !== this.#value.defaultText.peek()) {
        field.attributeChangedCallback('value', null, null);
      }
    };
    const observer = new MutationObserver(readChildren);
    observer.observe(field, { childList: true, characterData: true, subtree: true });
    onCleanup(() => observer.disconnect());
    effect(() => {
      field.$.multiline.get();
      untrack(readChildren);
    });
  }

  /** A default is left as it is, since to write it would stop the value from following the attribute. */
  #keepTidied(): void {
    const field = this.#field;
    const given = field.$.value.get();
    const tidied = this.#value.standIn.get()?.value ?? given;
    if (given !== tidied && given !== (this.#value.defaultText.peek() ?? '')) {
      // For a file field, that would take the files away.
      this.#isOwnWrite = true;
      field.value = tidied;
      this.#isOwnWrite = false;
    }
  }
}
