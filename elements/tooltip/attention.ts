import { matches } from '../selectors.js';

/** How many milliseconds the pointer has to get from the anchor to the tip. */
const CROSSING_TIME = 150;
const LONG_PRESS = 500;

interface Tip {
  /** How long the pointer must rest on the anchor, in milliseconds. */
  delay(): number;
  show(): void;
  hide(): void;
}

type Listeners = Record<string, (heard: PointerEvent) => void>;

/** Returns the function that stops it. The listeners capture, so nothing can keep an event from them. */
export function listen(target: EventTarget, listeners: Listeners): () => void {
  // Not looked up on the target, which may be a user's element. A simulated window has its own.
  const methods = (target as Node).nodeType === 1 ? Element.prototype : target;
  const forAll = (method: EventTarget['addEventListener']): void =>
    Object.entries(listeners).forEach(([type, listener]) =>
      method.call(target, type, listener as EventListener, !/enter|leave/.test(type)),
    );
  forAll(methods.addEventListener);
  return () => forAll(methods.removeEventListener);
}

/** Decides from the pointer and the focus when a tooltip shows. */
export class Attention {
  #tip: Tip;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The keyboard's focus is on the anchor, and has not dismissed the tip. */
  #isHeld = false;
  #isOnTip = false;
  #isPressing = false;

  constructor(tip: Tip) {
    this.#tip = tip;
  }

  /** Forgets why it was showing, or was about to. */
  reset(): void {
    clearTimeout(this.#timer);
    this.#isHeld = this.#isOnTip = false;
  }

  follow(anchor: Element, tooltip: Element): () => void {
    const stops = [
      listen(anchor, {
        pointerenter: this.#onEnter,
        pointerleave: this.#onLeave,
        pointerdown: (heard) => this.#onPress(heard, anchor),
        pointerup: this.#onLift,
        pointercancel: this.#onLift,
        mousedown: this.#onMouseDown,
        // A key can press it too. A finger's click ends a long press, which has just shown the tip.
        click: (heard) => heard.detail === 0 && this.#dismiss(),
        focusin: (heard) => this.#onFocus(heard, anchor),
        focusout: this.#onBlur,
      }),
      listen(tooltip, {
        pointerenter: () => {
          clearTimeout(this.#timer);
          this.#isOnTip = true;
        },
        pointerleave: (heard) => {
          this.#isOnTip = false;
          this.#onLeave(heard);
        },
      }),
    ];
    return () => {
      this.reset();
      stops.forEach((stop) => stop());
    };
  }

  #after(time: number, work: () => void): void {
    clearTimeout(this.#timer);
    if (time > 0) {
      this.#timer = setTimeout(work, time);
    } else {
      work();
    }
  }

  #dismiss(): void {
    this.reset();
    this.#tip.hide();
  }

  #onEnter = ({ pointerType, buttons }: PointerEvent): void => {
    // Not during a drag, either.
    if (pointerType !== 'touch' && !buttons) {
      this.#after(this.#tip.delay(), this.#tip.show);
    }
  };

  #onLeave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== 'touch' && !this.#isHeld) {
      this.#after(CROSSING_TIME, this.#tip.hide);
    }
  };

  #onPress({ pointerType }: PointerEvent, anchor: Element): void {
    if (this.#isOnTip) {
      return;
    }
    // A press on a disabled control does nothing, and the tip is likely to say why.
    if (matches(anchor, ':disabled, [aria-disabled=true]')) {
      this.#after(0, this.#tip.show);
    } else {
      this.#dismiss();
      if (pointerType === 'touch') {
        this.#after(LONG_PRESS, this.#tip.show);
      }
    }
  }

  #onLift = ({ pointerType }: PointerEvent): void => {
    if (pointerType === 'touch') {
      clearTimeout(this.#timer);
    }
  };

  /** The focus that follows is not the keyboard's, though a text field matches `:focus-visible`. */
  #onMouseDown = (): void => {
    this.#isPressing = true;
    setTimeout(() => (this.#isPressing = false));
  };

  #onFocus(heard: FocusEvent, anchor: Element): void {
    const from = heard.relatedTarget as Node | null;
    // The focus comes from inside when a menu closes.
    const isNew = !this.#isPressing && !Node.prototype.contains.call(anchor, from);
    if (isNew && isFocusVisible(heard.composedPath()[0])) {
      this.#after(0, this.#tip.show);
      this.#isHeld = true;
    }
  }

  #onBlur = (): void => {
    this.#isHeld = false;
    // A press in the tip, to select its text, takes the focus from the anchor.
    if (!this.#isOnTip) {
      this.#dismiss();
    }
  };
}

/** A simulated DOM cannot tell, and a closed shadow root hides which element has the focus. */
function isFocusVisible(target: EventTarget): boolean {
  const { localName, shadowRoot } = target as Element;
  const isHidden = localName.includes('-') && !shadowRoot;
  return !globalThis.visualViewport || isHidden || matches(target, ':focus-visible');
}
