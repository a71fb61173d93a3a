import { afterUpdates } from '../async/holds.js';
import { computed } from '../reactive/computed.js';
import type { Effect } from '../reactive/effect.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { increment } from '../reactive/shortcuts.js';
import { State } from '../reactive/signal.js';
import { callNative, nativeMember } from '../template/native-calls.js';
import { currentUrl, traversal } from './address.js';
import { focusOn, focusPage } from './focus.js';
import { goToFragment } from './fragments.js';
import { stopTrying } from './patience.js';
import { type Position, scrollToPosition } from './scrolling.js';

/** What a navigation asks for, once its page is shown. */
interface Departure {
  isNewPage?: boolean;
  /** Where its entry of the history was left. */
  position?: Position;
  /** A `#fragment` to go to, or an empty text for the top. */
  fragment?: string;
  /** Whether the browser has animated it, as for a swipe back. */
  isAnimated?: boolean;
}

/** How many navigations this document has made. */
export const navigations = /* @__PURE__ */ new State(0);
/** The navigation that has not been carried out yet. */
export let departure: Departure | undefined;

/** The outlets that are still waiting, and for each whether its old page is still up. */
const waiting = /* @__PURE__ */ new Map<object, boolean>();
/** The nodes of each page that is new since the last arrival, innermost first. */
let newPages: (() => Node[])[] = [];
let isUnderWay = false;
let job: Effect | undefined;
const awaited = /* @__PURE__ */ new State<URL | undefined>(undefined);

/**
 * A read-only signal of the URL that a navigation is waiting for. Use it to show a loading
 * indicator.
 *
 * A navigation can wait for a guard, for the code of a lazy route, or for the page's data if the
 * outlet has `wait: true`. At other times, the signal holds `undefined`.
 *
 * @see docs/guards.md#waiting-for-data
 */
export const navigating: ReadonlySignal<URL | undefined> = /* @__PURE__ */ computed(() =>
  awaited.get(),
);

/** Call when the address is about to change. */
export function depart(next: Departure): void {
  // A change of the query alone leaves what an earlier navigation still has to do.
  if (next.isNewPage || next.position || next.fragment !== undefined) {
    stopTrying();
    departure = { ...next, isNewPage: next.isNewPage || departure?.isNewPage };
  }
  isUnderWay = traversal.before !== undefined;
  increment(navigations);
}

export function noteNewPage(nodes: () => Node[]): void {
  if (departure?.isNewPage) {
    newPages.push(nodes);
  }
}

/** Tells what an outlet is doing: it is `done`, or waits with an `empty` or an `old` page. */
export function noteProgress(outlet: object, state: 'done' | 'empty' | 'old'): void {
  if (state === 'done') {
    waiting.delete(outlet);
  } else {
    waiting.set(outlet, state === 'old');
  }
  job?.dispose();
  job = afterUpdates(undefined, () => {
    isUnderWay &&= waiting.size > 0;
    awaited.set(isUnderWay ? currentUrl.peek() : undefined);
    if (departure !== undefined && ![...waiting.values()].includes(true)) {
      const [arrived, pages] = [departure, newPages];
      departure = undefined;
      newPages = [];
      // The last outlet may have gone.
      if (traversal.before !== undefined) {
        arrive(arrived, pages);
      }
    }
  });
}

function arrive({ isNewPage, position, fragment }: Departure, pages: (() => Node[])[]): void {
  if (pages.length > 0) {
    focusPage(() => pages.flatMap((nodes) => nodes()));
  }
  if (position !== undefined || isNewPage) {
    scrollToPosition(position ?? [0, 0]);
  }
  if (fragment !== undefined) {
    reachFragment(fragment, isNewPage);
  }
}

/** As in a browser, Tab goes on from the fragment. On a new page, a screen reader also says where that is. */
export function reachFragment(hash: string, isNewPage = false): void {
  goToFragment(hash, (target) => {
    stopTrying('focus');
    const isHandled = !isNewPage && callNative(target, 'matches', ':target');
    if (!isHandled && focusOn(target) && !isNewPage) {
      nativeMember(target, 'blur').call(target);
    }
  });
}
