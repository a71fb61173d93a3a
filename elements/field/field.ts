import {
  attributes,
  bind,
  css,
  define,
  flush,
  html,
  prop,
  styles,
  type TemplateResult,
  when,
} from 'sconce';
import { FormControl } from 'sconce/forms';
import { controlOf, labelled, labelledProps, labelledStyles } from '../labelled.js';
import { theme } from '../theme.js';

const TYPES = [
  'text',
  'number',
  'email',
  'password',
  'search',
  'tel',
  'url',
  'date',
  'time',
] as const;

/**
 * A labelled text, number or multi-line field, with a hint and an error message.
 *
 * @csspart label - The text above it.
 * @csspart control - The input or the textarea.
 * @csspart hint - The help below it.
 * @csspart error - The error message.
 * @cssprop --sconce-accent - Focus, and what is on or chosen.
 * @cssprop --sconce-surface - Its background.
 * @cssprop --sconce-text - Its text.
 * @cssprop --sconce-muted - Hints and borders.
 * @cssprop --sconce-danger - Errors.
 * @cssprop --sconce-radius - Its corners.
 * @cssstate user-invalid - It is not valid, and the user has had their turn.
 */
export class SconceField extends FormControl({
  props: {
    ...labelledProps,
    /** As on an input. */
    type: prop.oneOf(TYPES, { default: 'text' }),
    /** Makes it a textarea, which grows with its text where the browser can. */
    multiline: prop.boolean(),
    /** The least number of lines, with `multiline`. */
    rows: prop.number({ default: 3 }),
    readOnly: prop.boolean({ attribute: 'readonly', reflect: true }),
    min: prop.string(),
    max: prop.string(),
    step: prop.string(),
    minLength: prop.number({ attribute: 'minlength' }),
    maxLength: prop.number({ attribute: 'maxlength' }),
    pattern: prop.string(),
    autocomplete: prop.string(),
    inputMode: prop.string({ attribute: 'inputmode', default: '' }),
  },
  styles: [
    theme,
    labelledStyles,
    css`
      textarea {
        min-height: calc(var(--_rows) * 1lh + 1em + 2px);
        resize: vertical;
        field-sizing: content;
      }
    `,
  ],
}) {
  /** The value as a number, or `NaN`. To bind a number: `bind(count, { property: 'valueAsNumber' })`. */
  get valueAsNumber(): number {
    return this.value.trim() === '' ? NaN : Number(this.value);
  }

  set valueAsNumber(number: number) {
    this.value = Number.isFinite(number) ? String(number) : '';
  }

  /** Selects its text. */
  select(): void {
    // A value that has just been set is not in the control yet.
    flush();
    this.shadowRoot?.querySelector<HTMLInputElement>('#control')?.select();
  }

  render(): TemplateResult {
    const { $ } = this;
    const common = [
      controlOf(this),
      attributes({
        // Without one, WebKit restores the text of the page's own nameless controls into it.
        name: 'sconce-control',
        readonly: $.readOnly,
        minlength: $.minLength,
        maxlength: $.maxLength,
        autocomplete: $.autocomplete,
        inputmode: () => this.inputMode || null,
      }),
      bind($.value),
    ];
    return labelled(
      this,
      when(
        $.multiline,
        () => html`<textarea rows=${$.rows} ${styles({ '--_rows': $.rows })} ${common}></textarea>`,
        () =>
          html`<input type=${$.type} min=${$.min} max=${$.max} step=${$.step} pattern=${$.pattern} ${common} />`,
      ),
    );
  }
}
define('sconce-field', SconceField);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-field': SconceField;
  }
}
