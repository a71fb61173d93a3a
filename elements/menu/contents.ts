import { attributeOf, closest, isDefined, matches } from '../selectors.js';
import { findShown, rootOf, shownChildren } from '../shown-tree.js';
import { warn } from '../warn.js';
import { GivenAttributes } from './given-attributes.js';
import { adoptItemStyles } from './item.styles.js';

export interface Item {
  /** What takes the focus. For a submenu, that is its trigger. */
  readonly element: HTMLElement;
  /** The radio items that share this exclude each other. */
  readonly group: Element;
  readonly submenu?: HTMLElement & { open: boolean; show(): void };
}

interface Host extends HTMLElement {
  readonly disabled: boolean;
}

export const CHECKABLE = '[role=menuitemcheckbox], [role=menuitemradio]';
export const DISABLED = ':disabled, [aria-disabled=true]';
const RADIO = '[role=menuitemradio]';
const ITEM = 'button, a, [role^=menuitem]';
/** What the styles of items select by. A forwarded item is no descendant of its menu. */
const MARK = 'data-sconce-menu';
const NAMING = ['aria-label', 'aria-labelledby', 'aria-description', 'aria-describedby'];
const MISPLACED = 'input:not([type=hidden]), select, textarea, dialog, [popover]';
const CHANGES = { subtree: true, childList: true, attributes: true };

/** The slotted trigger, or else the menu's own button. It has neither before it has rendered. */
function triggerOf(menu: Element): HTMLElement | undefined {
  const slot = menu.shadowRoot?.querySelector<HTMLSlotElement>('slot[name=trigger]');
  if (!slot) {
    return undefined;
  }
  return (
    findShown(slot, 'button') ??
    findShown(slot, '[role=button]') ??
    findShown(slot, ':not(slot, sconce-tooltip, [part=tip])') ??
    slot.querySelector('button')!
  );
}

/** Finds a menu's trigger and items, and keeps their roles and other attributes right. */
export class Contents {
  trigger!: HTMLElement;
  items: Item[] = [];
  isExpanded = false;
  #host: Host;
  #onRead: () => void;
  #given = new GivenAttributes();
  #observer: MutationObserver | undefined;
  #forms = new Set<Element | null>();
  /** The tags whose definitions it waits for. */
  #awaited = new Set<string>();
  #hasWarned = false;

  constructor(host: Host, onRead: () => void) {
    this.#host = host;
    this.#onRead = onRead;
  }

  /** Also while the menu is closed, when a button with no type could be a form's default button. */
  watch(): () => void {
    this.#observer = new MutationObserver(this.read);
    // The event of a forwarded slot comes this way too.
    this.#host.shadowRoot!.addEventListener('slotchange', this.read);
    this.read();
    return () => {
      this.#observer!.disconnect();
      this.#observer = undefined;
      this.#given.renew();
    };
  }

  read = (): void => {
    if (this.#observer === undefined) {
      return;
    }
    const slot = this.#host.shadowRoot!.querySelector('slot:not([name])')!;
    this.#observer.disconnect();
    this.items = [];
    this.#forms.clear();
    const watched = new Set<Node>([this.#host]);
    this.#given.renew(() => {
      this.#readTrigger();
      this.#readItems(slot, slot, watched);
    });
    if (rootOf(this.trigger) !== this.#host.shadowRoot) {
      watched.add(this.trigger);
      this.#watchInside(this.trigger, watched);
    }
    watched.forEach((node) => this.#observer!.observe(node, CHANGES));
    this.#onRead();
  };

  /** Turns a checkbox item on or off, or a radio item on and the rest of its group off. */
  check({ element, group }: Item): void {
    const set = (item: Element, isOn: boolean): void =>
      Element.prototype.setAttribute.call(item, 'aria-checked', String(isOn));
    if (matches(element, RADIO)) {
      this.items
        .filter((other) => other.group === group && matches(other.element, RADIO))
        .forEach((other) => set(other.element, other.element === element));
    } else if (matches(element, CHECKABLE)) {
      set(element, !matches(element, '[aria-checked=true]'));
    }
  }

  #readTrigger(): void {
    const given = this.#given;
    const trigger = (this.trigger = triggerOf(this.#host)!);
    given.impose(trigger, 'aria-haspopup', 'menu');
    given.impose(trigger, 'aria-expanded', String(this.isExpanded));
    if (matches(trigger, 'button')) {
      given.offer(trigger, 'type', 'button');
    } else {
      given.offer(trigger, 'role', 'button');
      given.offer(trigger, 'tabindex', '0');
    }
    if (rootOf(trigger) === this.#host.shadowRoot) {
      return;
    }
    for (const name of NAMING) {
      const text = attributeOf(this.#host, name);
      if (text !== null) {
        given.offer(trigger, name, text);
      }
    }
    if (this.#host.disabled) {
      given.offer(trigger, matches(trigger, 'button') ? 'disabled' : 'aria-disabled', 'true');
    }
  }

  /** Returns the group of what comes next, since a separator starts a new one. */
  #readItems(parent: Element, group: Element, watched: Set<Node>): Element {
    for (const child of shownChildren(parent) as HTMLElement[]) {
      if (child.nodeType !== 1 || matches(child, 'sconce-tooltip')) {
        continue;
      }
      if (matches(parent, 'slot') && child.parentNode !== this.#host) {
        watched.add(child);
      }
      if (matches(child, 'sconce-menu')) {
        this.#add(triggerOf(child), group, child as Item['submenu']);
      } else if (matches(child, ITEM)) {
        this.#add(child, group);
      } else if (matches(child, 'hr, [role=separator]')) {
        this.#mark(child, 'separator');
        group = child;
      } else if (matches(child, '[role=group]')) {
        this.#mark(child, 'group');
        this.#readItems(child, child, watched);
      } else if (matches(child, MISPLACED)) {
        if (__DEV__) {
          this.#warnOf(child);
        }
      } else {
        if (matches(child, 'form')) {
          this.#forms.add(child);
        }
        this.#watchInside(child, watched);
        group = this.#readItems(child, group, watched);
      }
    }
    return group;
  }

  #add(element: HTMLElement | undefined, group: Element, submenu?: Item['submenu']): void {
    if (element === undefined) {
      return;
    }
    const given = this.#given;
    this.items.push({ element, group, submenu });
    this.#mark(element, 'item');
    given.offer(element, 'role', 'menuitem');
    given.offer(element, 'tabindex', '-1');
    if (matches(element, CHECKABLE)) {
      given.offer(element, 'aria-checked', 'false');
    }
    // A button is meant to submit if it names a form or an action, or its form is in the menu.
    const isInOwnForm = this.#forms.has(closest(element, 'form'));
    if (matches(element, 'button:not([form], [formaction], [formmethod])') && !isInOwnForm) {
      given.offer(element, 'type', 'button');
    }
  }

  #mark(element: Element, kind: string): void {
    this.#given.impose(element, MARK, kind);
    adoptItemStyles(rootOf(element));
  }

  /** A custom element may bring its button only when it is defined, or renders. */
  #watchInside(element: Element, watched: Set<Node>): void {
    const tag = element.localName;
    if (element.shadowRoot) {
      watched.add(element.shadowRoot);
    } else if (tag.includes('-') && !isDefined(element) && !this.#awaited.has(tag)) {
      this.#awaited.add(tag);
      void customElements.whenDefined(tag).then(this.read);
    }
  }

  #warnOf(element: Element): void {
    if (__DEV__ && !this.#hasWarned) {
      this.#hasWarned = true;
      warn(
        'menu-content',
        `<sconce-menu>: the <${element.localName}> in it cannot be used, because a menu holds only items. ` +
          'Put a field, a dialog or a popover outside the menu, or use a button with role="menuitemcheckbox".',
      );
    }
  }
}
