import { matches } from '../selectors.js';
import { hasFocus } from '../shown-tree.js';
import { type Contents, DISABLED, type Item } from './contents.js';
import { TypeAhead } from './type-ahead.js';

/** How many milliseconds the pointer has to cross other items, on its way to a submenu. */
const CROSSING_TIME = 300;
/** How long it rests on a submenu's item before that opens. */
const RESTING_TIME = 150;
const PAGE = 10;

export function focus(element: HTMLElement): void {
  HTMLElement.prototype.focus.call(element, { preventScroll: true });
}

/** An item with `aria-disabled` can take the focus, so that a screen reader finds it. */
function canFocus({ element }: Item): boolean {
  const { checkVisibility } = Element.prototype;
  return (
    !matches(element, ':disabled, [hidden], [inert], [inert] *') &&
    (checkVisibility?.call(element, { visibilityProperty: true }) ?? true)
  );
}

/** Moves the focus among the items of an open menu. */
export class Cursor {
  #contents: Contents;
  #popup: () => HTMLElement;
  #typeAhead = new TypeAhead();
  /** The item that had the focus last, and where it was among those that can have it. */
  #current: HTMLElement | undefined;
  #index = 0;
  #pointed: Item | undefined;
  #pointer = '';
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(contents: Contents, popup: () => HTMLElement) {
    this.#contents = contents;
    this.#popup = popup;
  }

  get #stops(): HTMLElement[] {
    return this.#contents.items.filter(canFocus).map(({ element }) => element);
  }

  get #openItem(): Item | undefined {
    return this.#contents.items.find(({ submenu }) => submenu?.open);
  }

  /** Goes to the first item for 0, and to the last for -1. */
  enter(index: number): void {
    this.#typeAhead.reset();
    this.#moveTo(this.#stops.at(index));
    // Only by then has the menu got its height.
    requestAnimationFrame(() => this.#reveal());
  }

  leave(): void {
    this.rest();
    this.#current = undefined;
    this.#closeSubmenus();
  }

  /** Drops what the pointer was about to do. */
  rest(): void {
    clearTimeout(this.#timer);
    this.#pointed = undefined;
  }

  note(item: HTMLElement): void {
    this.#current = item;
    this.#index = Math.max(0, this.#stops.indexOf(item));
    this.#closeSubmenus(item);
  }

  /** Call after the items have changed: the focus stays on its item, or goes to the nearest. */
  recover(): void {
    const stops = this.#stops;
    const current = this.#current;
    if (current === undefined || !stops.includes(current)) {
      this.#moveTo(stops[current ? Math.min(this.#index, stops.length - 1) : 0]);
    } else if (!this.#openItem && !hasFocus(current)) {
      // A move takes the focus from an element.
      this.#moveTo(current);
    } else {
      this.#index = stops.indexOf(current);
    }
  }

  /** Returns whether the key was one that moves the focus. */
  follow(heard: KeyboardEvent, from: HTMLElement | undefined): boolean {
    const stops = this.#stops;
    const at = stops.indexOf(from!);
    const last = stops.length - 1;
    const index = {
      ArrowDown: at < last ? at + 1 : 0,
      ArrowUp: at > 0 ? at - 1 : last,
      Home: 0,
      End: last,
      PageDown: Math.min(at + PAGE, last),
      PageUp: Math.max(at - PAGE, 0),
    }[heard.key];
    const isLetter = [...heard.key].length === 1;
    const next = isLetter ? this.#typeAhead.find(heard, stops, at) : stops[index ?? -1];
    // A space that continues no item's text is a press.
    const isTyped = isLetter && (heard.key !== ' ' || next !== undefined);
    if (!isTyped && heard.key !== 'Shift') {
      this.#typeAhead.reset();
    }
    if (next !== undefined) {
      this.rest();
      this.#moveTo(next);
    }
    return isTyped || index !== undefined;
  }

  /** The focus follows the pointer, so that only one item is ever marked. */
  point({ screenX, screenY }: PointerEvent, item: Item | undefined): void {
    const pointer = `${screenX} ${screenY}`;
    // When the keys scroll the menu, a browser may say that the pointer has moved.
    if (pointer === this.#pointer || (item && item === this.#pointed)) {
      return;
    }
    this.#pointer = pointer;
    this.rest();
    this.#pointed = item;
    const openItem = this.#openItem;
    if (item === undefined || item.element === openItem?.element || !canFocus(item)) {
      return;
    }
    if (!openItem) {
      focus(item.element);
    }
    const settle = (): void => {
      if (!matches(item.element, DISABLED)) {
        item.submenu?.show();
      }
      focus(item.element);
      this.note(item.element);
    };
    if (openItem ?? item.submenu) {
      this.#timer = setTimeout(settle, openItem ? CROSSING_TIME : RESTING_TIME);
    }
  }

  #moveTo(item: HTMLElement | undefined): void {
    focus(item ?? this.#popup());
    // A window without the focus has no focus events.
    if (item) {
      this.note(item);
    } else {
      this.#current = undefined;
    }
    this.#reveal();
  }

  #reveal(): void {
    const popup = this.#popup();
    if (this.#current && popup.scrollHeight > popup.clientHeight) {
      Element.prototype.scrollIntoView.call(this.#current, { block: 'nearest' });
    }
  }

  #closeSubmenus(kept?: HTMLElement): void {
    for (const { element, submenu } of this.#contents.items) {
      if (submenu?.open && element !== kept) {
        submenu.open = false;
      }
    }
  }
}
