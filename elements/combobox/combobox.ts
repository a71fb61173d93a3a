import { computed, define, effect, prop, signal, type TemplateResult, untrack } from 'sconce';
import { FormControl } from 'sconce/forms';
import { labelledProps, labelledStyles } from '../labelled.js';
import { keepBeside, popupStyles } from '../popup.js';
import { attributeOf } from '../selectors.js';
import { showState } from '../show-state.js';
import { theme } from '../theme.js';
import { warn } from '../warn.js';
import type { ChoiceSource } from './choices.js';
import { comboboxStyles } from './combobox.styles.js';
import { comboboxView } from './combobox.view.js';
import { Editor } from './editor.js';
import { Labels } from './labels.js';
import { Search } from './search.js';
import { type Chosen, Selection } from './selection.js';
import { type FormValue, Submission } from './submission.js';

const isSame = (first: readonly unknown[], second: readonly unknown[]): boolean =>
  first.length === second.length && first.every((value, index) => value === second[index]);

/**
 * A form control for choosing one value, or several, from a list that is filtered by typing. The
 * choices come from `<option>` children, or from the `source` function.
 *
 * @csspart label - The label above the control.
 * @csspart hint - The help text below the control.
 * @csspart error - The error message below the control.
 * @csspart control - The text input.
 * @csspart box - The box around the input. With `multiple`, it also holds the chips and has the
 * border.
 * @csspart chip - The chip that shows one chosen value, with `multiple`.
 * @csspart chip-remove - The button that removes a chip.
 * @csspart popup - The popup that lists the choices.
 * @csspart option - Each choice in the popup.
 * @csspart active - The option that Enter would choose.
 * @csspart chosen - Each option that is chosen.
 * @csspart group - Each group of choices.
 * @csspart group-label - The heading of a group.
 * @csspart status - The message that the popup shows when it has no choices.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring, and of
 * the marks on active and chosen options.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The background of the input and the
 * popup.
 * @cssprop [--sconce-text=light-dark(#26211c, #f2ece3)] - The colour of the text in the input and
 * the popup.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the hint, the placeholder
 * and the input's border.
 * @cssprop [--sconce-line=light-dark(#ddd6cc, #453e36)] - The colour of the popup's border.
 * @cssprop [--sconce-danger=light-dark(#b3261e, #ff9a8f)] - The colour of the error message, and of
 * the border while an error shows.
 * @cssprop [--sconce-radius=0.5rem] - The corner radius of the input and the popup.
 * @cssstate open - The popup is showing.
 * @cssstate user-invalid - The combobox is invalid, and the user has committed a value or has tried
 * to submit the form.
 * @see docs/elements/combobox.md#adding-options
 */
export class SconceCombobox extends FormControl({
  props: {
    ...labelledProps,
    /** Lets the user choose several values. Each value is submitted under the combobox's `name`. */
    multiple: prop.boolean({ reflect: true }),
    /**
     * The chosen values, in the order of the options. The array may be frozen, so to change the
     * values, assign a new array. The attribute is a JSON array of the values to start with, which
     * a form reset restores.
     */
    values: prop.json<readonly string[]>({ default: Object.freeze([]) }),
    /**
     * What the browser may fill in, such as `country`. With `off`, going back to the page does not
     * restore the choice.
     */
    autocomplete: prop.string(),
    /**
     * A function that returns the choices for the typed text, or a promise of the choices. Use it
     * in place of `<option>` children.
     */
    source: prop.value<ChoiceSource>(),
    /**
     * The label of the initial `value`. The combobox needs it with a `source`, and on a server,
     * which cannot see the options.
     */
    valueLabel: prop.string(),
    /**
     * The labels of the initial `values`, as an object such as `{"pe": "Lima"}`. The attribute is
     * JSON. The combobox needs it with a `source`, and on a server.
     */
    valueLabels: prop.json<Readonly<Record<string, string>>>(),
    /** The message that the popup shows when no choice matches the text. */
    emptyText: prop.string({ default: 'No matches' }),
    /** The message that the popup shows while `source` is loading. */
    loadingText: prop.string({ default: 'Loading…' }),
    /** The message that the popup shows when `source` has failed. */
    failedText: prop.string({ default: 'The choices could not be loaded' }),
    /**
     * The accessible name of the button that removes a chip. `{label}` stands for the chip's text.
     */
    removeLabel: prop.string({ default: 'Remove {label}' }),
  },
  styles: [theme, labelledStyles, popupStyles, comboboxStyles],
}) {
  #selection: Selection = new Selection(this, () => this.#publish());
  #search: Search = new Search(this, this.#selection.options.current);
  #editor: Editor = new Editor(this, this.#search, this.#selection, {
    restingText: () => this.#restingText(),
    commit: (change) => this.#commit(change),
  });
  #labels: Labels = new Labels(this, () => this.$.value.peek());
  #hasUserChosen = signal(false);
  /** True while the props are being given what is chosen, which is no request to choose. */
  #isPublishing = false;
  #isReadingAttribute = false;
  /** Whether the user or a script has chosen since the last reset. */
  #isEdited = false;
  /** Whether it has a server's markup. The server saw no options, so nor may its first render. */
  #isServed = false;
  #submission: Submission = new Submission(this, {
    settle: () => {
      this.#editor.leave();
      return !this.#search.ending.get();
    },
    entriesFor: (value) => untrack(() => this.#entriesFor(value)),
    amendState: (state) => untrack(() => this.#amendState(state)),
  });

  #status = computed((): string | undefined => {
    const { entries, state } = this.#search.found.get();
    if (entries.length > 0 || !(this.#search.isOpen.get() || this.#search.ending.get())) {
      return undefined;
    }
    return state ? (state === 'failed' ? this.failedText : this.loadingText) : this.emptyText;
  });

  /**
   * The validation message to show to the user, or an empty string. It is empty while the combobox
   * waits for `source`: the wait stops a submit, but the user has made no mistake.
   */
  override get userError(): string {
    const { ending, found } = this.#search;
    return ending.get() && found.get().state !== 'failed' ? '' : super.userError;
  }

  /**
   * The value that a form reset restores: the `value` attribute, or else the value of the option
   * that has the `selected` attribute.
   */
  override get defaultValue(): string {
    const { all } = this.#selection.options.current.get();
    const selected = all.filter(({ option }) => option!.hasAttribute('selected'));
    return super.defaultValue || (selected.at(-1)?.value ?? '');
  }

  override set defaultValue(text: string) {
    super.defaultValue = text;
  }

  override get value(): string {
    this.#catchUp();
    return this.$.value.get();
  }

  override set value(value: string) {
    if (this.#isPublishing) {
      this.$.value.set(value);
    } else {
      if (__DEV__ && Array.isArray(value)) {
        warn(
          'misplaced-value',
          `<${this.localName}>: value is one text, but was given an array, as by Vue's v-model. Bind values instead.`,
        );
      }
      const text = String(value ?? '');
      this.#request(text === '' && this.multiple ? [] : [text]);
    }
  }

  override get values(): readonly string[] {
    this.#catchUp();
    return this.$.values.get();
  }

  override set values(values: readonly string[]) {
    if (this.#isPublishing) {
      this.$.values.set(values);
      return;
    }
    if (__DEV__ && values !== null && !Array.isArray(values)) {
      warn(
        'misplaced-value',
        `<${this.localName}>: values takes an array, so ${JSON.stringify(values)} counts as an array of one.`,
      );
    }
    this.#request([values ?? []].flat().map(String), values);
  }

  override get multiple(): boolean {
    return this.$.multiple.get();
  }

  override set multiple(isMultiple: boolean) {
    this.$.multiple.set(isMultiple);
    untrack(() => {
      this.#selection.trim();
      this.#publish();
    });
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    text: string | null,
  ): void {
    // Like `value`, the attribute `values` is only the default once a choice has been made.
    if (name !== 'values' || !this.#isEdited) {
      const outer = this.#isReadingAttribute;
      this.#isReadingAttribute = true;
      try {
        super.attributeChangedCallback(name, before, text);
      } finally {
        this.#isReadingAttribute = outer;
      }
    }
  }

  override connectedCallback(): void {
    this.#isServed ||= Element.prototype.hasAttribute.call(this, 'sconce-ssr');
    super.connectedCallback();
    this.#submission.listen();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#submission.listen();
  }

  connected(): () => void {
    const editor = this.#editor;
    const { isOpen } = this.#search;
    this.#selection.options.start();
    editor.connect();
    showState(this, 'open', isOpen);
    effect(
      () =>
        isOpen.get() &&
        keepBeside(this.#find('[popover]'), this.#find(this.multiple ? '.box' : 'input'), {
          onLost: () => editor.hide(),
        }),
    );
    effect(() => this.isDisabled && untrack(() => editor.cancel()));
    return () => editor.cancel();
  }

  /** The chosen value. With `multiple` it only meets `required`: the form gets an entry for each value. */
  override formValue(): string {
    this.#catchUp();
    const values = this.#selection.chosen.get().map(({ value }) => value);
    if (this.multiple) {
      return values.length > 0 ? JSON.stringify(values) : '';
    }
    // Text that waits for the source has replaced the old choice, and is not yet a new one.
    return this.#search.ending.get() ? '' : (values[0] ?? '');
  }

  override validate(): string | undefined {
    return this.#search.ending.get() && (this.#status.get() || this.loadingText);
  }

  override formResetCallback(): void {
    this.#catchUp();
    this.#editor.cancel();
    const [value, values] = ['value', 'values'].map((name) => attributeOf(this, name));
    this.#isEdited = false;
    this.#hasUserChosen.set(false);
    this.#selection.setValues([]);
    super.formResetCallback();
    if (values !== null) {
      this.attributeChangedCallback('values', null, values);
    }
    this.#selection.reset((value ?? values) !== null);
    this.#publish();
  }

  override formStateRestoreCallback(state: unknown, mode: string): void {
    if (typeof state !== 'string') {
      return;
    }
    if (mode !== 'restore') {
      this.#editor.fill(state);
      return;
    }
    const { labels, ...rest } = JSON.parse(state) as { labels?: Chosen[] };
    this.#labels.remember(labels ?? []);
    super.formStateRestoreCallback(JSON.stringify(rest), mode);
    if (labels && !this.source) {
      untrack(() => this.#selection.insistOn(labels));
    }
  }

  #find(selector: string): HTMLElement {
    return this.shadowRoot!.querySelector(selector)!;
  }

  /** Reads the options as they are now, as a select would. */
  #catchUp(): void {
    const isInBrowser = this.internals.setFormValue !== undefined;
    this.#isServed ||= isInBrowser && Element.prototype.hasAttribute.call(this, 'sconce-ssr');
    if (isInBrowser && !this.#isServed) {
      this.#selection.options.start();
    }
    this.#selection.options.catchUp();
  }

  /** For a script's write, or an attribute's. `given` is kept if it is right, so that a binding knows it. */
  #request(values: string[], given?: readonly string[]): void {
    untrack(() => {
      this.#catchUp();
      const before = this.#wantedValues;
      this.#selection.setValues(values);
      // A framework may write the same value at each render, while the user types.
      const isNews = !isSame(before, this.#wantedValues) || this.#search.ending.get();
      if (isNews && this.#search.typed.get() !== undefined) {
        this.#editor.cancel();
      }
      this.#isEdited ||= !this.#isReadingAttribute;
      this.#publish(!this.#isReadingAttribute, given);
    });
  }

  #commit(change?: () => void): void {
    // To clear a single choice is the same as to choose an option with no value.
    const keys = (): unknown[] =>
      this.#selection.wanted
        .get()
        .filter(({ value }) => value !== '' || this.multiple)
        .map(({ option, value }) => (!this.source && option) || value);
    const before = keys();
    change?.();
    if (change) {
      this.#labels.remember(this.#selection.chosen.get());
      this.#hasUserChosen.set(true);
      this.#isEdited = true;
    }
    this.#publish(change !== undefined);
    if (!isSame(before, keys())) {
      this.notifyChange();
    }
  }

  get #wantedValues(): string[] {
    return this.#selection.wanted.get().map(({ value }) => value);
  }

  /** Gives the props what is chosen, which also tells the form. */
  #publish(isEdit = false, given?: readonly string[]): void {
    const values = this.#wantedValues;
    const [value = ''] = values;
    const wasPublishing = this.#isPublishing;
    this.#isPublishing = true;
    try {
      if (!isEdit && this.$.value.peek() !== value) {
        // As a default, so that it is not restored on Back as if the user had chosen it.
        this.attributeChangedCallback('value', null, value);
      }
      if (isEdit || this.$.value.peek() !== value) {
        this.$.value.set(value);
      }
      const same = [given, this.$.values.peek()].find(
        (list) => Array.isArray(list) && isSame(list, values),
      );
      this.$.values.set(same ?? values);
    } finally {
      this.#isPublishing = wasPublishing;
    }
  }

  /** As in a select, a disabled option meets `required`, and yet is not submitted. */
  #entriesFor(formValue: FormValue): FormValue {
    const { multiple, name } = this;
    const chosen = this.#selection.chosen.get();
    if (!multiple) {
      return chosen[0]?.isDisabled && !this.#search.ending.get() ? null : formValue;
    }
    const data = new FormData();
    chosen.forEach(({ value, isDisabled }) => name && !isDisabled && data.append(name, value));
    return data;
  }

  /** A form control saves only its `value`. */
  #amendState({ value, ...rest }: Record<string, unknown>): object {
    if (this.autocomplete === 'off' || !this.#isEdited) {
      return rest;
    }
    const values = this.#wantedValues;
    const labels = this.#labels.saved(values);
    return { ...rest, labels, ...(this.multiple ? { values } : { value }) };
  }

  #restingText(): string {
    const { chosen, wanted, options } = this.#selection;
    const blank = wanted.get().length === 0 ? options.current.get().byValue.get('') : undefined;
    const shown = chosen.get()[0] ?? blank;
    return shown && !this.multiple ? this.#labels.of(shown) : '';
  }

  /** Chromium autofills no input that came with text, unless that text is its placeholder too. */
  #placeholderForAutofill(): string | undefined {
    const { autocomplete, placeholder } = this;
    const isWanted = autocomplete ? autocomplete !== 'off' : !placeholder && !this.$.value.get();
    const isUntouched = !this.#hasUserChosen.get() && this.#search.typed.get() === undefined;
    return (isWanted && isUntouched && this.#restingText()) || undefined;
  }

  render(): TemplateResult {
    return comboboxView(this, {
      editor: this.#editor,
      status: this.#status,
      chosen: computed(() => (this.multiple ? this.#selection.chosen.get() : [])),
      labelOf: this.#labels.of,
      remove: (one) => this.#commit(() => this.#selection.remove(one)),
      placeholder: () => this.#placeholderForAutofill(),
    });
  }
}
define('sconce-combobox', SconceCombobox);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-combobox': SconceCombobox;
  }
}
