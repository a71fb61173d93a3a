// Reads the `<option>` children, and makes them act as they would in a `<select>`.
import { signal, untrack } from 'sconce';
import type { Entry } from './choices.js';

/** What the options are at one time. */
export interface Options {
  readonly all: readonly Entry[];
  /** Those that are not hidden. */
  readonly offered: readonly Entry[];
  /** Each option's index in `all`. */
  readonly places: ReadonlyMap<HTMLOptionElement | undefined, number>;
  /** The first entry of each value. */
  readonly byValue: ReadonlyMap<string, Entry>;
}

export interface OptionListener {
  /** The options have changed. `added` are the new ones. */
  optionsChanged(added: HTMLOptionElement[]): void;
  /** A script has set an option's `selected` property or attribute. */
  optionSelected(option: HTMLOptionElement, isSelected: boolean): void;
}

const WATCHED: MutationObserverInit = {
  attributeFilter: ['value', 'label', 'selected', 'disabled', 'hidden'],
  attributeOldValue: true,
  characterData: true,
  childList: true,
  subtree: true,
};

const lists = /* @__PURE__ */ new WeakMap<HTMLOptionElement, OptionList>();

function writeSelected(option: HTMLOptionElement, isSelected: unknown): void {
  Reflect.set(Object.getPrototypeOf(option) as object, 'selected', isSelected, option);
}

/** The option whose `selected` has just been read, if it was true. */
let lastRead: WeakRef<HTMLOptionElement> | undefined;

/**
 * A morph knows no combobox, so it unselects a choice that the new markup does not mark. It can be
 * told from a script by its steps: it reads `selected`, clears it, and removes an attribute that is not there.
 */
function outlastMorph(option: HTMLOptionElement): void {
  const stop = (): boolean => Reflect.deleteProperty(option, 'removeAttribute');
  option.removeAttribute = (name) => {
    stop();
    option.selected ||= name === 'selected';
    option.removeAttribute(name);
  };
  queueMicrotask(stop);
}

/** No observer hears this property, so each option gets an accessor of its own. */
const SELECTED: PropertyDescriptor & ThisType<HTMLOptionElement> = {
  configurable: true,
  get(): unknown {
    lists.get(this)?.catchUp();
    const isSelected: unknown = Reflect.get(
      Object.getPrototypeOf(this) as object,
      'selected',
      this,
    );
    lastRead = isSelected ? new WeakRef(this) : undefined;
    return isSelected;
  },
  set(isSelected: unknown): void {
    lists.get(this)?.catchUp();
    if (!isSelected && lastRead?.deref() === this && !this.hasAttribute('selected')) {
      outlastMorph(this);
    }
    lastRead = undefined;
    writeSelected(this, isSelected);
    lists.get(this)?.hear(this, Boolean(isSelected));
  },
};

function readOptions(host: Element): Options {
  const all: Entry[] = [];
  const offered: Entry[] = [];
  const places = new Map<HTMLOptionElement, number>();
  const byValue = new Map<string, Entry>();
  const options = Element.prototype.querySelectorAll.call(host, 'option');
  for (const option of options as NodeListOf<HTMLOptionElement>) {
    const group = option.closest('optgroup') ?? undefined;
    const has = (name: string): boolean => option.hasAttribute(name) || !!group?.hasAttribute(name);
    const entry: Entry = {
      option,
      value: option.value,
      label: option.getAttribute('label') || option.text,
      isDisabled: has('disabled'),
      group: group?.getAttribute('label') ?? undefined,
      groupKey: group,
    };
    places.set(option, all.push(entry) - 1);
    byValue.set(entry.value, byValue.get(entry.value) ?? entry);
    if (!has('hidden')) {
      offered.push(entry);
    }
  }
  return { all, offered, places, byValue };
}

export class OptionList {
  readonly current = signal<Options>({
    all: [],
    offered: [],
    places: new Map(),
    byValue: new Map(),
  });
  /** As in a select, the `selected` attribute no longer moves these, until a reset. */
  readonly dirty = new Set<HTMLOptionElement | undefined>();
  hasBeenRead = false;
  #host: Element;
  #listener: OptionListener;
  #observer: MutationObserver | undefined;
  /** The options whose `selected` may be true. */
  #marked = new Set<HTMLOptionElement>();

  constructor(host: Element, listener: OptionListener) {
    this.#host = host;
    this.#listener = listener;
  }

  /** It never stops, since a select's options work outside the page too. */
  start(): void {
    if (this.#observer === undefined) {
      this.#observer = new MutationObserver((records) => this.#take(records));
      this.#observer.observe(this.#host, WATCHED);
      untrack(() => this.#read());
      this.hasBeenRead = true;
    }
  }

  /** Takes in the changes that the observer has yet to report. */
  catchUp(): void {
    this.#take(this.#observer?.takeRecords() ?? []);
  }

  hear(option: HTMLOptionElement, isSelected: boolean): void {
    this.dirty.add(option);
    this.#marked.add(option);
    untrack(() => this.#listener.optionSelected(option, isSelected));
  }

  /** Makes `selected` true for these options alone. */
  mark(options: HTMLOptionElement[]): void {
    this.#marked.forEach((option) => writeSelected(option, false));
    this.#marked = new Set(options);
    options.forEach((option) => writeSelected(option, true));
  }

  #take(records: MutationRecord[]): void {
    const changes = records.filter(
      ({ type, target }) => type !== 'attributes' || target !== this.#host,
    );
    untrack(() => {
      if (changes.some(({ attributeName }) => attributeName !== 'selected')) {
        this.#read();
      }
      for (const { attributeName, oldValue, target } of changes) {
        const option = target as HTMLOptionElement;
        if (attributeName === 'selected' && lists.get(option) === this) {
          const isSelected = option.hasAttribute('selected');
          if (isSelected === (oldValue === null) && !this.dirty.has(option)) {
            this.#marked.add(option);
            this.#listener.optionSelected(option, isSelected);
          }
        }
      }
    });
  }

  #read(): void {
    const before = this.current.peek();
    const now = readOptions(this.#host);
    for (const { option } of before.all) {
      if (!now.places.has(option)) {
        this.#marked.delete(option!);
        this.dirty.delete(option);
        // Another combobox may have taken it already.
        if (lists.get(option!) === this) {
          lists.delete(option!);
        }
      }
    }
    const added = now.all.flatMap(({ option }) => (before.places.has(option) ? [] : option!));
    for (const option of added) {
      lists.delete(option);
      if (option.selected) {
        this.#marked.add(option);
      }
      lists.set(Object.defineProperty(option, 'selected', SELECTED), this);
    }
    this.current.set(now);
    this.#listener.optionsChanged(added);
  }
}
