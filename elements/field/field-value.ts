// The browser knows how each type tidies and judges a value. It is asked through a stand-in: a native
// control outside the page, which has the field's props even while the real one waits for an update.
import { computed, signal } from 'sconce';
import type { FormControlElement } from 'sconce/forms';
import { STEPPED } from './field-types.js';
import type { SconceField } from './field.js';

export type Control = HTMLInputElement | HTMLTextAreaElement;

type Attributes = Record<string, string | true | null | undefined>;

/** The faults that only a user's edit can cause, and so only the real control can have. */
const EDIT_FAULTS = ['badInput', 'tooLong', 'tooShort'] as const;

/** A field's value, files and validity, as a native control would have them. */
export class FieldValue {
  /** The `value` attribute, or the text children of a multi-line field. */
  readonly defaultText = signal<string | null>(null);
  #field: SconceField;
  /** Files that were set before there was a control to hold them. */
  #earlyFiles: FileList | null = null;
  /** Counts the changes of files, which happen inside a list that may stay the same. */
  #fileChanges = signal(0);
  /** Undefined on a server. */
  readonly standIn = computed(() => globalThis.document && this.makeStandIn());

  constructor(field: SconceField) {
    this.#field = field;
  }

  /** The `type` that the native control has. */
  get kind(): string {
    return this.#field.multiline ? 'textarea' : this.#field.type;
  }

  /** The attributes that decide which values there can be. */
  get constraints(): Attributes {
    const field = this.#field;
    return field.multiline
      ? {}
      : {
          min: field.min,
          max: field.max,
          step: field.step,
          pattern: field.pattern,
          multiple: field.multiple || undefined,
          alpha: field.alpha || undefined,
          colorspace: field.colorSpace,
        };
  }

  /** Without `min`, steps are counted from the default. */
  get stepBase(): string | null {
    return STEPPED.test(this.kind) ? this.defaultText.get() : null;
  }

  /** The real control, if there is one of the right kind. */
  get control(): Control | undefined {
    const control = this.#field.shadowRoot?.querySelector<Control>('#control');
    return (control?.getAttribute('type') ?? control?.localName) === this.kind
      ? control!
      : undefined;
  }

  get text(): string {
    if (this.kind === 'file') {
      const name = this.files?.[0]?.name;
      return name === undefined ? '' : `C:\\fakepath\\${name}`;
    }
    return this.standIn.get()?.value ?? this.#field.$.value.get();
  }

  get files(): FileList | null {
    this.#fileChanges.get();
    const holder = (this.control ?? this.standIn.get()) as HTMLInputElement | undefined;
    return this.kind === 'file' ? (this.#earlyFiles ?? holder?.files ?? null) : null;
  }

  /** `null` takes them all away. */
  setFiles(files: FileList | null): void {
    const input = this.kind === 'file' && (this.control as HTMLInputElement | undefined);
    this.#earlyFiles = input ? null : files;
    if (input) {
      Object.assign(input, files ? { files } : { value: '' });
    }
    this.noteFiles();
  }

  noteFiles(): void {
    this.#fileChanges.update((count) => count + 1);
  }

  /** For a file input that has just been rendered. */
  passFilesOn(): void {
    if (this.#earlyFiles) {
      this.setFiles(this.#earlyFiles);
    } else {
      this.noteFiles();
    }
  }

  makeStandIn(): Control {
    const { kind } = this;
    const control = document.createElement(kind === 'textarea' ? kind : 'input');
    const all: Attributes = { ...this.constraints, value: this.stepBase, type: kind };
    for (const [name, value] of Object.entries(all)) {
      if (value !== null && value !== undefined) {
        control.setAttribute(name, value === true ? '' : value);
      }
    }
    if (kind !== 'file') {
      control.value = this.#field.$.value.get();
    }
    return control;
  }

  judge(): ReturnType<FormControlElement['validitySource']> {
    const field = this.#field;
    const standIn = this.standIn.get();
    if (!standIn) {
      return undefined;
    }
    standIn.required = field.required && !this.files?.length;
    standIn.readOnly = field.readOnly;
    standIn.disabled = field.isDisabled;
    // Firefox adds it to the message about a pattern.
    standIn.title = field.getAttribute('title') ?? '';
    const validity: Record<string, boolean> = {};
    for (const name in standIn.validity) {
      validity[name] = standIn.validity[name as keyof ValidityState];
    }
    let { validationMessage } = standIn;
    const { control } = this;
    for (const name of control?.value === standIn.value ? EDIT_FAULTS : []) {
      if (control!.validity[name]) {
        validity[name] = true;
        // It has all the constraints but `required`, and knows which fault to name first.
        validationMessage = control!.validationMessage;
      }
    }
    return {
      validity,
      validationMessage,
      willValidate: standIn.willValidate && this.kind !== 'hidden',
    };
  }
}
