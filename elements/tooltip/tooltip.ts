import {
  attributes,
  Component,
  define,
  effect,
  event,
  flush,
  html,
  type Modifier,
  prop,
  signal,
  type TemplateResult,
  untrack,
} from 'sconce';
import { keepBeside, popupStyles } from '../popup.js';
import { physical, PLACEMENTS } from '../popup-sides.js';
import { findShown, rootOf, shownText } from '../shown-tree.js';
import { theme } from '../theme.js';
import { describe, findAnchor, hasOpenPopup, warnOfAnchor, watchTree } from './anchor.js';
import { Attention, listen } from './attention.js';
import { tooltipStyles } from './tooltip.styles.js';

let lastId = 0;
/** The one that is showing. */
let current: SconceTooltip | undefined;

/**
 * A short description of a control, which shows on hover and on keyboard focus. The control is the
 * tooltip's anchor.
 *
 * @slot - The text of the tooltip.
 * @csspart tip - The box of the tooltip.
 * @cssprop [--sconce-text=light-dark(#26211c, #f2ece3)] - The background of the tooltip, because it
 * reverses the theme's colours.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The colour of the tooltip's text.
 * @cssprop [--sconce-radius=0.5rem] - The corner radius of the tooltip.
 * @see docs/elements/tooltip.md#choosing-the-anchor
 */
export class SconceTooltip extends Component({
  props: {
    /**
     * The id of the anchor, in the same document or shadow root. Without it, the anchor is the
     * element just before the tooltip.
     */
    for: prop.string(),
    /**
     * The side on which the tooltip shows if there is room: `top`, `bottom`, `start` or `end`. Add
     * `-start` or `-end` to align an edge.
     */
    placement: prop.oneOf(PLACEMENTS, { default: 'top' }),
    /** How many milliseconds the pointer must rest on the anchor before the tooltip shows. */
    delay: prop.number({ default: 400 }),
    /** Keeps the tooltip from showing, and from describing its anchor. */
    disabled: prop.boolean({ reflect: true }),
    /** Whether the tooltip is showing. If you set this, the user can still dismiss the tooltip. */
    open: prop.boolean({ reflect: true }),
  },
  events: {
    /** The tooltip has been shown or hidden. `detail` is the new value of `open`. */
    'tooltip-toggle': event<boolean>(),
  },
  styles: [theme, popupStyles, tooltipStyles],
}) {
  #root = signal<Node | undefined>(undefined);
  #anchor = signal<Element | undefined>(undefined);
  #ownId = '';
  /** Where its id is in an `aria-describedby`. */
  #described: { anchor: Element; id: string } | undefined;
  #isShowing = false;
  #attention = new Attention({
    // The user is reading tips already.
    delay: () => (current ? 0 : this.delay),
    show: () => {
      this.open ||= shownText(this) !== '' || findShown(this, 'img, svg') !== undefined;
    },
    hide: () => (this.open = false),
  });

  host(): Modifier {
    return attributes({ role: 'tooltip' });
  }

  override connectedCallback(): void {
    // A move does not run `connected` again, and may be to another tree.
    this.#root.set(rootOf(this));
    super.connectedCallback();
  }

  connected(): () => void {
    effect(() => watchTree(this.#root.get()!, this.#find));
    effect(() => {
      void [this.for, this.disabled, this.#root.get()];
      untrack(this.#find);
    });
    effect(() => {
      const anchor = this.#anchor.get();
      return anchor && this.#attention.follow(anchor, this);
    });
    effect(() => {
      const anchor = this.#anchor.get();
      if (anchor && this.open && !this.disabled && !hasOpenPopup(anchor)) {
        return this.#show(anchor);
      }
      // If it was told to open, it waits for its anchor.
      if (anchor) {
        this.open = false;
      }
      this.#note(false);
    });
    if (__DEV__) {
      effect(() => warnOfAnchor(this, this.for, this.#anchor.get()));
    }
    return () => {
      this.open = false;
      this.#note(false);
      this.#describe(undefined);
      this.#anchor.set(undefined);
    };
  }

  #find = (): void => {
    if (!this.isConnected) {
      return;
    }
    const anchor = findAnchor(this, this.for);
    const last = this.#anchor.get();
    // A copy of a tooltip comes with the original's id, and so does the copy of its anchor.
    if (!this.id || (this.id !== this.#ownId && /^sconce-tooltip-\d+$/.test(this.id))) {
      if (anchor && this.id) {
        describe(anchor, this.id, false);
      }
      this.id = this.#ownId ||= `sconce-tooltip-${++lastId}`;
    }
    this.#describe(this.disabled ? undefined : anchor);
    if (anchor !== last) {
      this.open &&= last === undefined;
      this.#anchor.set(anchor);
      // In another slot it might not be shown, as beside the trigger of a closed menu.
      if (anchor?.slot && anchor.parentNode === this.parentNode) {
        this.slot ||= anchor.slot;
      }
    }
  };

  #describe(anchor: Element | undefined): void {
    const last = this.#described;
    if (last && (last.anchor !== anchor || last.id !== this.id)) {
      describe(last.anchor, last.id, false);
    }
    this.#described = anchor && { anchor, id: this.id };
    if (anchor) {
      describe(anchor, this.id, true);
    }
  }

  #show(anchor: Element): () => void {
    const hide = (): void => {
      this.open = false;
      flush();
    };
    let frame: number;
    // Each frame, since the anchor's popup may open in a shadow root.
    const makeWay = (): void => {
      frame = requestAnimationFrame(() => (hasOpenPopup(anchor) ? hide() : makeWay()));
    };
    makeWay();
    const stops = [
      keepBeside(this.shadowRoot!.querySelector('[popover]')!, anchor, {
        placement: physical(this.placement, anchor),
        onLost: hide,
      }),
      listen(this.ownerDocument.defaultView!, {
        keydown: (heard: Event) => {
          if ((heard as KeyboardEvent).key === 'Escape' && !(heard as KeyboardEvent).isComposing) {
            heard.preventDefault();
            hide();
          }
        },
        pointerdown: (heard) => {
          if (!heard.composedPath().some((node) => node === this || node === anchor)) {
            hide();
          }
        },
      }),
      () => cancelAnimationFrame(frame),
    ];
    this.#note(true);
    return () => stops.forEach((stop) => stop());
  }

  #note(isShowing: boolean): void {
    if (isShowing === this.#isShowing) {
      return;
    }
    this.#isShowing = isShowing;
    if (isShowing) {
      if (current) {
        current.open = false;
      }
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- It is shared by all of them.
      current = this;
    } else {
      current = current === this ? undefined : current;
      this.#attention.reset();
    }
    untrack(() => this.emit('tooltip-toggle', isShowing));
  }

  render(): TemplateResult {
    return html`<div part="tip" popover="manual"><slot></slot></div>`;
  }
}
define('sconce-tooltip', SconceTooltip);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-tooltip': SconceTooltip;
  }
}
