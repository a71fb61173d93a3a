// What has been typed, and the choices for that text and for no other.
import { computed, effect, increment, type ReadonlySignal, signal, untrack } from 'sconce';
import { languageOf } from '../language.js';
import { report } from '../report.js';
import { type ChoiceSource, entriesOf, type Entry } from './choices.js';
import { Matcher } from './matching.js';
import type { Options } from './option-list.js';

/** How the user ended their typing: by Enter, by leaving, or by autofill. */
export type Ending = 'enter' | 'leave' | 'fill';

interface Found {
  readonly entries: readonly Entry[];
  readonly state?: 'loading' | 'failed';
  /** Whether they match only by looser rules than the language's, so that none is taken unasked. */
  readonly isLoose?: boolean;
}

interface SearchHost extends Element {
  readonly source: ChoiceSource | undefined;
  readonly name: string;
  readonly autocomplete: string | undefined;
}

/** How long typing must pause before a source is asked, in ms. */
const PAUSE = 150;
const NOTHING: Found = { entries: [] };
const LOADING: Found = { entries: [], state: 'loading' };

export class Search {
  readonly isOpen = signal(false);
  /** What has been typed since the last choice. */
  readonly typed = signal<string | undefined>(undefined);
  /** Set while text that the user has finished waits for the source. */
  readonly ending = signal<Ending | undefined>(undefined);
  #host: SearchHost;
  #options: ReadonlySignal<Options>;
  #matchers = new Map<string, Matcher>();
  #looseMatcher: Matcher | undefined;
  #retries = signal(0);
  #answer = signal<(Found & { text: string; source: ChoiceSource }) | undefined>(undefined);

  /** The text that choices are needed for, if any are. */
  readonly text = computed(() => this.typed.get()?.trim() ?? (this.isOpen.get() ? '' : undefined));

  readonly found = computed((): Found => {
    const text = this.text.get();
    if (text === undefined) {
      return NOTHING;
    }
    const { source } = this.#host;
    if (source) {
      const answer = this.#answer.get();
      return answer?.text === text && answer.source === source ? answer : LOADING;
    }
    const { offered } = this.#options.get();
    const entries = text === '' ? offered : this.#matcher.filter(offered, text);
    if (entries.length > 0 || text === '') {
      return { entries };
    }
    // Not every keyboard has the letters of the page's language.
    this.#looseMatcher ??= new Matcher('en', true);
    return { entries: this.#looseMatcher.filter(offered, text), isLoose: true };
  });

  constructor(host: SearchHost, options: ReadonlySignal<Options>) {
    this.#host = host;
    this.#options = options;
  }

  /** Asks the source whenever the text changes. Call it in `connected`. */
  connect(): void {
    effect(() => {
      const text = this.text.get();
      const { source } = this.#host;
      this.#retries.get();
      if (source && text !== undefined) {
        const controller = new AbortController();
        void this.#ask(source, text, controller.signal);
        return () => controller.abort();
      }
      this.#answer.set(undefined);
    });
  }

  /** Asks the source again, if it has failed. */
  retry(): void {
    if (this.found.get().state === 'failed') {
      this.#answer.set(undefined);
      increment(this.#retries);
    }
  }

  /** The choice that the text stands for. */
  meant(ending: Ending): Entry | undefined {
    const text = this.text.get() ?? '';
    const { entries, isLoose } = this.found.get();
    if (ending === 'fill') {
      const { source, autocomplete, name } = this.#host;
      const all = source ? entries : this.#options.get().offered;
      return this.#matcher.filled(all, text, /country/i.test(autocomplete || name));
    }
    // A source may offer anything, and the user has not seen an answer that they did not wait for.
    const isKnown = !this.ending.get() || this.#matcher.filter(entries, text).length > 0;
    const isOnlyMatch = ending === 'enter' && entries.length === 1 && !isLoose && isKnown;
    return isOnlyMatch ? entries[0] : this.#matcher.named(entries, text);
  }

  get #matcher(): Matcher {
    const language = languageOf(this.#host);
    const matcher = this.#matchers.get(language) ?? new Matcher(language);
    this.#matchers.set(language, matcher);
    return matcher;
  }

  async #ask(source: ChoiceSource, text: string, signal: AbortSignal): Promise<void> {
    if (text !== '') {
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
    }
    let found: Found;
    let hasAnswered = false;
    try {
      signal.throwIfAborted();
      const choices = await untrack(() => source(text, { signal }));
      hasAnswered = true;
      found = { entries: entriesOf(choices) };
    } catch (error) {
      found = { entries: [], state: 'failed' };
      if (hasAnswered && !signal.aborted) {
        // An answer of the wrong shape is a mistake in the page.
        report(error);
      }
    }
    if (!signal.aborted) {
      this.#answer.set({ ...found, text, source });
    }
  }
}
