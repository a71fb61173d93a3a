import {
  Component,
  computed,
  define,
  each,
  effect,
  event,
  html,
  increment,
  type Modifier,
  nothing,
  on,
  onCleanup,
  prop,
  type ReadonlySignal,
  settled,
  signal,
  type TemplateResult,
  use,
} from 'sconce';
import { showState } from '../show-state.js';
import { languageOf } from '../language.js';
import { Layout, type Range, type Sticking } from './layout.js';
import { RowTemplate, watchTemplate } from './row-template.js';
import { Semantics } from './semantics.js';
import { shownItems } from './shown-items.js';
import { listStyles } from './styles.js';
import { Viewport } from './viewport.js';

// Written as methods, so that a function for one kind of item fits.
interface Callbacks {
  row(item: unknown, index: ReadonlySignal<number>): unknown;
  key(item: unknown): unknown;
}

type RowMethod = Callbacks['row'];
type KeyMethod = Callbacks['key'];
/* eslint-disable @typescript-eslint/no-empty-object-type -- a declaration file would inline an alias, and lose that */
/**
 * The type of a list's `row`: a function that takes an item and a signal of the item's index, and
 * returns the content of the row.
 *
 * @see docs/elements/list.md#rows-from-a-function
 */
export interface ListRow extends RowMethod {}
/**
 * The type of a list's `key`: a function that takes an item, and returns a key that no other item
 * has.
 *
 * @see docs/elements/list.md#rows-from-a-function
 */
export interface ListKey extends KeyMethod {}
/* eslint-enable */

/** How often rows may be measured and rendered again for one change. */
const MOST_PASSES = 20;

const asText: ListRow = (item) => String(item);

/** For as long as a template may yet come, an object is not shown as "[object Object]". */
const asTextIfAny: ListRow = (item) =>
  Object(item) === item && (item!.toString ?? {}.toString) === {}.toString ? '' : String(item);

/**
 * A virtual list, which keeps only a screenful of rows in the DOM. Rows may differ in height. The
 * rows are in the list's light DOM, so the page's styles apply to them. The list is 20rem high
 * until you give it a height.
 *
 * Rows come from the `row` function, or from a `<template>` child whose elements have
 * `data-text="path"` or `data-set-<attribute>="path"`.
 *
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring.
 * @cssstate at-end - The list is scrolled to its end.
 * @cssstate empty - The list has no rows.
 * @see docs/elements/list.md#rows-from-a-function
 */
export class SconceList extends Component({
  props: {
    /**
     * The items, as an array. The attribute is JSON. To change the items, assign a new array, which
     * takes time in proportion to its length.
     */
    items: prop.json<readonly unknown[]>({ default: [] }),
    /**
     * A function `(item, index) => content` that renders one row. `index` is a signal. Without this
     * function, the list uses its `<template>` child, or else shows each item as text.
     */
    row: prop.value<ListRow>({ default: asText }),
    /**
     * A function `(item) => key` that identifies an item. Keys must be unique. By default, the key
     * is the item's `id`, or else the item itself.
     */
    key: prop.value<ListKey>({
      default: (item) => (item as { id?: unknown } | null)?.id ?? item,
    }),
    /** Shows only the items that contain every word of this text. Case and accents are ignored. */
    search: prop.string(),
    /**
     * Shows only the items that match this object of paths and values. An array means any of its
     * values, and an empty value is ignored. The attribute is JSON.
     */
    filter: prop.json<Readonly<Record<string, unknown>>>(),
    /**
     * The message that is shown and announced when the list has no rows. By default there is none.
     */
    emptyText: prop.string(),
    /** Keeps a list that is at its top there, when items are added above or a filter changes. */
    stickToStart: prop.boolean(),
    /**
     * Starts the list at its end, and keeps it there as items are added, until the user scrolls
     * away.
     */
    stickToEnd: prop.boolean(),
    /** The accessible name of the list. */
    label: prop.string(),
  },
  events: {
    /**
     * The rows in view have changed. `detail` is `{ start, end }`, two indexes in `shownItems`, and
     * the row at `end` is not included. Use the event to load more items.
     */
    'range-change': event<{ start: number; end: number }>(),
  },
  shadow: false,
  styles: listStyles,
}) {
  #layout = new Layout();
  #viewport = new Viewport(this, this.#layout);
  #passes = signal(0);
  #laidOut: unknown[] | undefined;
  #passesInARow = 0;
  #told: Range | undefined;
  #semantics = new Semantics(this);
  /** Null if there is none. Undefined until that is known, so that the first render is the same as a server's. */
  #template = signal<RowTemplate | null | undefined>(undefined);
  #language = signal<string | undefined>(undefined);

  #shown = shownItems({
    items: () => this.items,
    filter: () => this.filter,
    search: () => this.search,
    fields: () => this.#templateInUse?.fields,
    language: () => this.#language.get(),
  });

  #fromTemplate = computed(() => {
    // Another role makes other elements, which need content of their own.
    this.#semantics.role.get();
    const show = this.#templateInUse?.newRows();
    // A row follows the array too, which may bring the same item with other values in it.
    return show && ((item: unknown, row: object) => (this.$.items.get(), show(item, row)));
  });

  #isEmpty = computed(() => this.shownItems.length === 0);

  #keys = computed(() => {
    const { key } = this;
    return this.shownItems.map((item) => key(item));
  });

  #range = computed((): Range => {
    const keys = this.#keys.get();
    this.#passes.get();
    if (keys !== this.#laidOut) {
      this.#laidOut = keys;
      this.#viewport.noticeScroll();
      this.#layout.setKeys(keys, this.#sticks);
    }
    return this.#layout.plan();
  });

  /**
   * The items that are left after `search` and `filter`. Every index that the list takes or gives
   * is an index in this array.
   */
  get shownItems(): readonly unknown[] {
    return this.#shown.get();
  }

  get #sticks(): Sticking {
    return { start: this.$.stickToStart.peek(), end: this.$.stickToEnd.peek() };
  }

  get #templateInUse(): RowTemplate | null | undefined {
    return (this.row ?? asText) === asText ? this.#template.get() : null;
  }

  /**
   * Scrolls a row to the top of the view, or as near to the top as the list's end allows.
   *
   * @param index - The index of the row's item in `shownItems`.
   */
  scrollToIndex(index: number): void {
    this.#jumpTo(Math.min(Math.trunc(index) || 0, this.#shown.peek().length));
  }

  host(): Modifier {
    return [
      this.#semantics.defaults(this.$.label),
      on('scroll', () => this.#onScroll(), { passive: true }),
      on('wheel', (heard) => this.#viewport.noticeWheel(heard), { passive: true }),
      on('keydown', (heard) => this.#onKey(heard)),
    ];
  }

  connected(): () => void {
    onCleanup(this.#semantics.watch());
    onCleanup(watchTemplate(this, (template) => this.#takeTemplate(template)));
    effect(() => {
      // Nothing tells of a change of language, so it is read again for each search.
      this.#language.set(this.search ? languageOf(this) : this.#language.peek());
    });
    showState(this, 'empty', this.#isEmpty);
    if (__DEV__) {
      effect(() => this.#templateInUse?.checkPaths(Array.isArray(this.items) ? this.items : []));
    }
    return effect(() => {
      this.#range.get();
      this.#passes.get();
      void settled().then(() => this.#afterRender());
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#viewport.noticeMove();
    increment(this.#passes);
  }

  #takeTemplate(template: HTMLTemplateElement | undefined): void {
    const before = this.#template.peek();
    if (!template || !before?.isSameAs(template)) {
      this.#template.set(template ? new RowTemplate(template) : null);
      if (template || before) {
        this.#layout.forgetHeights();
        increment(this.#passes);
      }
    }
  }

  #watchWindow = (window: HTMLElement): (() => void) | undefined => {
    let frame = 0;
    const stop = this.#viewport.watch(window, () => {
      // Rendering rows here would resize what is observed, which a browser reports as an error.
      if (!this.#measure()) {
        frame = requestAnimationFrame(() => increment(this.#passes));
      }
    });
    return (
      stop &&
      (() => {
        stop();
        cancelAnimationFrame(frame);
      })
    );
  };

  #jumpTo(index: number): void {
    this.#range.peek();
    this.#viewport.noticeScroll();
    this.#viewport.noticeJump();
    this.#layout.jumpTo(index);
    increment(this.#passes);
  }

  /** The browser would aim at an end that moves, as rows are measured on the way. */
  #onKey(heard: KeyboardEvent): void {
    if (heard.target === this && (heard.key === 'Home' || heard.key === 'End')) {
      heard.preventDefault();
      this.#jumpTo(heard.key === 'End' ? Infinity : 0);
    }
  }

  #onScroll(): void {
    this.#range.peek();
    this.#viewport.noticeScroll();
    if (this.#viewport.isUpToDate) {
      this.#viewport.forgetFocus();
      this.#tell();
    } else {
      increment(this.#passes);
    }
  }

  #afterRender(): void {
    if (this.#measure() || this.#passesInARow++ >= MOST_PASSES) {
      this.#passesInARow = 0;
    } else {
      increment(this.#passes);
    }
  }

  /** False if the view needs other rows. */
  #measure(): boolean {
    if (!this.#viewport.measure()) {
      return true;
    }
    const { isCovered } = this.#layout;
    this.#layout.rest(this.#sticks);
    if (isCovered) {
      this.#tell();
    }
    return isCovered;
  }

  #tell(): void {
    const { visible } = this.#layout;
    this.internals.states[this.#layout.reachesEnd() ? 'add' : 'delete']('at-end');
    if (visible.start !== this.#told?.start || visible.end !== this.#told.end) {
      this.emit('range-change', (this.#told = visible));
    }
  }

  render(): TemplateResult {
    const { key } = this;
    const { rowRole, innerRole } = this.#semantics;
    const fromTemplate = this.#fromTemplate.get();
    const row = this.#templateInUse === undefined ? asTextIfAny : (this.row ?? asText);
    const count = computed(() => this.shownItems.length);
    const rows = each(
      () => this.shownItems.slice(this.#range.get().start, this.#range.get().end),
      (item) => key(item),
      (item, place) => {
        const index = computed(() => this.#range.get().start + place.get());
        const content = fromTemplate ? fromTemplate(item, place) : row(item, index);
        return rowRole
          ? html`<div role=${rowRole} aria-posinset=${() => index.get() + 1} aria-setsize=${count}>${content}</div>`
          : html`<div>${content}</div>`;
      },
    );
    const message = (): unknown =>
      this.emptyText && this.#isEmpty.get() ? this.#semantics.message(this.$.emptyText) : nothing;
    return html`<div><div role=${innerRole ?? nothing} ${use(this.#watchWindow)}>${rows}</div></div>${message}`;
  }
}
define('sconce-list', SconceList);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-list': SconceList;
  }
}
