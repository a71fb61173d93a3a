import { flush } from '../reactive/scheduler.js';
import { State } from '../reactive/signal.js';
import { navigationOptions } from './address.js';
import { departure } from './arrival.js';

/** True while the browser holds a picture of the old page, and waits for the new one. */
const isCaptured = /* @__PURE__ */ new State(false);
let isStarted = false;

/**
 * Whether an outlet may change its page now. If not, a view transition has begun, and a caller that is
 * tracked runs again inside it. All outlets share one, since a second would cancel the first.
 */
export function mayChangePage(): boolean {
  if (
    !navigationOptions.viewTransitions ||
    !departure?.isNewPage ||
    departure.isAnimated ||
    document.startViewTransition === undefined ||
    document.hidden ||
    matchMedia('(prefers-reduced-motion: reduce)').matches ||
    isCaptured.get()
  ) {
    return true;
  }
  if (!isStarted) {
    isStarted = true;
    const { ready } = document.startViewTransition(() => {
      isStarted = false;
      isCaptured.set(true);
      flush();
      isCaptured.set(false);
    });
    // A transition that another has cut short still changes the page.
    ready.catch((error: Error) => error.name === 'AbortError' || console.warn(error));
  }
  return false;
}
