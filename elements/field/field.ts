import {
  computed,
  define,
  effect,
  flush,
  on,
  onCleanup,
  signal,
  type TemplateResult,
  untrack,
  use,
} from 'sconce';
import { FormControl, type FormControlElement } from 'sconce/forms';
import { afterDispatch } from '../after-dispatch.js';
import { hearFirst, listenAt } from '../hear-first.js';
import { labelled, labelledStyles } from '../labelled.js';
import { hasFocus } from '../shown-tree.js';
import { theme } from '../theme.js';
import { Caret } from './caret.js';
import { fieldProps } from './field-props.js';
import { type FieldType, STEPPED, typeNamed } from './field-types.js';
import { type Control, FieldValue } from './field-value.js';
import { fieldStyles } from './field.styles.js';
import { renderControl } from './render-control.js';
import { submittedBy } from './submitted.js';
import { datalistOf, Suggestions } from './suggestions.js';
import { watchSurroundings } from './surroundings.js';
import { Writes } from './writes.js';

listenAt(globalThis.window, 'input');

/**
 * An `<input>` or a `<textarea>` with a label, a hint and an error message. It is a form control,
 * with the attributes, properties and methods of the native controls.
 *
 * Besides `input` and `change`, it fires the native events `beforeinput`, `invalid`, `select`,
 * `selectionchange` and, for a file, `cancel`.
 *
 * @csspart label - The label above the control.
 * @csspart hint - The help text below the control.
 * @csspart error - The error message below the control.
 * @csspart control - The `<input>` or the `<textarea>`.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring, and of a
 * range slider.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The background of the control.
 * @cssprop [--sconce-text=light-dark(#26211c, #f2ece3)] - The colour of the text in the control.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the hint, the placeholder
 * and the border.
 * @cssprop [--sconce-line=light-dark(#ddd6cc, #453e36)] - The colour of a file field's button.
 * @cssprop [--sconce-danger=light-dark(#b3261e, #ff9a8f)] - The colour of the error message, and of
 * the border while an error shows.
 * @cssprop [--sconce-radius=0.5rem] - The corner radius of the control.
 * @cssstate user-invalid - The field is invalid, and the user has committed a value or has tried to
 * submit the form. The field shows its own error in this state.
 * @see docs/elements/field.md#showing-errors
 */
export class SconceField extends FormControl({
  props: { ...fieldProps },
  styles: [theme, labelledStyles, fieldStyles],
}) {
  #value = new FieldValue(this);
  #writes = new Writes(this, this.#value);
  #suggestions = new Suggestions();
  #caret = new Caret();
  #isFollowing = false;
  /** Counts the changes that no prop tells of. */
  #changes = signal(0);
  #noteChange = (): void => this.#changes.update((count) => count + 1);
  /** The stand-in, if a script has selected text in it for want of a real control. */
  #earlySelection: Control | undefined;

  /**
   * The text in the field, tidied for its `type`. The attribute is the value that a form reset
   * restores.
   */
  override get value(): string {
    return this.#value.text;
  }

  override set value(text: string) {
    this.#writes.write(text);
  }

  /**
   * The kind of value, as on an `<input>`. A field cannot be a checkbox, a radio button or a
   * button.
   */
  override get type(): FieldType {
    return this.$.type.get();
  }

  override set type(name: FieldType) {
    const type = typeNamed(name, this.localName);
    this.#writes.beforeType(type);
    this.$.type.set(type);
  }

  /**
   * The value that a form reset restores: the `value` attribute, or else the text inside the tag of
   * a multi-line field.
   */
  override get defaultValue(): string {
    return this.getAttribute('value') ?? this.#writes.childText ?? '';
  }

  override set defaultValue(text: string) {
    this.setAttribute('value', text);
  }

  /**
   * The validation message to show to the user, or an empty string. If the value does not match
   * `pattern`, the message ends with the `title`.
   */
  override get userError(): string {
    const message = super.userError;
    this.#changes.get();
    const title = message && this.#value.standIn.get()?.validity.patternMismatch && this.title;
    return title && !this.internals.validity.customError && !message.includes(title)
      ? `${message} ${title}`
      : message;
  }

  /**
   * The value as a number, or `NaN`. To bind a number, write `bind(count, { property:
   * 'valueAsNumber' })`.
   */
  get valueAsNumber(): number {
    const input = STEPPED.test(this.#value.kind) && this.#value.standIn.get();
    if (input && input.type !== 'text') {
      return (input as HTMLInputElement).valueAsNumber;
    }
    return this.value.trim() === '' ? NaN : Number(this.value);
  }

  set valueAsNumber(number: number) {
    if (Number.isFinite(number) && /date|time|month|week/.test(this.#value.kind)) {
      this.#writes.convert((input) => (input.valueAsNumber = number));
    } else {
      this.value = Number.isFinite(number) ? String(number) : '';
    }
  }

  /** The value of a date, month, week or time field as a `Date` in UTC, or `null`. */
  get valueAsDate(): Date | null {
    return (this.#value.standIn.get() as HTMLInputElement | undefined)?.valueAsDate ?? null;
  }

  set valueAsDate(date: Date | null) {
    this.#writes.convert((input) => (input.valueAsDate = date));
  }

  /** The chosen files of a file field, or `null` for any other type. */
  get files(): FileList | null {
    return this.#value.files;
  }

  set files(files: FileList | null) {
    if (files && this.#value.kind === 'file') {
      this.#value.setFiles(files);
      this.#writes.tellForm();
    }
  }

  /** The `<datalist>` that the `list` attribute names, or `null`. To change it, assign an id. */
  override get list(): HTMLDataListElement | string | null | undefined {
    return datalistOf(this);
  }

  override set list(id: HTMLDataListElement | string | null | undefined) {
    this.$.list.set(typeof id === 'string' ? id : id?.id);
  }

  /** The length of the value. */
  get textLength(): number {
    return this.value.length;
  }

  /** The index at which the selection starts, or `null` for a type that has no selection. */
  get selectionStart(): number | null {
    return this.#control.selectionStart;
  }

  set selectionStart(position: number | null) {
    this.#selectable.selectionStart = position!;
  }

  /** The index at which the selection ends, or `null` for a type that has no selection. */
  get selectionEnd(): number | null {
    return this.#control.selectionEnd;
  }

  set selectionEnd(position: number | null) {
    this.#selectable.selectionEnd = position!;
  }

  /** The direction in which the text was selected, or `null` for a type that has no selection. */
  get selectionDirection(): 'forward' | 'backward' | 'none' | null {
    return this.#control.selectionDirection;
  }

  set selectionDirection(direction: 'forward' | 'backward' | 'none' | null) {
    this.#selectable.selectionDirection = direction!;
  }

  /** Selects all the text in the field. */
  select(): void {
    this.#caret.leaveTo(() => this.#selectable.select());
  }

  /**
   * Moves the focus to the input or the textarea.
   *
   * @param options - The options of the native `focus()`, such as `preventScroll`.
   */
  override focus(options?: FocusOptions): void {
    flush();
    this.#caret.leaveTo(() => this.#value.control?.focus(options));
    if (!hasFocus(this)) {
      // It has yet to hydrate, or is in a simulated DOM.
      super.focus(options);
    }
  }

  /**
   * Selects a part of the text.
   *
   * @param start - The index of the first selected character.
   * @param end - The index after the last selected character.
   * @param direction - The direction in which the text counts as selected.
   */
  setSelectionRange(
    start: number | null,
    end: number | null,
    direction?: 'forward' | 'backward' | 'none',
  ): void {
    this.#selectable.setSelectionRange(start, end, direction);
  }

  /**
   * Replaces a part of the text. Without `start` and `end`, it replaces the selection.
   *
   * @param text - The text to insert.
   * @param start - The index of the first character to replace.
   * @param end - The index after the last character to replace.
   * @param mode - What is selected afterwards: `select`, `start`, `end` or `preserve`.
   */
  setRangeText(text: string, start?: number, end?: number, mode?: SelectionMode): void {
    const control = this.#control;
    if (start === undefined) {
      control.setRangeText(text);
    } else {
      control.setRangeText(text, start, end!, mode);
    }
    const { value, selectionStart, selectionEnd, selectionDirection } = control;
    this.value = value;
    if (control !== this.#control) {
      this.setSelectionRange(selectionStart, selectionEnd, selectionDirection!);
    }
  }

  /**
   * Increases a number, a date or a time by its `step`.
   *
   * @param count - The number of steps.
   */
  stepUp(count = 1): void {
    this.#writes.convert((input) => input.stepUp(count));
  }

  /**
   * Decreases a number, a date or a time by its `step`.
   *
   * @param count - The number of steps.
   */
  stepDown(count = 1): void {
    this.#writes.convert((input) => input.stepDown(count));
  }

  /**
   * Opens the browser's picker for a date, a colour, a file or the suggestions. The browser allows
   * this only after a user's gesture, such as a click.
   */
  showPicker(): void {
    (this.#control as HTMLInputElement).showPicker();
  }

  override formValue(): string | File | FormData | null {
    this.#changes.get();
    return submittedBy(this, this.#value);
  }

  override validitySource(): ReturnType<FormControlElement['validitySource']> {
    return this.#value.judge();
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    text: string | null,
  ): void {
    const pass = (given: string | null): void =>
      super.attributeChangedCallback(name, before, given);
    if (name === 'value') {
      this.#writes.readDefault(text, pass);
    } else {
      pass(name === 'type' && text !== null ? typeNamed(text, this.localName) : text);
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    hearFirst(this, 'input', this.#writes.takeEdit);
    hearFirst(this, 'click', this.#openPicker);
    // A move brings other ancestors, and perhaps another tree.
    this.#noteChange();
  }

  override formResetCallback(): void {
    this.#value.setFiles(null);
    super.formResetCallback();
  }

  connected(): void {
    this.#follow();
  }

  render(): TemplateResult {
    const { takeEdit } = this.#writes;
    return labelled(
      this,
      renderControl(this, {
        value: this.#value,
        suggestions: this.#suggestions,
        changes: this.#changes,
        noteChange: this.#noteChange,
        modifier: [
          on('input', this.#writes.noteEdit, { capture: true }),
          on('change', (event) => this.#value.kind === 'file' && takeEdit(event)),
          this.#caret.modifier,
          use(this.#follow),
          use(this.#passSelectionOn),
        ],
      }),
    );
  }

  /** The real control once it has caught up with the props, or else the stand-in. */
  get #control(): Control {
    flush();
    return this.#value.control ?? untrack(() => this.#value.standIn.get());
  }

  get #selectable(): Control {
    const control = this.#control;
    this.#earlySelection = control === this.#value.control ? undefined : control;
    return control;
  }

  /** A label in the page, or `click()`, clicks the host and not the input. */
  #openPicker = (event: Event): void => {
    if (event.composedPath()[0] === this && /^(file|color)$/.test(this.#value.kind)) {
      afterDispatch(event, () => {
        try {
          if (!event.defaultPrevented) {
            this.showPicker();
          }
        } catch {
          // Without a user's gesture, a click on a native input does nothing either.
        }
      });
    }
  };

  /** The template calls it too, since a subclass may have a `connected` that does not call `super`. */
  #follow = (): void => {
    if (this.#isFollowing) {
      return;
    }
    this.#isFollowing = true;
    onCleanup(() => (this.#isFollowing = false));
    const root = computed(() => (this.#changes.get(), this.getRootNode()));
    effect(() => watchSurroundings(this, root.get(), this.#noteChange));
    this.#suggestions.follow(this, () => root.get());
    this.#writes.follow();
  };

  #passSelectionOn = (control: Control): void => {
    const early = this.#earlySelection;
    this.#earlySelection = undefined;
    if (
      early?.value === control.value &&
      early.type === control.type &&
      early.selectionStart !== null
    ) {
      control.setSelectionRange(
        early.selectionStart,
        early.selectionEnd,
        early.selectionDirection!,
      );
    }
  };
}
define('sconce-field', SconceField);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-field': SconceField;
  }
}
