import { callDom } from '../template/native-calls.js';
import type { Wake } from './lazy-define.js';

/** What `define` takes beside a function that loads the class. */
export interface LazyOptions {
  /** What an element waits for. By default, its code loads as soon as it appears. */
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
