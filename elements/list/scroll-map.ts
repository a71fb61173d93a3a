/** For this many pixels from either end, scroll positions are those of the rows. */
const EDGE = 30_000;
/** How far the scroll bar may be from where it belongs, as a part of its length. */
const DRIFT = 1 / 200;

const share = (position: number, span: number): number =>
  Math.max(0, Math.min(1, (position - EDGE) / (span - 2 * EDGE)));

/**
 * Fits rows that are taller than a browser allows an element to be. A jump, as by the scroll bar,
 * goes to the same share of the rows. A step, as by the wheel, moves the rows by just as much, so
 * the scroll bar runs ahead and is put back now and then. It touches no DOM.
 */
export class ScrollMap {
  /** A position among the rows, less the scroll position that shows it. Zero while the rows fit. */
  shift = 0;
  /** The last scroll position. */
  #span = 0;
  /** The height that does not fit. */
  #excess = 0;

  resize(total: number, height: number, viewHeight: number): void {
    this.#span = height - viewHeight;
    this.#excess = total - height;
  }

  /** The position among the rows that the user has scrolled to. */
  follow(scrollTop: number, isJump: boolean): number {
    if (isJump || scrollTop < 1 || scrollTop > this.#span - 2) {
      this.shift = this.#excess && this.#excess * share(scrollTop, this.#span);
    }
    return scrollTop + this.shift;
  }

  /** The scroll position to show `top` at. If it can, that is `scrollTop`: a change ends a smooth scroll. */
  settle(top: number, scrollTop: number | undefined): number {
    const [span, excess] = [this.#span, this.#excess];
    const exact = top - (excess && excess * share(top, span + excess));
    const mayStay =
      excess > 0 &&
      scrollTop !== undefined &&
      Math.abs(exact - scrollTop) < span * DRIFT &&
      // The user must not run into an end while there are rows beyond it.
      Math.min(exact, scrollTop, span - exact, span - scrollTop) > EDGE / 2;
    this.shift = top - (mayStay ? scrollTop : exact);
    return top - this.shift;
  }
}
