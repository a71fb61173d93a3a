// Keeps only the rows near the view in a long listbox. Its `::before` and `::after` stand for the rest.
import { flush, signal } from 'sconce';

/** A list of up to this many rows is rendered whole. */
const WHOLE = 100;
/** How many rows are rendered on each side of the view. */
const SPARE = 15;

export class RowWindow {
  #start = signal(0);
  #size = signal(3 * SPARE);
  #count: () => number;
  /** The heights of the rows that have been seen, with the heading above them, by index. */
  #heights = new Map<number, number>();
  /** The height of any other row. Zero until some have been measured. */
  #estimate = 0;
  #width = 0;

  constructor(count: () => number) {
    this.#count = count;
  }

  /** The index of the first row to render, and of the one after the last. Tracked. */
  get range(): [start: number, end: number] {
    const count = this.#count();
    const size = count > WHOLE ? Math.min(this.#size.get(), count) : count;
    const start = Math.max(0, Math.min(this.#start.get(), count - size));
    return [start, start + size];
  }

  /** Call it when the rows are no longer the ones that were measured. */
  forget(): void {
    this.#heights.clear();
    this.#estimate = this.#width = 0;
  }

  /** Renders the rows for where `list` has been scrolled to. */
  follow(list: HTMLElement): void {
    const { scrollTop, clientHeight, scrollHeight } = list;
    const isAtEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
    this.#measure(list);
    const first = this.#indexAt(scrollTop);
    const within = scrollTop - this.#offsetOf(first);
    this.#render(list, first);
    // Rows above the view may have turned out to have other heights than was assumed.
    const wanted = isAtEnd ? list.scrollHeight - clientHeight : this.#offsetOf(first) + within;
    if (this.#count() > WHOLE && Math.abs(wanted - list.scrollTop) > 1) {
      list.scrollTop = wanted;
    }
  }

  /** Scrolls `list`, and nothing around it, as little as will show a row. */
  reveal(list: HTMLElement, index: number): void {
    const find = (): HTMLElement | null => list.querySelector(`#choice-${index}`);
    if (find() === null || this.#estimate === 0) {
      this.#measure(list);
      this.#render(list, index);
    }
    const row = find();
    if (row !== null) {
      const heading = row.previousElementSibling as HTMLElement | null;
      const top = (heading?.matches('[part=group-label]') ? heading : row).offsetTop;
      const least = row.offsetTop + row.offsetHeight - list.clientHeight;
      const wanted = Math.min(top, Math.max(least, list.scrollTop));
      list.scrollTop = index === 0 ? 0 : wanted;
      this.follow(list);
    }
  }

  #render(list: HTMLElement, first: number): void {
    const inView = this.#estimate && Math.ceil(list.clientHeight / this.#estimate);
    this.#size.update((size) => Math.max(size, inView + 2 * SPARE));
    this.#start.set(first - SPARE);
    flush();
    const [start, end] = this.range;
    const lengths = {
      '--_above': this.#offsetOf(start),
      '--_below': this.#offsetOf(this.#count()) - this.#offsetOf(end),
      // The popup does not shrink again when its widest row is scrolled away.
      '--_widest': this.#width,
    };
    Object.entries(lengths).forEach(([name, length]) =>
      list.style.setProperty(name, `${length}px`),
    );
    this.#measure(list);
  }

  #measure(list: HTMLElement): void {
    if (this.#count() <= WHOLE || list.offsetHeight === 0) {
      return;
    }
    const rows = list.querySelectorAll<HTMLElement>('[role=option]');
    const [start] = this.range;
    const top = (list.firstElementChild as HTMLElement).offsetTop;
    let bottom = top;
    rows.forEach(({ offsetTop, offsetHeight }, index) => {
      this.#heights.set(start + index, offsetTop + offsetHeight - bottom);
      bottom = offsetTop + offsetHeight;
    });
    this.#estimate ||= (bottom - top) / rows.length;
    // Less one, since it is rounded, and must not make the popup grow.
    this.#width = Math.max(this.#width, rows[0].offsetWidth - 1);
  }

  #offsetOf(index: number): number {
    let offset = index * this.#estimate;
    this.#heights.forEach((height, at) => (offset += at < index ? height - this.#estimate : 0));
    return offset;
  }

  #indexAt(offset: number): number {
    let low = 0;
    let high = this.#estimate ? this.#count() - 1 : 0;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#offsetOf(middle) <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
