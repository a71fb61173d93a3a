import {
  Component,
  define,
  effect,
  event,
  flush,
  html,
  prop,
  type TemplateResult,
  untrack,
} from 'sconce';
import { hostAria } from '../host-aria.js';
import { keepBeside, popupStyles } from '../popup.js';
import { physical, PLACEMENTS } from '../popup-sides.js';
import { attributeOf, matches } from '../selectors.js';
import { hasFocus, shownText } from '../shown-tree.js';
import { theme } from '../theme.js';
import { Contents, DISABLED, type Item } from './contents.js';
import { Cursor, focus } from './cursor.js';
import { click, takeKey } from './keys.js';
import { menuStyles } from './menu.styles.js';
import { watchOutside } from './outside.js';

/**
 * A button that opens a menu of actions. The items are native buttons and links.
 *
 * @slot - The items: buttons, links, `<hr>` separators, groups, and other menus as submenus.
 * @slot trigger - Your own button, in place of the built-in button.
 * @csspart button - The built-in button.
 * @csspart menu - The popup around the items.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring, and of
 * the highlight on an item.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The background of the button and the
 * popup.
 * @cssprop [--sconce-text=light-dark(#26211c, #f2ece3)] - The colour of the text. Set it on an item
 * to colour only that item.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the button's border, and
 * of group headings.
 * @cssprop [--sconce-line=light-dark(#ddd6cc, #453e36)] - The colour of the popup's border, and of
 * separators.
 * @cssprop [--sconce-radius=0.5rem] - The corner radius of the button and the popup.
 * @see docs/elements/menu.md#handling-a-choice
 */
export class SconceMenu extends Component({
  props: {
    /** The text of the menu's button. */
    label: prop.string(),
    /** Whether the items are showing. Opening the menu moves the focus to its first item. */
    open: prop.boolean({ reflect: true }),
    /** Disables the button, and keeps the menu closed. */
    disabled: prop.boolean({ reflect: true }),
    /**
     * The side on which the menu opens if there is room: `top`, `bottom`, `start` or `end`. Add
     * `-start` or `-end` to align an edge. The default is `bottom-start`, or `end-start` for a
     * submenu.
     */
    placement: prop.oneOf(PLACEMENTS),
  },
  events: {
    /**
     * The user has chosen an item. `detail` is the item's `value` attribute, or its text if it has
     * no `value`.
     */
    'menu-select': event<string>({ bubbles: true }),
    /** The menu has opened or closed, for any reason. `detail` is the new value of `open`. */
    'menu-toggle': event<boolean>(),
  },
  styles: [theme, popupStyles, menuStyles],
}) {
  #contents: Contents = new Contents(this, () => this.#onRead());
  #cursor = new Cursor(this.#contents, () => this.#popup);
  /** The last menu that had this one among its items. */
  #holder: SconceMenu | undefined;
  #staysOpen = false;
  /** Defined while it is showing. */
  #shown: { trigger: HTMLElement; placement: string; stop: () => void } | undefined;

  /** Opens the menu, and moves the focus to its first item. */
  show(): void {
    this.open = true;
    flush();
  }

  /** Closes the menu. If the focus is in the menu, the focus goes back to the menu's button. */
  close(): void {
    this.open = false;
    flush();
  }

  connected(): () => void {
    const stopWatching = this.#contents.watch();
    // On the host, since in happy-dom events do not pass through slots.
    this.addEventListener('click', this.#onClick, true);
    this.addEventListener('keydown', this.#onKey);
    this.addEventListener('mousedown', this.#onPress);
    this.addEventListener('pointermove', this.#onPointer);
    this.addEventListener('pointerleave', this.#onPointer);
    this.#popup.addEventListener('focusin', this.#onFocus);
    effect(() => {
      const { open, disabled } = this;
      void this.placement;
      untrack(() => (open && !disabled ? this.#show() : this.#hide()));
    });
    return () => {
      this.#hide();
      stopWatching();
    };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A move takes the focus from it, and may be to another tree.
    if (this.#shown) {
      this.#place();
      this.#contents.read();
    }
  }

  get #popup(): HTMLElement {
    return this.shadowRoot!.querySelector('[popover]')!;
  }

  /** The menu that it is a submenu of. */
  get #parent(): SconceMenu | undefined {
    const holder = this.#holder;
    return holder && holder.#submenus.includes(this) ? holder : undefined;
  }

  get #submenus(): SconceMenu[] {
    return this.#contents.items.flatMap(({ submenu }) =>
      submenu instanceof SconceMenu ? submenu : [],
    );
  }

  get #outermost(): SconceMenu {
    const parent = this.#parent;
    return parent ? parent.#outermost : this;
  }

  get #placement(): (typeof PLACEMENTS)[number] {
    return this.placement ?? (this.#parent ? 'end-start' : 'bottom-start');
  }

  #show(): void {
    const wasShown = this.#shown !== undefined;
    this.#contents.isExpanded = true;
    this.#contents.read();
    if (!wasShown) {
      this.#place();
      this.#cursor.enter(0);
      this.emit('menu-toggle', true);
    }
  }

  #place(): void {
    const { trigger } = this.#contents;
    const placement = this.#placement;
    this.#shown?.stop();
    this.#popup.ariaLabelledByElements = [trigger];
    const stops = [
      keepBeside(this.#popup, trigger, {
        placement: physical(placement, trigger),
        onLost: () => this.close(),
      }),
      watchOutside(this, this.#onOutside),
    ];
    this.#shown = { trigger, placement, stop: () => stops.forEach((stop) => stop()) };
  }

  #hide(): void {
    const shown = this.#shown;
    this.open = false;
    if (shown === undefined) {
      return;
    }
    this.#shown = undefined;
    // The innermost first, so that the focus comes out step by step.
    this.#submenus.forEach((submenu) => submenu.#hide());
    this.#cursor.leave();
    const { items } = this.#contents;
    const hadFocus = hasFocus(this.#popup) || items.some(({ element }) => hasFocus(element));
    this.#contents.isExpanded = false;
    this.#contents.read();
    if (hadFocus) {
      focus(this.#contents.trigger);
    }
    shown.stop();
    this.emit('menu-toggle', false);
  }

  #onRead(): void {
    this.#submenus.forEach((submenu) => (submenu.#holder = this));
    const shown = this.#shown;
    if (shown) {
      if (shown.trigger !== this.#contents.trigger || shown.placement !== this.#placement) {
        this.#place();
      }
      if (!hasFocus(this.#contents.trigger)) {
        this.#cursor.recover();
      }
    }
  }

  #itemOf(heard: Event): Item | undefined {
    const path = heard.composedPath();
    return this.#contents.items.find(({ element }) => path.includes(element));
  }

  #isOnTrigger(heard: Event): boolean {
    return heard.composedPath().includes(this.#contents.trigger);
  }

  #onOutside = (heard: Event): void => {
    if (heard.type === 'keydown') {
      heard.preventDefault();
    }
    this.close();
  };

  #onFocus = (heard: Event): void => {
    const item = this.#itemOf(heard);
    if (item) {
      this.#cursor.note(item.element);
    }
  };

  /** The menu places the focus itself. WebKit would give it to no button, and take it from the menu. */
  #onPress = (heard: MouseEvent): void => {
    if (this.#shown) {
      heard.preventDefault();
    }
  };

  #onPointer = (heard: PointerEvent): void => {
    if (this.#shown && heard.pointerType !== 'touch') {
      this.#cursor.point(heard, this.#itemOf(heard));
    }
  };

  /** It captures, so that the focus is back on the trigger before any action of the item's runs. */
  #onClick = (heard: MouseEvent): void => {
    const item = this.#itemOf(heard);
    if (item && matches(item.element, DISABLED)) {
      heard.preventDefault();
      heard.stopPropagation();
    } else if (item && !item.submenu) {
      this.#choose(item);
    } else if (this.#isOnTrigger(heard) && !matches(this.#contents.trigger, DISABLED)) {
      // The pointer may have opened a submenu a moment ago.
      if (this.#shown && this.#parent) {
        this.#cursor.enter(0);
      } else {
        this.open = !this.open;
        flush();
      }
    }
  };

  #choose(item: Item): void {
    this.#contents.check(item);
    const value = attributeOf(item.element, 'value') ?? shownText(item.element);
    if (!this.#staysOpen) {
      this.#outermost.close();
    }
    this.emit('menu-select', value);
  }

  #onKey = (heard: KeyboardEvent): void => {
    const path = heard.composedPath();
    if (this.#submenus.some((submenu) => path.includes(submenu.#popup))) {
      return;
    }
    const item = this.#itemOf(heard)?.element;
    const isTaken = takeKey(heard, {
      trigger: this.#contents.trigger,
      cursor: this.#cursor,
      item,
      isOpen: this.#shown !== undefined,
      isSubmenu: this.#parent !== undefined,
      show: () => this.show(),
      close: () => this.close(),
      closeAll: () => this.#outermost.close(),
      chooseAndStay: () => {
        this.#staysOpen = true;
        click(item!);
        this.#staysOpen = false;
      },
    });
    if (isTaken) {
      heard.preventDefault();
    }
  };

  render(): TemplateResult {
    return html`
      <slot name="trigger">
        <button part="button" type="button" aria-haspopup="menu" aria-expanded="false" ?disabled=${this.$.disabled} ${hostAria(this)}>
          <span>${this.$.label}</span>
          <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m3 6 5 5 5-5" /></svg>
        </button>
      </slot>
      <div part="menu" role="menu" popover="manual" tabindex="-1"><slot></slot></div>
    `;
  }
}
define('sconce-menu', SconceMenu);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-menu': SconceMenu;
  }
}
