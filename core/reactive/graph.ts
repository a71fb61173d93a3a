// Sleeping and waking work on alien-signals' links directly, which its documentation does not cover.
// alien-internals.test.ts pins what this file and flags.ts rely on.

import { createReactiveSystem, type Link, type ReactiveNode } from 'alien-signals/system';
import { ASLEEP, DIRTY, EAGER, PENDING, RUNNING, WATCHING } from './flags.js';

/** A node that can be read. */
export interface Source extends ReactiveNode {
  /** The clock when its value last changed. */
  changedAt: number;
  /** Takes in what changed upstream. True if its own value changed. */
  recompute(): boolean;
  /** Called when its last reader leaves. */
  unwatched?(): void;
}

/** A node that is told when what it read may have changed. */
export interface Watcher extends ReactiveNode {
  notify(): void;
}

/** The node whose reads are being recorded. */
export let tracker: ReactiveNode | undefined;

/** Advances with every run and change. A link's version is the clock when it was read. */
let clock = 0;
export let lastWrite = 0;
const eagerWatchers: Watcher[] = [];

const system = /* @__PURE__ */ createReactiveSystem({
  update(node) {
    // alien-signals counts on a node having readers, and the same ones after it has run.
    // That fails when computeds change which of them depends on which.
    const { subs, subsTail } = node;
    const changed = (node as Source).recompute();
    if (changed && (subs !== node.subs || subsTail !== node.subsTail)) {
      confirmChange(node as Source);
    }
    return changed && subs !== undefined;
  },
  notify(node) {
    node.flags &= ~WATCHING;
    if (node.flags & EAGER) {
      eagerWatchers.push(node as Watcher);
    } else {
      (node as Watcher).notify();
    }
  },
  unwatched: (node) => (node as Source).unwatched?.(),
});

export function tick(): number {
  return ++clock;
}

/** Sets the node whose reads are recorded, and returns the one before. */
export function setTracker(node: ReactiveNode | undefined): ReactiveNode | undefined {
  const outer = tracker;
  tracker = node;
  return outer;
}

/** Runs `read` without subscribing to the signals that it reads, and returns its result. */
export function untrack<T>(read: () => T): T {
  const outer = setTracker(undefined);
  try {
    return read();
  } finally {
    tracker = outer;
  }
}

export function track(source: Source): void {
  if (tracker !== undefined) {
    system.link(source, tracker, clock);
  }
}

export function startTracking(node: ReactiveNode): ReactiveNode | undefined {
  clock++;
  node.depsTail = undefined;
  return setTracker(node);
}

/** Drops what the run before read and this one did not. */
export function endTracking(node: ReactiveNode, outer: ReactiveNode | undefined): void {
  tracker = outer;
  let link = node.depsTail !== undefined ? node.depsTail.nextDep : node.deps;
  while (link !== undefined) {
    link = system.unlink(link, node);
  }
}

/** Tells everything downstream of `source` that it was written. */
export function announce(source: Source): void {
  lastWrite = ++clock;
  if (source.subs !== undefined) {
    system.propagate(source.subs, false);
    while (eagerWatchers.length > 0) {
      eagerWatchers.pop()!.notify();
    }
  }
}

/** Brings `source` up to date. */
export function refresh(source: Source): void {
  if (isStale(source) && source.recompute()) {
    confirmChange(source);
  }
}

/** Tells the direct readers of `source` that it has really changed. */
function confirmChange(source: Source): void {
  if (source.subs !== undefined) {
    system.shallowPropagate(source.subs);
  }
}

/** Whether `node` must run again. Wakes it if it is asleep. */
export function isStale(node: ReactiveNode): boolean {
  if ((node.flags & (PENDING | DIRTY)) === PENDING) {
    const changed = node.deps !== undefined && system.checkDirty(node.deps, node);
    // In a cycle, the check may itself have brought the node up to date.
    node.flags = changed && node.flags & PENDING ? node.flags | DIRTY : node.flags & ~PENDING;
  }
  // The check may also have cost it its last reader.
  if (node.flags & ASLEEP) {
    wake(node);
  }
  return (node.flags & DIRTY) !== 0;
}

/**
 * Takes `node` out of its sources' lists, so that they no longer keep it alive.
 * Its own chain of links stays, for `wake` to tell whether it missed anything.
 */
export function sleep(node: ReactiveNode): void {
  if (node.flags & (ASLEEP | RUNNING)) {
    return;
  }
  const first = node.deps;
  for (let link = first; link !== undefined; link = link.nextDep) {
    system.unlink(link, node);
    // Left in place, these would keep the source's other readers alive.
    link.prevSub = link.nextSub = undefined;
  }
  node.deps = first;
  node.flags = (node.flags & ~PENDING) | ASLEEP;
}

/** Whether nothing at all has been written since a sleeping node last looked. */
export function isUndisturbed(node: ReactiveNode): boolean {
  return (
    (node.flags & (ASLEEP | DIRTY)) === ASLEEP &&
    (node.deps === undefined || node.deps.version >= lastWrite)
  );
}

function wake(node: ReactiveNode): void {
  let link: Link | undefined = node.deps;
  let flags = node.flags & ~ASLEEP;
  node.deps = undefined;
  // Marked as running, so that a source that leads back here is seen as a cycle.
  node.flags = flags | RUNNING;
  for (; link !== undefined && !(flags & DIRTY); link = link.nextDep) {
    const source = link.dep as Source;
    if (source.flags & RUNNING) {
      flags |= DIRTY;
    } else {
      refresh(source);
      system.link(source, node, clock);
      flags |= source.changedAt > link.version ? DIRTY : 0;
    }
  }
  node.flags = flags;
}
