import { Heights } from './heights.js';
import { keptRow } from './kept-row.js';

/** How far beyond the view rows are rendered, in pixels. */
const MARGIN = 300;
/** Before there is a view to measure, as on a server. */
const FIRST_ROWS = 20;
const MOST_ROWS = 500;
/** How near an end counts as being there, in pixels: scroll positions are rounded. */
const END_SLACK = 2;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The ends that the list stays at, once it is there. */
export interface Sticking {
  readonly start: boolean;
  readonly end: boolean;
}

/** Where rows are, and which are needed. It holds its place by a row, not by pixels, and touches no DOM. */
export class Layout {
  heights = new Heights(0, () => 0);
  /** Zero while the list has no box. */
  viewHeight = 0;
  /** The row that stays put, and how far its top is above the top of the view. */
  #anchor = { index: 0, offset: 0 };
  /** While it is set, the end stays put instead. */
  #isAtEnd = false;
  /** After a new order, the position stays put instead, until the rows there have been measured. */
  #pinned: number | undefined;
  #hasHadKeys = false;
  range: Range = { start: 0, end: 0 };
  #keys: unknown[] = [];
  #measured = new Map<unknown, number>();
  /** The mean of the first rows. It is then left alone, or the scroll bar would jump. */
  #estimate: number | undefined;

  get top(): number {
    const last = Math.max(0, this.heights.total - this.viewHeight);
    const { index, offset } = this.#anchor;
    const top = this.#pinned ?? this.heights.topOf(index) + offset;
    return this.#isAtEnd ? last : Math.max(0, Math.min(last, top));
  }

  get visible(): Range {
    return this.#rangeWithin(0);
  }

  /** Whether a view that starts at `top` shows the end. */
  reachesEnd(top = this.top): boolean {
    return top + this.viewHeight >= this.heights.total - END_SLACK;
  }

  scrollTo(top: number): void {
    this.#isAtEnd = top > 0 && this.reachesEnd(top);
    this.#anchorAt(top);
  }

  /** Brings a row to the top, or with `Infinity` shows the very end. */
  jumpTo(index: number): void {
    this.#isAtEnd = index === Infinity;
    this.#pinned = undefined;
    this.#anchor = { index: Math.max(0, Math.min(index, this.heights.count - 1)), offset: 0 };
  }

  /** Call it when the rows in view have been measured. */
  rest(sticks: Sticking): void {
    if (this.#pinned !== undefined && this.isCovered) {
      this.#anchorAt(this.top);
    }
    // Rows that fit are at both ends. If both stick, the one where the user last was goes on.
    this.#isAtEnd ||= sticks.end && this.reachesEnd() && !(sticks.start && this.top <= END_SLACK);
  }

  #anchorAt(top: number): void {
    this.#pinned = undefined;
    // A row that is on the page already, if one is in view: the heights of the others are guesses.
    const first = this.heights.indexAt(top);
    const { start, end } = this.range;
    const index =
      first < start && start < end && this.heights.topOf(start) < top + this.viewHeight
        ? start
        : first;
    this.#anchor = { index, offset: top - this.heights.topOf(index) };
  }

  setKeys(keys: unknown[], sticks: Sticking): void {
    const { top, heights: before } = this;
    const oldKeys = this.#keys;
    const wasAtEnd = top > 0 && this.reachesEnd();
    const first = before.indexAt(top);
    const view = { start: first, end: Math.max(first + 1, this.range.end) };
    const isStarting = sticks.start ? !this.#hasHadKeys : oldKeys.length === 0;
    this.#isAtEnd = sticks.end && (this.#isAtEnd || isStarting);
    this.#hasHadKeys ||= keys.length > 0;
    this.#keys = keys;
    this.#rebuild();
    this.range = { start: 0, end: 0 };
    this.#pinned = undefined;
    if (oldKeys.length === 0 || (sticks.start && top <= END_SLACK)) {
      this.#anchor = { index: 0, offset: 0 };
      return;
    }
    const kept = keptRow(oldKeys, keys, view);
    if (kept === 'reordered') {
      this.#anchorAt(top);
      this.#pinned = top;
      this.#isAtEnd ||= wasAtEnd && keys.length <= oldKeys.length;
    } else if (kept === undefined) {
      const index = Math.min(first, Math.max(0, keys.length - 1));
      this.#anchor = { index, offset: top - before.topOf(first) };
    } else {
      // A row from beyond the view takes the place of those that have gone.
      const offset = kept.from < view.end ? top - before.topOf(kept.from) : 0;
      this.#anchor = { index: kept.to, offset };
    }
  }

  /** Takes the heights of the rows of `range`. */
  measure(heights: number[]): void {
    const { start } = this.range;
    heights.forEach((height, at) => {
      this.#measured.set(this.#keys[start + at], height);
      this.heights.set(start + at, height);
    });
    if (this.#estimate === undefined && heights.length > 0) {
      this.#estimate = heights.reduce((sum, height) => sum + height) / heights.length;
      this.#rebuild();
    }
  }

  /** For when rows are made in another way. The next that are measured give a new estimate. */
  forgetHeights(): void {
    this.#measured.clear();
    this.#estimate = undefined;
  }

  /** Whether `range` still covers the view, with some to spare. */
  get isCovered(): boolean {
    const { start, end } = this.#rangeWithin(MARGIN / 3);
    const size = this.range.end - this.range.start;
    return start >= this.range.start && (end <= this.range.end || size >= MOST_ROWS);
  }

  plan(): Range {
    const { count } = this.heights;
    if (this.viewHeight === 0) {
      const start = this.#isAtEnd ? Math.max(0, count - FIRST_ROWS) : this.#anchor.index;
      this.range = { start, end: Math.min(count, start + FIRST_ROWS) };
    } else if (!this.isCovered) {
      this.range = this.#rangeWithin(MARGIN);
    }
    return this.range;
  }

  #rangeWithin(margin: number): Range {
    const { heights, top } = this;
    const start = heights.indexAt(top - margin);
    const end = Math.min(heights.count, heights.indexAt(top + this.viewHeight + margin - 1) + 1);
    return { start, end: Math.min(end, start + MOST_ROWS) };
  }

  #rebuild(): void {
    const [keys, old] = [this.#keys, this.#measured];
    // Only the keys that are still there are carried over.
    const measured = (this.#measured = new Map());
    this.heights = new Heights(keys.length, (index) => {
      const height = old.get(keys[index]);
      if (height !== undefined) {
        measured.set(keys[index], height);
      }
      return height ?? this.#estimate ?? 40;
    });
  }
}
