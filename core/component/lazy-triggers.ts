import { callDom } from '../template/native-calls.js';
import type { Wake } from './lazy-define.js';

/**
 * The options of `define` for a class that is loaded lazily.
 *
 * @see docs/lazy-elements.md#choosing-when-to-load
 */
export interface LazyOptions {
  /**
   * When to load the class. `'visible'` waits until an element scrolls into view. `'idle'` waits
   * until the browser is idle. `'interaction'` waits for the first press, focus or key in an
   * element.
   *
   * @defaultValue The class loads as soon as the tag appears.
   */
  when?: keyof typeof triggers;
}

/** An element is seen once in its template, and again in the document. */
const listening = /* @__PURE__ */ new WeakSet<Element>();
let replayed: Event | undefined;

export const triggers = {
  visible(element: Element, wake: Wake): void {
    if (!(element as Partial<HTMLElement>).showPopover) {
      // A simulated DOM has no layout, and so would never see it.
      return queueMicrotask(wake);
    }
    const sight = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) {
        sight.disconnect();
        void wake();
      }
    });
    sight.observe(element);
  },

  idle(_element: Element, wake: Wake): void {
    // WebKit has no requestIdleCallback.
    (globalThis.requestIdleCallback ?? setTimeout)(wake);
  },

  interaction(element: Element, wake: Wake): void {
    const listener = (event: Event): void => {
      const loading = event !== replayed && wake();
      if (loading && event.type === 'click') {
        // Held back until the element can hear it.
        const target = event.composedPath()[0] as Node;
        event.preventDefault();
        event.stopImmediatePropagation();
        void loading.then(() => {
          replayed = new (event.constructor as typeof Event)('click', event);
          callDom(target.isConnected ? target : element, 'dispatchEvent', replayed);
          replayed = undefined;
        });
      }
    };
    if (!listening.has(element)) {
      listening.add(element);
      for (const type of ['pointerdown', 'focusin', 'keydown', 'click']) {
        callDom(element, 'addEventListener', type, listener, true);
      }
    }
  },
};
