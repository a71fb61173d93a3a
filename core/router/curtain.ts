import { coverNodes, uncover } from '../async/cover.js';
import { afterUpdates, holdIfWaiting, type Waiter, waiterAround, waiters } from '../async/holds.js';
import { followLoads, pendingLoads } from '../async/pending-loads.js';
import { lazyTags } from '../component/lazy-define.js';
import { Effect } from '../reactive/effect.js';
import { PAUSED } from '../reactive/flags.js';
import { untrack } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import type { Owner } from '../reactive/owner.js';
import { State } from '../reactive/signal.js';
import { elementsIn } from '../template/elements-in.js';
import type { Region } from '../template/region.js';

let drawn = 0;

/** Hides the next page of an outlet while it loads. */
export class Curtain implements Waiter {
  readonly isWaiting = new State(true);
  #region: Region;
  #cover: HTMLElement;
  #holds = 0;
  /** The lazy elements whose code it has waited for. One that fails is not waited for again. */
  #tags = new Set<string>();

  constructor(region: Region) {
    this.#region = region;
    this.#cover = coverNodes(region.hole.nodes);
    waiters.set(region, this);
    drawn++;
    hooks.afterRun = holdIfLoading;
  }

  hold(): () => void {
    this.#holds++;
    this.isWaiting.set(true);
    return () => {
      this.#holds--;
      afterUpdates(undefined, () => this.#check());
    };
  }

  /** Ends it, and shows the page if that is still there. */
  lift(): void {
    drawn--;
    waiters.delete(this.#region);
    if (this.#cover.parentNode !== null) {
      uncover(this.#cover);
    }
    this.isWaiting.set(false);
  }

  #check(): void {
    if (this.#holds > 0 || !waiters.has(this.#region)) {
      return;
    }
    for (const { localName } of lazyTags.size > 0 ? elementsIn([this.#cover]) : []) {
      const lazy = lazyTags.get(localName);
      if (lazy !== undefined && lazy.watch === undefined && !this.#tags.has(localName)) {
        this.#tags.add(localName);
        const release = this.hold();
        // Its load begins in a microtask.
        hooks.inspectNodes?.([this.#cover]);
        queueMicrotask(() => void Promise.resolve(lazy.loading).then(release));
      }
    }
    this.isWaiting.set(this.#holds > 0);
  }
}

/** Unlike a `suspense`, and like a server, a curtain also waits for a resource that is loading again. */
function holdIfLoading(owner: Owner): void {
  holdIfWaiting(owner);
  if (drawn === 0 || owner.flags & PAUSED || untrack(() => pendingLoads(owner)).length === 0) {
    return;
  }
  const hold = new Effect(() => {
    const loads = untrack(() => pendingLoads(owner));
    const waiter = waiterAround(owner);
    followLoads(loads);
    return loads.length > 0 && waiter instanceof Curtain && waiter.hold();
  });
  hold.attach(owner).run();
}
