import { attributes, html, type ReadonlySignal, signal, type TemplateResult } from 'sconce';
import { controlOf, labelled } from '../labelled.js';
import { chips } from './chips.js';
import type { SconceCombobox } from './combobox.js';
import type { Editor } from './editor.js';
import type { Chosen } from './selection.js';

interface Parts {
  readonly editor: Editor;
  readonly status: ReadonlySignal<string | undefined>;
  /** What is shown as chips. */
  readonly chosen: ReadonlySignal<readonly Chosen[]>;
  readonly labelOf: (chosen: Chosen) => string;
  readonly remove: (chosen: Chosen) => void;
  /** Stands in for the host's own, unless it is undefined. */
  readonly placeholder: () => string | undefined;
}

/** On the popup: the focus stays in the input, and a label around the host does not open it again. */
const cancel = (event: Event): void => event.preventDefault();

export function comboboxView(
  host: SconceCombobox,
  { editor, status, chosen, labelOf, remove, placeholder }: Parts,
): TemplateResult {
  const hasFocus = signal(false);
  const input = (): HTMLInputElement => host.shadowRoot!.querySelector('input')!;
  const { listbox, text } = editor;
  const hasChoices = (): boolean => listbox.entries.get().length > 0;
  const name = (): string | null | undefined =>
    host.label || (hasChoices() ? input().getAttribute('aria-label') : undefined);
  // The chips are no part of the input's value, so a screen reader is told of them.
  const spoken = (): string | undefined =>
    status.get() ?? ((hasFocus.get() && chosen.get().map(labelOf).join(', ')) || undefined);
  const onBlur = (): void => {
    hasFocus.set(false);
    editor.leave();
  };
  // A press beside the input would take the focus from it, and so end the typing.
  const onPress = (event: Event): unknown => event.target === input() || cancel(event);
  const onClick = (event: Event): void => {
    if (!event.defaultPrevented && !host.isDisabled) {
      input().focus();
      editor.onClick();
    }
  };
  // The text is the input's default too, since WebKit resets the input when a cached page returns.
  // The chips follow the input, so that the input is what the host's focus goes to.
  return labelled(
    host,
    html`
      <div class="box" part="box" ?data-multiple=${() => host.multiple} @mousedown=${onPress} @click=${onClick}>
        <input role="combobox" autocomplete=${() => host.autocomplete || 'off'} name=${() => host.name || undefined} spellcheck="false"
          aria-autocomplete="list" aria-controls="choices"
          aria-expanded=${hasChoices} aria-activedescendant=${() => listbox.activeId}
          value=${text} .value=${text}
          ${controlOf(host)} ${attributes({ placeholder })}
          @beforeinput=${editor.onBeforeInput} @input=${editor.onInput} @change=${editor.onChange} @keydown=${editor.onKey}
          @focus=${() => hasFocus.set(true)} @blur=${onBlur} />
        ${chips(host, chosen, labelOf, remove)}
        <svg class="arrow" viewBox="0 0 16 16" aria-hidden="true"><path d="m3 6 5 5 5-5" /></svg>
        <div part="popup" role="none" popover="manual" @click=${cancel}>
          ${listbox.render(name)}
          <div part="status" aria-hidden="true" ?hidden=${hasChoices}>${status}</div>
        </div>
        <div class="unseen" role="status">${spoken}</div>
      </div>
    `,
  );
}
