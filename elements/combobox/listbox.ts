// The choices in the popup, and which of them the keys have reached.
import { computed, each, effect, html, settled, signal, type TemplateResult } from 'sconce';
import { type Entry, keyOf } from './choices.js';
import { RowWindow } from './row-window.js';
import type { Search } from './search.js';
import type { Selection } from './selection.js';

interface Row {
  readonly entry: Entry;
  readonly index: number;
}

/** The rendered rows of one group, or one row that is in none. */
type Run = Row[];

interface ListboxHost extends Element {
  readonly multiple: boolean;
}

export class Listbox {
  #host: ListboxHost;
  #search: Search;
  #selection: Selection;
  #onPick: (entry: Entry) => void;
  #activeKey = signal<object | undefined>(undefined);
  #window = new RowWindow(() => this.entries.get().length);

  readonly entries = computed(() =>
    this.#search.isOpen.get() ? this.#search.found.get().entries : [],
  );

  #activeIndex = computed(() => {
    const key = this.#activeKey.get();
    return key ? this.entries.get().findIndex((entry) => keyOf(entry) === key) : -1;
  });

  #runs = computed((): Run[] => {
    const [start, end] = this.#window.range;
    const runs: Run[] = [];
    this.entries
      .get()
      .slice(start, end)
      .forEach((entry, offset) => {
        const run = runs.at(-1);
        const row = { entry, index: start + offset };
        if (entry.groupKey && run?.[0].entry.groupKey === entry.groupKey) {
          run.push(row);
        } else {
          runs.push([row]);
        }
      });
    return runs;
  });

  constructor(
    host: ListboxHost,
    search: Search,
    selection: Selection,
    onPick: (entry: Entry) => void,
  ) {
    this.#host = host;
    this.#search = search;
    this.#selection = selection;
    this.#onPick = onPick;
  }

  get active(): Entry | undefined {
    return this.entries.get()[this.#activeIndex.get()];
  }

  set active(entry: Entry | undefined) {
    this.#activeKey.set(entry && keyOf(entry));
  }

  /** The id of the active row, while that is rendered. */
  get activeId(): string | undefined {
    const index = this.#activeIndex.get();
    const [start, end] = this.#window.range;
    return index >= start && index < end ? `choice-${index}` : undefined;
  }

  /** Keeps the right rows in view. Call it in `connected`. */
  connect(): void {
    let before: { entries?: readonly Entry[]; text?: string; key?: object } = {};
    effect(() => {
      const entries = this.entries.get();
      const text = this.#search.text.get();
      const key = this.#activeKey.get();
      const isNew = text !== before.text || !before.entries?.length;
      const hasMoved = key !== undefined && key !== before.key;
      if (isNew || entries.length !== before.entries?.length) {
        this.#window.forget();
      }
      before = { entries, text, key };
      if (entries.length > 0) {
        void settled().then(() => (isNew || hasMoved ? this.#reveal() : this.#onScroll()));
      }
    });
  }

  /** Moves by one row, around the ends. The first move goes to what is chosen. */
  step(direction: 1 | -1): void {
    const { length } = this.entries.get();
    const at = this.#activeIndex.get();
    const first = at < 0 ? this.#chosenIndex : at + direction;
    this.#activate(at < 0 && first < 0 ? (direction > 0 ? 0 : length - 1) : first, direction);
  }

  /** Moves by as many rows as are in view, and stops at the ends. */
  page(direction: 1 | -1): void {
    const entries = this.entries.get();
    const list = this.#element;
    const at = Math.max(0, this.active ? this.#activeIndex.get() : this.#chosenIndex);
    const row = list.querySelector<HTMLElement>(this.activeId ? `#${this.activeId}` : '[id]');
    const rows = Math.max(1, Math.floor(list.clientHeight / (row?.offsetHeight || Infinity)) - 1);
    let index = at + direction * rows;
    while (entries[index]?.isDisabled) {
      index += direction;
    }
    if (index in entries) {
      this.active = entries[index];
    } else {
      this.#activate(direction > 0 ? entries.length - 1 : 0, -direction);
    }
  }

  render(label: () => string | null | undefined): TemplateResult {
    const keyOfRun = ([{ entry }]: Run): unknown => entry.groupKey ?? keyOf(entry);
    return html`
      <div id="choices" role="listbox" tabindex="-1" aria-label=${label}
        aria-multiselectable=${() => this.#host.multiple || undefined}
        ?hidden=${() => this.entries.get().length === 0} @scroll=${this.#onScroll}>
        ${each(this.#runs, keyOfRun, (run) => (run[0].entry.groupKey ? this.#group(run) : this.#option(run[0])))}
      </div>
    `;
  }

  get #element(): HTMLElement {
    return this.#host.shadowRoot!.querySelector('#choices')!;
  }

  /** Where an unfiltered list starts. */
  get #chosenIndex(): number {
    return this.#search.typed.get() === undefined && this.#selection.chosen.get().length > 0
      ? this.entries.get().findIndex((entry) => this.#selection.has(entry))
      : -1;
  }

  /** Makes the first row that is not disabled active, looking from `index` on. */
  #activate(index: number, direction: number): void {
    const entries = this.entries.get();
    for (let count = 0; count < entries.length; count++) {
      const entry = entries.at((index + count * direction) % entries.length)!;
      if (!entry.isDisabled) {
        this.active = entry;
        return;
      }
    }
  }

  #reveal(): void {
    const list = this.#element;
    const show = (): void =>
      this.#window.reveal(
        list,
        Math.max(0, this.active ? this.#activeIndex.get() : this.#chosenIndex),
      );
    show();
    const { clientHeight, clientWidth } = list;
    // The popup may yet be cut to the room that it has.
    globalThis.requestAnimationFrame?.(() => {
      if (list.clientHeight !== clientHeight || list.clientWidth !== clientWidth) {
        show();
      }
    });
  }

  #onScroll = (): void => this.#window.follow(this.#element);

  #group(run: Run): TemplateResult {
    const [{ entry, index }] = run;
    const isCut = (): boolean => this.entries.get()[index - 1]?.groupKey === entry.groupKey;
    return html`
      <div role="group" part="group" aria-label=${entry.group}>
        <div part="group-label" aria-hidden="true" ?hidden=${() => !entry.group || isCut()}>${entry.group}</div>
        ${each(
          run,
          (row) => keyOf(row.entry),
          (row) => this.#option(row),
        )}
      </div>
    `;
  }

  #option({ entry, index }: Row): TemplateResult {
    const isActive = (): boolean => this.#activeKey.get() === keyOf(entry);
    const isChosen = (): boolean => this.#selection.has(entry);
    const part = (): string => `option${isActive() ? ' active' : ''}${isChosen() ? ' chosen' : ''}`;
    return html`
      <div role="option" id="choice-${index}" part=${part}
        aria-selected=${() => (this.#host.multiple ? isChosen() : isActive())}
        aria-posinset=${index + 1} aria-setsize=${() => this.entries.get().length}
        aria-disabled=${entry.isDisabled || undefined} @click=${() => this.#onPick(entry)}>${entry.label}</div>
    `;
  }
}
