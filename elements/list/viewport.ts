import { focusedIn, rootOf, zoomOf } from '../shown-tree.js';
import type { Layout } from './layout.js';
import { ScrollMap } from './scroll-map.js';

/**
 * The greatest height to ask for, in device pixels. Firefox allows 17.9 million CSS pixels. The
 * others allow 33.5 million device pixels, but from half of that on they cannot scroll to each one.
 */
const TALLEST = 16_000_000;
/** Every browser allows this many CSS pixels, at any zoom. */
const SURE_HEIGHT = 500_000;
/** No key or finger scrolls this far in a frame, in pixels. */
const JUMP = 10_000;
/** How long a turn of the wheel may take to scroll, in milliseconds. */
const WHEEL_TIME = 500;

/** Keeps a layout and the list's element in step: reads its scrolling and sizes, and places its rows. */
export class Viewport {
  #host: HTMLElement;
  #layout: Layout;
  #map = new ScrollMap();
  /** The element around the rows. A morph removes it, until the list has rendered again. */
  #window: HTMLElement | undefined;
  /** The scroll position that the layout knows of. */
  #scrollTop = 0;
  /** What the rows were last placed for. */
  #placed = { shift: 0, pixelSize: 1 };
  /** A height that is known to be below the browser's limit, once that has been met. */
  #ceiling = Infinity;
  #wheel = { distance: 0, time: 0 };
  #hasJumped = false;
  #hadFocus = false;

  constructor(host: HTMLElement, layout: Layout) {
    this.#host = host;
    this.#layout = layout;
  }

  /** Whether the rows on the page are the right ones, in the right place. */
  get isUpToDate(): boolean {
    return this.#layout.isCovered && this.#placed.shift === this.#map.shift && !this.#isZoomed;
  }

  get #isZoomed(): boolean {
    return this.#placed.pixelSize !== this.#pixelSize;
  }

  /** In device pixels. */
  get #pixelSize(): number {
    return (globalThis.devicePixelRatio ?? 1) * zoomOf(this.#host);
  }

  /** Takes the element around the rows, and calls `resized` whenever that or the list is. */
  watch(window: HTMLElement, resized: () => void): (() => void) | undefined {
    if (this.#window !== undefined && this.#window !== window) {
      // A morph has emptied the list for a moment, which is not the user's scrolling.
      this.#scrollTop = this.#host.scrollTop;
    }
    this.#window = window;
    if (!globalThis.ResizeObserver) {
      // jsdom has no layout, so the first rows stay.
      return undefined;
    }
    const [sizes, zooms] = [new ResizeObserver(resized), new ResizeObserver(resized)];
    sizes.observe(this.#host);
    sizes.observe(window);
    if (
      globalThis.ResizeObserverEntry &&
      'devicePixelContentBoxSize' in ResizeObserverEntry.prototype
    ) {
      zooms.observe(this.#host, { box: 'device-pixel-content-box' });
    }
    return () => [sizes, zooms].forEach((observer) => observer.disconnect());
  }

  /** A move sets the scroll position back to zero, which is not the user's doing. */
  noticeMove(): void {
    this.#scrollTop = 0;
  }

  /** The layout has been sent somewhere else, and the scroll bar must follow exactly. */
  noticeJump(): void {
    this.#hasJumped = true;
  }

  noticeWheel({ deltaY, deltaMode }: WheelEvent): void {
    const distance = Math.abs(deltaY) * (deltaMode ? this.#layout.viewHeight : 1);
    this.#wheel = { distance: this.#wheelDistance + distance, time: performance.now() };
  }

  /** How far the wheel may account for. */
  get #wheelDistance(): number {
    return performance.now() - this.#wheel.time < WHEEL_TIME ? this.#wheel.distance : 0;
  }

  noticeScroll(): void {
    const [host, layout] = [this.#host, this.#layout];
    if (layout.viewHeight > 0 && this.#window?.isConnected && host.clientHeight > 0) {
      const { scrollTop } = host;
      const distance = Math.abs(scrollTop - this.#scrollTop);
      // `:focus-within` does not reach out of a row's open menu.
      this.#hadFocus ||= this.#window.contains(focusedIn(rootOf(host)));
      // A new zoom may change the scroll position, which is not the user's doing.
      const isByUser = distance > 0 && (this.#scrollTop === 0 || !this.#isZoomed);
      this.#scrollTop = scrollTop;
      if (isByUser) {
        const isJump = distance > Math.max(JUMP, 3 * layout.viewHeight) + this.#wheelDistance;
        this.#wheel.distance = Math.max(0, this.#wheel.distance - distance);
        layout.scrollTo(this.#map.follow(scrollTop, isJump));
      }
    }
  }

  /** No row has gone since the last scroll. */
  forgetFocus(): void {
    this.#hadFocus = false;
  }

  /** Measures the rows, and puts them and the scroll position where they belong. False if it has no box. */
  measure(): boolean {
    const [host, layout, window] = [this.#host, this.#layout, this.#window];
    const { clientHeight } = host;
    if (!window?.isConnected || clientHeight === 0) {
      return false;
    }
    if (clientHeight <= layout.viewHeight) {
      // A view that has grown may have been scrolled by the browser.
      this.noticeScroll();
    }
    if (layout.viewHeight > 0 && this.#isZoomed) {
      // The rows may now be beyond the browser's limit, where they cannot be measured.
      this.#place(window.parentElement!);
    }
    const scale = scaleOf(window);
    layout.viewHeight = clientHeight;
    layout.measure(
      [...window.children].map((row) =>
        Math.max(1, row.getBoundingClientRect().height / scale || 0),
      ),
    );
    this.#place(window.parentElement!);
    if (this.#hadFocus && host.ownerDocument.activeElement === host.ownerDocument.body) {
      // Its row has gone, and the keys should go on scrolling.
      host.focus({ preventScroll: true });
    }
    this.#hadFocus = false;
    return true;
  }

  #place(sizer: HTMLElement): void {
    const [host, layout, map, pixelSize] = [this.#host, this.#layout, this.#map, this.#pixelSize];
    const { heights, top, range } = layout;
    const height = Math.min(
      heights.total,
      this.#ceiling,
      Math.floor(TALLEST / Math.max(1, pixelSize)),
    );
    map.resize(heights.total, height, layout.viewHeight);
    const scrollTop = map.settle(top, this.#hasJumped ? undefined : this.#scrollTop);
    sizer.style.height = `${height}px`;
    // After a jump, the rows are still those from before it, which may belong outside the element.
    const [above, below] = [heights.topOf(range.start), heights.total - heights.topOf(range.end)];
    const lowest = above + below - (heights.total - height);
    sizer.style.paddingTop = `${Math.max(0, Math.min(above - map.shift, lowest))}px`;
    if (height > SURE_HEIGHT && Math.abs(sizer.offsetHeight - height) > height / 100) {
      // The limit is lower here, as where a browser does not tell of its zoom.
      this.#ceiling = Math.floor(height / 2);
      return this.#place(sizer);
    }
    if (Math.abs(scrollTop - host.scrollTop) >= 1) {
      host.scrollTo({ top: scrollTop, behavior: 'instant' });
    }
    this.#scrollTop = host.scrollTop;
    this.#placed = { shift: map.shift, pixelSize };
    this.#hasJumped = false;
  }
}

/** By how much a zoom or a transform, as while a dialog opens, scales what is measured in `element`. */
function scaleOf(element: HTMLElement): number {
  const { offsetHeight, currentCSSZoom = 1 } = element;
  const { height } = element.getBoundingClientRect();
  // The offset height is rounded, so an exact scale is preferred.
  return (
    [currentCSSZoom, 1].find((scale) => Math.abs(height / scale - offsetHeight) <= 1) ??
    height / offsetHeight
  );
}
