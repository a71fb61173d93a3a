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
 * A short description of a control, shown on hover and on keyboard focus.
 *
 * @slot - Its text.
 * @csspart tip - Its box.
 * @cssprop --sconce-text - Its background, since its colours are reversed.
 * @cssprop --sconce-surface - Its text.
 * @cssprop --sconce-radius - Its corners.
 */
export class SconceTooltip extends Component({
  props: {
    /** The id of the element that it describes. Without one, that is the element before it. */
    for: prop.string(),
    /** Where it shows if there is room. */
    placement: prop.oneOf(PLACEMENTS, { default: 'top' }),
    /** How many milliseconds the pointer must rest on the element before it shows. */
    delay: prop.number({ default: 400 }),
    /** Keeps it from showing, and from describing the element. */
    disabled: prop.boolean({ reflect: true }),
    /** Whether it is showing. */
    open: prop.boolean({ reflect: true }),
  },
  events: {
    /** It has been shown (`true`) or hidden (`false`). */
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
