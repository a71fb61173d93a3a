import { attributes, bind, html, type Modifier, on, styles, use, when } from 'sconce';
import { controlOf } from '../labelled.js';
import type { FieldValue } from './field-value.js';
import type { SconceField } from './field.js';
import { globalAttributesOf } from './global-attributes.js';
import type { Suggestions } from './suggestions.js';

/** A control's events that do not leave a shadow root, apart from the `change` that every form control passes on. */
const KEPT_INSIDE = ['select', 'selectionchange', 'cancel'];

interface Parts {
  readonly value: FieldValue;
  readonly suggestions: Suggestions;
  /** Changes with what no prop tells of, such as a global attribute or the width of the control. */
  readonly changes: { get(): number };
  readonly noteChange: () => void;
  /** What the field itself puts on the control, ahead of `bind`. */
  readonly modifier: Modifier;
}

/** The textarea or the input. */
export function renderControl(field: SconceField, parts: Parts): unknown {
  const { $ } = field;
  const { value, suggestions, changes, noteChange } = parts;
  const passOn = ({ type, bubbles, composed }: Event): unknown =>
    composed || field.dispatchEvent(new Event(type, { bubbles }));
  const common = [
    controlOf(field),
    attributes({
      // Without one, WebKit restores the text of the page's own nameless controls into it.
      name: 'sconce-control',
      readonly: $.readOnly,
      minlength: $.minLength,
      maxlength: $.maxLength,
      inputmode: () => field.inputMode || null,
    }),
    attributes(() => (changes.get(), globalAttributesOf(field))),
    KEPT_INSIDE.map((type) => on(type, passOn)),
    parts.modifier,
  ];
  const isHard = (): boolean => field.wrap.toLowerCase() === 'hard';
  const followWidth = use((form: HTMLFormElement) => {
    const observer = globalThis.ResizeObserver && new ResizeObserver(noteChange);
    observer?.observe((form.getRootNode() as ShadowRoot).querySelector('textarea')!);
    return () => observer?.disconnect();
  });

  const textarea = (): unknown => html`
    <textarea rows=${$.rows} cols=${$.cols} wrap=${() => field.wrap || null} form=${() => (isHard() ? 'wrapping' : null)}
      ${styles({ '--_rows': $.rows, '--_cols': $.cols })} ${common} ${bind($.value)}></textarea>
    ${when(isHard, () => html`<form id="wrapping" hidden ${followWidth}></form>`)}
  `;
  const fileInput = (): unknown => html`
    <input type="file" accept=${() => field.accept || null} capture=${$.capture} ?multiple=${$.multiple}
      ?webkitdirectory=${$.webkitdirectory} ${common} ${use(() => value.passFilesOn())} />
  `;
  const input = (): unknown => html`
    <input type=${$.type} value=${() => value.stepBase} size=${$.size} list=${suggestions.id}
      ${attributes(() => value.constraints)} ${common} ${bind($.value)} />
    ${suggestions.render}
  `;
  return when($.multiline, textarea, () => when(() => field.type === 'file', fileInput, input));
}
