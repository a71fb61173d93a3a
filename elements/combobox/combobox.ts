import {
  computed,
  define,
  each,
  effect,
  html,
  prop,
  type ReadonlySignal,
  resource,
  settled,
  signal,
  type TemplateResult,
} from 'sconce';
import { FormControl } from 'sconce/forms';
import { controlOf, labelled, labelledProps, labelledStyles } from '../labelled.js';
import { keepBeside, popupStyles } from '../popup.js';
import { showState } from '../show-state.js';
import { theme } from '../theme.js';
import { ask, type Choice, choicesIn, type ChoiceSource, labelOf, plain } from './choices.js';
import { comboboxStyles } from './combobox.styles.js';

/** On the popup: the focus stays in the input, and a label around the host does not open it again. */
const cancel = (event: Event): void => event.preventDefault();
const keepInside = (event: Event): void => event.stopPropagation();

/**
 * A choice that is filtered by typing, from `<option>` children or from `source`.
 *
 * @csspart label - The text above it.
 * @csspart control - The input.
 * @csspart popup - The box of choices.
 * @csspart option - Each choice. One is also `chosen`, and one `active`.
 * @csspart status - What the popup says when it has no choices.
 * @csspart hint - The help below it.
 * @csspart error - The error message.
 * @cssprop --sconce-accent - Focus, and what is on or chosen.
 * @cssprop --sconce-surface - Its background.
 * @cssprop --sconce-text - Its text.
 * @cssprop --sconce-muted - Hints and borders.
 * @cssprop --sconce-line - Other lines.
 * @cssprop --sconce-danger - Errors.
 * @cssprop --sconce-radius - Its corners.
 * @cssstate open - The popup is showing.
 * @cssstate user-invalid - It is not valid, and the user has had their turn.
 */
export class SconceCombobox extends FormControl({
  props: {
    ...labelledProps,
    /** Gives the choices for what has been typed, in place of `<option>` children. */
    source: prop.value<ChoiceSource>(),
    /** The text of the first `value`, for when no choice is at hand to give it. */
    valueLabel: prop.string(),
    /** Shown when nothing matches. */
    emptyText: prop.string({ default: 'No matches' }),
    /** Shown while `source` is at work. */
    loadingText: prop.string({ default: 'Loading…' }),
    /** Shown when `source` has failed. */
    failedText: prop.string({ default: 'The choices could not be loaded' }),
  },
  styles: [theme, labelledStyles, popupStyles, comboboxStyles],
}) {
  #isOpen = signal(false);
  /** What has been typed since the last choice. */
  #typed = signal<string | undefined>(undefined);
  #activeValue = signal<string | undefined>(undefined);
  #children = signal<ReturnType<typeof choicesIn>>([]);
  /** The labels of what has been chosen, since a source may never give it again. */
  #labels = signal(new Map<string, string>());

  #answer = resource(({ signal }) => ask(this.source!, this.#typed.get()?.trim() ?? '', signal));

  #choices = computed((): Choice[] => {
    if (!this.#isOpen.get()) {
      return [];
    }
    if (this.source) {
      return this.#answer.error.get() ? [] : (this.#answer.get() ?? []);
    }
    const text = plain(this.#typed.get() ?? '');
    return this.#children
      .get()
      .filter((choice) => !choice.hidden && plain(labelOf(choice)).includes(text));
  });

  #activeIndex = computed(() =>
    this.#choices.get().findIndex(({ value }) => value === this.#activeValue.get()),
  );

  #status = computed((): string | undefined => {
    if (!this.#isOpen.get() || this.#choices.get().length > 0) {
      return undefined;
    }
    if (this.source && this.#answer.loading.get()) {
      return this.loadingText;
    }
    return this.source && this.#answer.error.get() ? this.failedText : this.emptyText;
  });

  /** Whether `value` is none of its options. It is kept, since that option may be yet to come. */
  #isStray = computed(() => {
    const children = this.#children.get();
    return (
      !this.source && children.length > 0 && !children.some(({ value }) => value === this.value)
    );
  });

  #text = computed((): string => {
    const { value, valueLabel } = this;
    const child = this.#children.get().find((choice) => choice.value === value);
    const labels = this.#labels.get();
    const isFirst = value === this.defaultValue || labels.size === 0;
    const label = child?.label ?? labels.get(value) ?? (value && isFirst ? valueLabel : undefined);
    return this.#typed.get() ?? (this.#isStray.get() ? '' : (label ?? value));
  });

  connected(): () => void {
    const readChildren = (): void => {
      this.#children.set(choicesIn(this));
      const selected = this.querySelector<HTMLOptionElement>('option[selected]');
      if (selected !== null && !this.hasAttribute('value')) {
        this.defaultValue = selected.value;
      }
    };
    const observer = new MutationObserver(readChildren);
    observer.observe(this, {
      attributes: true,
      characterData: true,
      childList: true,
      subtree: true,
    });
    readChildren();
    showState(this, 'open', this.#isOpen);
    effect(
      () =>
        this.#isOpen.get() &&
        keepBeside(this.#find('[popover]'), this.#find('input'), { onLost: () => this.#close() }),
    );
    effect(() => {
      const index = this.#isOpen.get() ? this.#activeIndex.get() : -1;
      const selector = index < 0 ? '[part~=chosen]' : `#choice-${index}`;
      void settled().then(() => this.#find(selector)?.scrollIntoView?.({ block: 'nearest' }));
    });
    effect(() => this.isDisabled && this.#close());
    return () => {
      observer.disconnect();
      this.#close();
    };
  }

  override formValue(): string {
    return this.#isStray.get() ? '' : this.value;
  }

  override formResetCallback(): void {
    super.formResetCallback();
    this.#close();
  }

  #find(selector: string): HTMLElement {
    return this.shadowRoot!.querySelector(selector)!;
  }

  #close(): void {
    this.#isOpen.set(false);
    this.#typed.set(undefined);
    this.#activeValue.set(undefined);
  }

  #choose(choice: Choice): void {
    if (choice.disabled) {
      return;
    }
    this.#labels.update((labels) => new Map(labels).set(choice.value, labelOf(choice)));
    this.#close();
    if (choice.value !== this.value) {
      this.value = choice.value;
      this.notifyChange();
    }
  }

  /** The choice whose label has been typed. */
  get #named(): Choice | undefined {
    const typed = this.#typed.get();
    const text = typed === undefined ? undefined : plain(typed);
    return this.#choices.get().find((choice) => plain(labelOf(choice)) === text);
  }

  /** Text that names a choice is that choice, and none clears the value. Any other is taken back. */
  #finishTyping(): void {
    const typed = this.#typed.get();
    const named = this.#named;
    if (named || (typed !== undefined && plain(typed) === '')) {
      this.#choose(named ?? { value: '' });
    }
    this.#close();
  }

  #move(step: 1 | -1): void {
    this.#isOpen.set(true);
    const values = this.#choices.get().flatMap(({ value, disabled }) => (disabled ? [] : [value]));
    const at = values.indexOf(this.#activeValue.get()!);
    const next = at < 0 ? values.at(step > 0 ? 0 : -1) : values.at((at + step) % values.length);
    this.#activeValue.set(
      at < 0 && this.#typed.get() === undefined && values.includes(this.value) ? this.value : next,
    );
  }

  #onKey = (event: KeyboardEvent): void => {
    const { key, altKey } = event;
    const choices = this.#choices.get();
    const active = choices[this.#activeIndex.get()];
    if (event.isComposing) {
      return;
    }
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      event.preventDefault();
      if (!altKey) {
        this.#move(key === 'ArrowDown' ? 1 : -1);
      } else if (key === 'ArrowDown') {
        this.#isOpen.set(true);
      } else {
        this.#close();
      }
    } else if ((key === 'Enter' || key === 'Escape') && this.#isOpen.get()) {
      // Only while it is closed do they reach a form or a dialog.
      event.preventDefault();
      if (key === 'Escape') {
        this.#close();
      } else if (active !== undefined || (choices.length === 1 && this.#typed.get())) {
        this.#choose(active ?? choices[0]);
      } else {
        this.#finishTyping();
      }
    } else if (key === 'Tab' && active !== undefined) {
      this.#choose(active);
    } else if (/^(ArrowLeft|ArrowRight|Home|End)$/.test(key)) {
      this.#activeValue.set(undefined);
    }
  };

  #onClick = (event: Event): void => {
    if (!this.#isOpen.get()) {
      // Typing then starts a new search.
      (event.target as HTMLInputElement).select();
      this.#isOpen.set(true);
    }
  };

  #onInput = (event: Event): void => {
    // The value has not changed yet.
    keepInside(event);
    this.#typed.set((event.target as HTMLInputElement).value);
    this.#activeValue.set(undefined);
    this.#isOpen.set(true);
    if (!this.shadowRoot!.activeElement && this.#named) {
      // It was filled in, so no blur will come to finish it.
      this.#finishTyping();
    }
  };

  /** Deals with text that came without an `input` event. The default is what was last rendered. */
  #catchUp = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.value !== input.defaultValue && input.value !== this.#typed.get()) {
      this.#typed.set(input.value);
      this.#isOpen.set(true);
      this.#finishTyping();
      input.value = this.#text.get();
    }
  };

  #onChange = (event: Event): void => {
    keepInside(event);
    this.#catchUp(event);
  };

  #onBlur = (event: Event): void => {
    this.#catchUp(event);
    this.#finishTyping();
  };

  #option = (choice: Choice, index: ReadonlySignal<number>): TemplateResult => {
    const isActive = (): boolean => this.#activeValue.get() === choice.value;
    const part = (): string =>
      `option${isActive() ? ' active' : ''}${this.value === choice.value ? ' chosen' : ''}`;
    return html`
      <div role="option" id="choice-${index}" part=${part} aria-selected=${isActive}
        aria-disabled=${choice.disabled || undefined} @click=${() => this.#choose(choice)}>${labelOf(choice)}</div>
    `;
  };

  render(): TemplateResult {
    const hasChoices = (): boolean => this.#choices.get().length > 0;
    const activeId = (): string | undefined =>
      this.#activeIndex.get() < 0 ? undefined : `choice-${this.#activeIndex.get()}`;
    // The text is the input's default too, since WebKit resets the input when a cached page returns.
    return labelled(
      this,
      html`
        <div class="box">
          <input role="combobox" autocomplete="off" spellcheck="false" aria-autocomplete="list" aria-controls="choices"
            aria-expanded=${hasChoices} aria-activedescendant=${activeId}
            value=${this.#text} .value=${this.#text}
            ${controlOf(this)}
            @input=${this.#onInput} @change=${this.#onChange} @keydown=${this.#onKey} @blur=${this.#onBlur}
            @click=${this.#onClick} />
          <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m3 6 5 5 5-5" /></svg>
          <div part="popup" popover="manual" @mousedown=${cancel} @click=${cancel}>
            <div id="choices" role="listbox" tabindex="-1" aria-label=${() => this.label || (hasChoices() ? this.#find('input').getAttribute('aria-label') : undefined)} ?hidden=${() => !hasChoices()}>
              ${each(this.#choices, ({ value }) => value, this.#option)}
            </div>
            <div part="status" aria-hidden="true" ?hidden=${hasChoices}>${this.#status}</div>
          </div>
          <div class="unseen" role="status">${this.#status}</div>
        </div>
      `,
    );
  }
}
define('sconce-combobox', SconceCombobox);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-combobox': SconceCombobox;
  }
}
