import type { Load } from '../../../core/async/load.js';
import { ReadonlySignal } from '../../../core/reactive/readonly-signal.js';
import { increment } from '../../../core/reactive/shortcuts.js';
import { State } from '../../../core/reactive/signal.js';
import type { Render } from './render.js';
import type { Place } from './server-element.js';
import { SlotSearch } from './slot-search.js';

class ServerSlot extends ReadonlySignal<boolean> {
  #answer: () => boolean;

  constructor(answer: () => boolean) {
    super();
    this.#answer = answer;
  }

  get(): boolean {
    return this.#answer();
  }
}

/**
 * What `hasSlot` tells one element. A reader that comes before the answer waits, as for a resource.
 * But the children cannot be rendered without the constructor and `host()`, and may read what that
 * provides. All those get a guess, `false`, and run again if it was wrong.
 */
export class ServerSlots {
  search: SlotSearch | undefined;
  /** The names that were guessed for code which only a new element would run again. */
  readonly lastingGuesses = new Set<string>();
  readonly hostGuesses = new Set<string>();
  #render: Render;
  #signals = new Map<string, ServerSlot>();
  #loads = new Map<string, Load<unknown>>();
  /** Where a guess is noted now. Undefined once guessing is over. */
  #guesses: Set<string> | undefined;
  /** Changes with `#guesses`, so that no computed hands a guess on unnoticed. */
  #stages = new State(0);
  #onSearch!: () => void;
  #hasSearch = new Promise<void>((resolve) => (this.#onSearch = resolve));

  constructor(render: Render, stage: Place['stage']) {
    this.#render = render;
    this.enter(stage);
  }

  get names(): string[] {
    return [...this.#signals.keys()];
  }

  signalOf(name: string): ReadonlySignal<boolean> {
    const signal = this.#signals.get(name) ?? new ServerSlot(() => this.#answer(name));
    this.#signals.set(name, signal);
    return signal;
  }

  enter(stage: Place['stage']): void {
    this.#guesses =
      stage === 'render' ? undefined : stage === 'host' ? this.hostGuesses : this.lastingGuesses;
    // Not in its own constructor, which may run inside a computed.
    if (this.#signals.size > 0) {
      increment(this.#stages);
    }
  }

  answerFrom(search: SlotSearch): void {
    this.search = search;
    this.#onSearch();
  }

  #answer(name: string): boolean {
    if (this.#guesses !== undefined) {
      this.#stages.get();
      this.#guesses.add(name);
      return false;
    }
    const answer = this.search?.finds(name);
    if (answer === undefined) {
      const load =
        this.#loads.get(name) ??
        this.#render.loads.waitFor(this.#hasSearch.then(() => this.search!.until([name])));
      this.#loads.set(name, load);
      load.get();
    }
    return answer ?? false;
  }
}

/** The slots of the element at `place`. Only an element that asks has any. */
export function slotsAt(place: Place): ServerSlots {
  if (place.slots === undefined) {
    const { render } = place.frame;
    const slots = (place.slots = new ServerSlots(render, place.stage));
    if (place.children !== undefined) {
      // It asks only after waiting for data. The search cannot start inside the asking function.
      render.later(Promise.resolve(), () => {
        slots.answerFrom(slots.search ?? new SlotSearch(place.children!.pieces(), render.previews));
        return [];
      });
    }
  }
  return place.slots;
}
