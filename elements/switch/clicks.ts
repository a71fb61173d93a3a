import { afterDispatch } from '../after-dispatch.js';
import { matches } from '../selectors.js';
import type { SconceSwitch } from './switch.js';

/** What keeps a click to itself inside a label. */
const INTERACTIVE =
  'a[href], audio[controls], button, details, embed, iframe, input, label, select, textarea, video[controls]';

/**
 * Takes a switch through a click as the browser takes a checkbox: it is toggled before the first
 * listener, and after the last one it is put back, or `input` and `change` follow.
 */
export class Clicks {
  /** The latest click that has reached the host's listeners, and the latest that was new to them. */
  reached: Event | undefined;
  heard: Event | undefined;
  #host: SconceSwitch;
  /** Ends the click that is on its way. */
  #end: (() => void) | undefined;
  #current: Event | undefined;
  #isOnLabel = false;
  /** Whether the input has been clicked, and has yet to fire `input`. */
  #awaitsInput = false;

  constructor(host: SconceSwitch) {
    this.#host = host;
  }

  /** Call it when a click is known to be over. */
  finish(): void {
    if (this.#current?.eventPhase === 0) {
      this.#end?.();
    }
  }

  /** Before any listener of the page. */
  begin = (event: Event): void => {
    const host = this.#host;
    const path = event.composedPath();
    const inside = path.slice(0, path.indexOf(host));
    const input = host.shadowRoot?.querySelector('input');
    const isOnInput = path[0] === input;
    const isOnLabel = !isOnInput && inside.includes(input?.closest('label') as Element);
    if (isOnInput && this.#end && this.#isOnLabel) {
      // The label passes on a click whose end was missed.
      event.stopImmediatePropagation();
      event.preventDefault();
      return;
    }
    this.finish();
    const isForChild = inside.some(
      (node) => matches(node, INTERACTIVE) && !host.shadowRoot?.contains(node as Node),
    );
    // Hydration repeats the clicks that came before it.
    const isAsleep = host.hasAttribute('sconce-ssr');
    if (this.#end || isForChild || isAsleep || host.isDisabled || !('button' in event)) {
      return;
    }
    const before = host.checked;
    const mayBeRepeat = host.isConnected && path[0] === host && !event.isTrusted;
    host.checked = isOnInput ? input!.checked : !before;
    this.#current = event;
    this.#isOnLabel = isOnLabel;
    this.#awaitsInput = isOnInput;
    this.#end = afterDispatch(event, () => {
      this.#end = undefined;
      // Hydration repeats a click for the parts of the page that missed it.
      const isRepeat = mayBeRepeat && this.reached === event && this.heard !== event;
      const isCancelled = event.defaultPrevented || isRepeat;
      if (isOnLabel) {
        // The page has heard this click, and must not hear the label's.
        event.preventDefault();
      }
      if (isCancelled) {
        host.checked = before;
        this.#awaitsInput = false;
      } else if (!isOnInput && host.isConnected) {
        host.notifyChange();
      }
    });
  };

  /** In some simulated DOMs, the `input` of a checkbox does not leave a shadow root. */
  passInputOn = ({ composed }: Event): void => {
    this.finish();
    if (this.#awaitsInput && !composed) {
      this.#host.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    }
    this.#awaitsInput = false;
  };
}
