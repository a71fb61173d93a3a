// Turns what the user does, and what autofill does, into choices.
import { computed, effect, untrack } from 'sconce';
import { focusedIn } from '../shown-tree.js';
import { moveAmongChips } from './chips.js';
import type { Entry } from './choices.js';
import { Listbox } from './listbox.js';
import type { Ending, Search } from './search.js';
import type { Selection } from './selection.js';

interface EditorHost extends Element {
  readonly multiple: boolean;
}

interface Hooks {
  /** What the input shows while nothing is typed. */
  restingText(): string;
  /** Runs `change`, which is the user's, and tells the form and the page of its result. */
  commit(change?: () => void): void;
}

export class Editor {
  readonly listbox: Listbox;
  readonly text = computed(() => this.#search.typed.get() ?? this.#hooks.restingText());
  #host: EditorHost;
  #search: Search;
  #selection: Selection;
  #hooks: Hooks;
  /** Whether the text came from a script or from autofill, and not from keys. */
  #isFilled = false;
  /** With `multiple`: what has been typed while a choice waits for the source, with a line for each Enter. */
  #ahead = '';

  constructor(host: EditorHost, search: Search, selection: Selection, hooks: Hooks) {
    this.#host = host;
    this.#search = search;
    this.#selection = selection;
    this.#hooks = hooks;
    this.listbox = new Listbox(host, search, selection, (entry) => this.#pick(entry));
  }

  /** Call it in `connected`. */
  connect(): void {
    this.#search.connect();
    this.listbox.connect();
    effect(() => {
      const ending = this.#search.ending.get();
      if (ending && !this.#search.found.get().state) {
        untrack(() => this.#finishWaiting(ending));
      }
    });
  }

  /** Closes the popup, and keeps the text. */
  hide(): void {
    this.#search.isOpen.set(false);
    this.listbox.active = undefined;
  }

  /** Closes the popup, and takes the text back. */
  cancel(): void {
    const wasWaiting = this.#search.ending.peek();
    this.#ahead = '';
    this.hide();
    this.#setTyped(undefined);
    if (wasWaiting) {
      this.#hooks.commit();
    }
  }

  fill(text: string): void {
    this.#setTyped(text);
    this.#isFilled = true;
    this.leave();
  }

  /** Deals with the text, since the user has done with it. */
  leave = (): void => {
    this.#noticeFill();
    this.hide();
    this.#finish(this.#search.ending.get() ?? (this.#isFilled ? 'fill' : 'leave'));
  };

  onClick = (): void => {
    if (!this.#search.isOpen.get()) {
      // Typing then starts a new search.
      this.#input!.select();
      this.#search.isOpen.set(true);
      // WebKit places the caret after the click.
      setTimeout(() => {
        if (this.#hasFocus && this.#search.isOpen.get() && this.#search.typed.get() === undefined) {
          this.#input!.select();
        }
      });
    }
  };

  onBeforeInput = (event: InputEvent): void => {
    if (this.#isAhead && event.inputType === 'insertText') {
      event.preventDefault();
      this.#ahead += event.data ?? '';
    } else if (event.inputType !== 'insertLineBreak') {
      this.#ahead = '';
    }
  };

  onInput = (event: Event): void => {
    // The value has not changed yet.
    event.stopPropagation();
    const { inputType } = event as InputEvent;
    const wasWaiting = this.#search.ending.get();
    this.#setTyped(this.#input!.value);
    this.listbox.active = undefined;
    this.#isFilled = !inputType || inputType === 'insertReplacementText';
    // No blur will come to finish a fill.
    const isOver = !this.#hasFocus || (event.isTrusted && !inputType);
    if (isOver && (event.isTrusted || this.#search.meant('fill'))) {
      this.fill(this.#input!.value);
    } else {
      this.#search.isOpen.set(true);
      if (wasWaiting) {
        this.#hooks.commit();
      }
    }
  };

  onChange = (event: Event): void => {
    event.stopPropagation();
    const isSilent = this.#noticeFill();
    const isTyped = this.#search.typed.get() !== undefined;
    if (
      isSilent ||
      (isTyped && this.#isFilled && (!this.#hasFocus || this.#search.meant('fill')))
    ) {
      this.leave();
    }
  };

  onKey = (event: KeyboardEvent): void => {
    // Safari ends a composition before the key that ends it, which then has only this code.
    if (event.isComposing || event.keyCode === 229) {
      return;
    }
    this.#selection.options.catchUp();
    const { key } = event;
    const { listbox } = this;
    const { multiple } = this.#host;
    const isOpen = this.#search.isOpen.get();
    const isTyped = this.#search.typed.get() !== undefined;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      event.preventDefault();
      this.#onArrow(key === 'ArrowDown' ? 1 : -1, event.altKey);
    } else if ((key === 'PageDown' || key === 'PageUp') && isOpen) {
      event.preventDefault();
      listbox.page(key === 'PageDown' ? 1 : -1);
    } else if (key === 'Enter' && (isOpen || isTyped)) {
      // Otherwise it submits the form.
      event.preventDefault();
      if (listbox.active) {
        this.#pick(listbox.active);
      } else if (this.#isAhead) {
        this.#ahead += /[^\n]$/.test(this.#ahead) ? '\n' : '';
      } else {
        this.#search.retry();
        this.#finish('enter');
      }
    } else if (key === 'Escape') {
      if (isOpen) {
        // Otherwise it closes a dialog.
        event.preventDefault();
      }
      this.cancel();
    } else if (key === 'Tab' && listbox.active && (isTyped || !multiple)) {
      this.#choose(listbox.active);
    } else if (key === 'Backspace' && multiple && this.#input!.value === '' && !event.repeat) {
      const last = this.#selection.chosen.get().findLast(({ isDisabled }) => !isDisabled);
      this.#hooks.commit(() => last && this.#selection.remove(last));
    } else if (/^(ArrowLeft|ArrowRight|Home|End)$/.test(key)) {
      listbox.active = undefined;
      if (multiple && key.startsWith('Arrow') && this.#input!.value === '') {
        moveAmongChips(this.#host.shadowRoot!, event);
      }
    }
  };

  get #input(): HTMLInputElement | null | undefined {
    return this.#host.shadowRoot?.querySelector('input');
  }

  get #hasFocus(): boolean {
    return focusedIn(this.#host.shadowRoot!) === this.#input;
  }

  /** Whether keys are for the next of several choices, while this one waits for the source. */
  get #isAhead(): boolean {
    const { ending, found } = this.#search;
    return this.#host.multiple && ending.get() === 'enter' && found.get().state === 'loading';
  }

  #onArrow(direction: 1 | -1, isAlt: boolean): void {
    if (isAlt && direction < 0) {
      this.cancel();
      return;
    }
    if (!this.#search.isOpen.get()) {
      this.#input!.scrollIntoView?.({ block: 'nearest' });
      this.#search.isOpen.set(true);
    }
    if (!isAlt) {
      this.listbox.step(direction);
    }
  }

  /** Takes in text that came without an `input` event. The default is what was last rendered. */
  #noticeFill(): boolean {
    const { value, defaultValue } = this.#input ?? {};
    const isSilent = value !== defaultValue && value !== this.text.get();
    if (isSilent) {
      this.#setTyped(value);
      this.#isFilled = true;
    }
    return isSilent;
  }

  #setTyped(text: string | undefined): void {
    const wasTyped = this.#search.typed.peek() !== undefined;
    this.#search.typed.set(text);
    this.#search.ending.set(undefined);
    this.#isFilled = false;
    // Text that came and went in one update is no change to the binding.
    if (wasTyped && text === undefined && this.#input) {
      this.#input.value = untrack(() => this.text.get());
    }
  }

  #finishWaiting(ending: Ending): void {
    const [next, ...later] = this.#ahead.split('\n');
    this.#ahead = '';
    this.#finish(ending);
    if (next !== '' && this.#search.typed.get() === undefined) {
      this.#setTyped(next);
      this.#ahead = later.join('\n');
      this.#search.isOpen.set(this.#hasFocus);
      if (later.length > 0 || !this.#hasFocus) {
        this.#finish(later.length > 0 ? 'enter' : 'leave');
      }
    }
  }

  /** Text that names a choice is that choice, and none clears the value. Leaving takes any other back. */
  #finish(ending: Ending): void {
    this.#selection.options.catchUp();
    const text = this.#search.typed.get()?.trim();
    if (text && this.#search.found.get().state) {
      this.#search.ending.set(ending);
      this.#hooks.commit();
      return;
    }
    const entry = text ? this.#search.meant(ending) : undefined;
    if (entry && !entry.isDisabled) {
      this.#choose(entry);
    } else if (text === '' && !this.#host.multiple) {
      this.#hooks.commit(() => {
        this.#selection.setValues(['']);
        this.cancel();
      });
    } else if (text && ending === 'enter' && this.#hasFocus) {
      // With the old choice back, a second Enter would submit that.
      this.#search.ending.set(undefined);
      this.#search.isOpen.set(true);
      this.#hooks.commit();
    } else {
      this.cancel();
    }
  }

  #choose(entry: Entry): void {
    this.#hooks.commit(() => {
      this.#selection.options.dirty.add(entry.option);
      this.#selection.add(entry);
      this.cancel();
    });
  }

  /** For a row that was clicked, or active at Enter. With `multiple`, the popup stays open for more. */
  #pick(entry: Entry): void {
    this.#selection.options.catchUp();
    // The row may be a moment older than the text or the options.
    const current = this.listbox.entries
      .get()
      .find((other) => (entry.option ? other.option === entry.option : other === entry));
    if (!current || current.isDisabled) {
      return;
    }
    if (!this.#host.multiple) {
      this.#choose(current);
      return;
    }
    this.#hooks.commit(() => {
      this.#selection.options.dirty.add(current.option);
      this.#selection[this.#selection.has(current) ? 'remove' : 'add'](current);
      this.listbox.active = current;
      this.#setTyped(undefined);
    });
  }
}
