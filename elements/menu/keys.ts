// The keys of the WAI-ARIA patterns for a menu button and for a menu.
import { matches } from '../selectors.js';
import { isRightToLeft } from '../shown-tree.js';
import { CHECKABLE, DISABLED } from './contents.js';
import type { Cursor } from './cursor.js';

/** A menu, as it is when a key goes down. */
interface Menu {
  readonly trigger: HTMLElement;
  readonly cursor: Cursor;
  /** The item that has the focus. */
  readonly item: HTMLElement | undefined;
  readonly isOpen: boolean;
  readonly isSubmenu: boolean;
  show(): void;
  close(): void;
  /** Closes the menus around it too. */
  closeAll(): void;
  chooseAndStay(): void;
}

export function click(element: HTMLElement): void {
  HTMLElement.prototype.click.call(element);
}

/** The keys that lead out of a submenu and into one. */
function sideways({ trigger }: Menu): string[] {
  return isRightToLeft(trigger) ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
}

function takeOnTrigger({ key, repeat }: KeyboardEvent, menu: Menu): boolean {
  const { trigger, isSubmenu } = menu;
  if (menu.isOpen && (key === 'Escape' || key === 'Tab')) {
    menu.close();
    return key === 'Escape';
  }
  if (/^(Enter| |ArrowDown|ArrowUp)$/.test(key) && !isSubmenu) {
    // The page may have scrolled since it took the focus, and a menu shows only beside it.
    Element.prototype.scrollIntoView?.call(trigger, { block: 'nearest', behavior: 'instant' });
  }
  const arrows = isSubmenu ? sideways(menu).slice(1) : ['ArrowDown', 'ArrowUp'];
  if (arrows.includes(key) && !matches(trigger, DISABLED)) {
    menu.show();
    menu.cursor.enter(key === 'ArrowUp' ? -1 : 0);
    return true;
  }
  // The menu around a submenu presses its trigger, as it does any item.
  if (isSubmenu || (key !== 'Enter' && key !== ' ')) {
    return false;
  }
  const isNative = matches(trigger, 'button');
  if (!isNative && !repeat) {
    click(trigger);
  }
  return !isNative || repeat;
}

function takeInMenu(heard: KeyboardEvent, menu: Menu): boolean {
  const { key } = heard;
  const { item } = menu;
  if (key === 'Escape' || (menu.isSubmenu && key === sideways(menu)[0])) {
    menu.close();
    return true;
  }
  if (key === 'Tab') {
    // The browser then goes on from the trigger.
    menu.closeAll();
    return false;
  }
  if (menu.cursor.follow(heard, item)) {
    return true;
  }
  if (key !== 'Enter' && key !== ' ') {
    return key.startsWith('Arrow');
  }
  // A key that is held down, as the one that opened the menu may be, chooses nothing.
  if (item === undefined || heard.repeat) {
    return true;
  }
  if (key === ' ' && matches(item, CHECKABLE)) {
    menu.chooseAndStay();
    return true;
  }
  const isNative = matches(item, key === 'Enter' ? 'button, a[href]' : 'button');
  if (!isNative) {
    click(item);
  }
  return !isNative;
}

/** Acts on a `keydown`, and returns whether the browser should now leave it alone. */
export function takeKey(heard: KeyboardEvent, menu: Menu): boolean {
  const { key, altKey, ctrlKey, metaKey } = heard;
  // Some letters are typed with AltGr, which Windows reports as Ctrl and Alt.
  const isShortcut = (altKey || ctrlKey || metaKey) && !heard.getModifierState('AltGraph');
  if (heard.defaultPrevented || heard.isComposing || (isShortcut && key !== 'Escape')) {
    return false;
  }
  return heard.composedPath().includes(menu.trigger)
    ? takeOnTrigger(heard, menu)
    : menu.isOpen && takeInMenu(heard, menu);
}
