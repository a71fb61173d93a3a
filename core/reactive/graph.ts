// Sleeping and waking work on alien-signals' links directly, which its documentation does not cover.
// alien-internals.test.ts pins what this file and flags.ts rely on.
// No loop here shares a function with a `try`: in V8, a stack overflow at the head of a loop
// can get past the handler of that same function.

import { createReactiveSystem, type Link, type ReactiveNode } from 'alien-signals/system';
import {
  ASLEEP,
  DERIVED,
  DESERTED,
  DIRTY,
  EAGER,
  GLANCING,
  PAUSED,
  PENDING,
  RECURSED,
  RUNNING,
  WATCHING,
} from './flags.js';
import { checkUntrackedRead, noteTracking } from './other-copies.js';
import { interrupted, mendInterrupted } from './overflow.js';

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
/** The clock at the last write that a computed may depend on. */
export let lastWrite = 0;
/** True while sources are let go after a read that nobody follows. */
export let isGlance = false;
const eagerWatchers: Watcher[] = [];
/** The first links of the nodes that have yet to leave their sources' lists. */
const chains: (Link | undefined)[] = [];
let isUnlinking = false;
/** Stands in for a node whose links are taken out, so that the node keeps its own chain. */
const nobody = {} as ReactiveNode;

const system = /* @__PURE__ */ createReactiveSystem({
  update(node) {
    // alien-signals counts on a node having readers, the same ones after it has run, and on a sole
    // reader being the one that it is checking. That fails when a computed stops an effect, or when
    // computeds change which of them depends on which.
    const { flags, subs, subsTail } = node;
    // The check itself may have put it to sleep. Any readers must run to find that out.
    const changed = (flags & ASLEEP) !== 0 || (node as Source).recompute();
    mendInterrupted();
    if (flags & DESERTED || subs !== node.subs || subsTail !== node.subsTail) {
      if (changed) {
        confirmChange(node as Source);
      }
      if (node.subs === undefined) {
        // It could not go to sleep if it lost its last reader while it ran.
        sleep(node);
      }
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

function isTracking(): boolean {
  return tracker !== undefined;
}

/** Call it under `if (__CHECK_COPIES__)`, as a read begins. */
export function checkReader(): void {
  if (tracker === undefined) {
    checkUntrackedRead();
  }
}

/** Sets the node whose reads are recorded, and returns the one before. */
export function setTracker(node: ReactiveNode | undefined): ReactiveNode | undefined {
  const outer = tracker;
  tracker = node;
  if (__CHECK_COPIES__) {
    noteTracking(isTracking);
  }
  return outer;
}

/**
 * Runs a function without tracking the signals that it reads.
 *
 * The running effect, computed signal or binding does not run again when those signals change. To
 * read a single signal in this way, call its `peek()` method.
 *
 * @param read - The function to run.
 * @returns What `read` returns.
 * @see docs/signals.md#reading-without-tracking
 *
 * @example
 * const page = untrack(() => currentPage.get());
 */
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

/** Whether nobody will follow what is read now. */
export function isGlancing(): boolean {
  return tracker === undefined || (tracker.flags & GLANCING) !== 0;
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

/** Marks everything downstream of `source` as possibly stale. */
export function markReaders(source: ReactiveNode): void {
  if (source.flags & DERIVED) {
    lastWrite = ++clock;
  }
  if (source.subs !== undefined) {
    system.propagate(source.subs, false);
  }
}

/** Tells everything downstream of `source` that it was written. */
export function announce(source: Source): void {
  markReaders(source);
  while (eagerWatchers.length > 0) {
    eagerWatchers.pop()!.notify();
  }
}

/** Brings `source` up to date. A glance wakes nothing, and leaves nothing awake without a reader. */
export function refresh(source: Source, glancing?: boolean): void {
  conclude(source, isStale(source, glancing), glancing);
}

/** As `refresh`, for a computed that is read. It stays sound if the stack overflows in the graph's own code. */
export function refreshForRead(source: Source): void {
  const outer = tracker;
  try {
    refresh(source, isGlancing());
  } catch (error) {
    tracker = outer;
    isGlance = false;
    interrupted[interrupted.length] = source;
    throw error;
  }
}

function conclude(source: Source, mustRun: unknown, glancing?: boolean): void {
  if (mustRun && source.recompute()) {
    confirmChange(source);
  }
  if (glancing && (source.subs === undefined || source.flags & GLANCING)) {
    isGlance = true;
    source.unwatched?.();
    isGlance = false;
  }
}

/** Tells the direct readers of `source` that it has really changed. */
function confirmChange(source: Source): void {
  if (source.subs !== undefined) {
    system.shallowPropagate(source.subs);
  }
}

/** Whether `node` must run again. Wakes it if it is asleep, unless this is a glance. */
export function isStale(node: ReactiveNode, glancing?: boolean): boolean {
  mendInterrupted();
  if ((node.flags & (PENDING | DIRTY)) === PENDING) {
    const changed = node.deps !== undefined && system.checkDirty(node.deps, node);
    // In a cycle, the check may itself have brought the node up to date.
    node.flags = changed && node.flags & PENDING ? node.flags | DIRTY : node.flags & ~PENDING;
  }
  // The check may also have cost it its last reader, or stopped it.
  if ((node.flags & (ASLEEP | PAUSED)) === ASLEEP) {
    review(node, glancing);
  }
  return (node.flags & (DIRTY | PENDING)) !== 0;
}

/**
 * Takes `node` out of its sources' lists, so that they no longer keep it alive.
 * Its own chain of links stays, for `review` to tell whether it missed anything.
 */
export function sleep(node: ReactiveNode): void {
  if (!(node.flags & (ASLEEP | RUNNING))) {
    node.flags = (node.flags & ~(PENDING | GLANCING)) | ASLEEP;
    leaveSources(node);
  }
}

/** Takes each link of `node` out of its source's list, and leaves the chain of them whole. */
export function leaveSources(node: ReactiveNode): void {
  chains.push(node.deps);
  if (isUnlinking) {
    // Left to the loop further down the stack: a chain may be longer than the stack is deep.
    return;
  }
  isUnlinking = true;
  try {
    unlinkChains();
  } finally {
    isUnlinking = false;
  }
}

function unlinkChains(): void {
  while (chains.length > 0) {
    for (let link = chains.pop(); link !== undefined; link = link.nextDep) {
      system.unlink(link, nobody);
      if (link.dep.flags & PENDING) {
        link.dep.flags |= DESERTED;
      }
      // Left in place, these would keep the source's other readers alive.
      link.prevSub = link.nextSub = undefined;
    }
  }
}

/** Forgets what a sleeping node read, so that it can be linked afresh. */
export function wake(node: ReactiveNode): void {
  node.deps = node.depsTail = undefined;
  node.flags &= ~ASLEEP;
}

/** Starts to review `node`, and returns the first link to look at. */
function enter(node: ReactiveNode, glancing?: boolean): Link | undefined {
  const first = node.deps;
  if (!glancing) {
    wake(node);
  }
  // Marked as running, so that a source that leads back here is seen as a cycle.
  node.flags |= RUNNING;
  // It skips its sources if nothing has been written since it last looked, which keeps many glances linear.
  return glancing && first !== undefined && first.version >= lastWrite ? undefined : first;
}

/**
 * Marks a sleeping node as dirty if it missed a change. Its sources are brought up to date in
 * order, as far as the first that changed. Unless this is a glance, they and the node wake.
 */
function review(node: ReactiveNode, glancing?: boolean): void {
  const path: Link[] = [];
  try {
    reviewSources(node, path, glancing);
  } catch (error) {
    node.flags = (node.flags & ~RUNNING) | DIRTY;
    interrupted[interrupted.length] = path;
    throw error;
  }
}

/** `path` holds the links that led up to `node`, since a chain may be longer than the stack is deep. */
function reviewSources(node: ReactiveNode, path: Link[], glancing?: boolean): void {
  let link = enter(node, glancing);
  for (;;) {
    if (link === undefined || node.flags & (DIRTY | PENDING)) {
      node.flags &= ~(RUNNING | RECURSED);
      if ((link = path.pop()) === undefined) {
        return;
      }
      node = link.sub;
      conclude(link.dep as Source, link.dep.flags & (DIRTY | PENDING), glancing);
    } else if (link.dep.flags & RUNNING) {
      node.flags |= DIRTY;
      continue;
    } else if (link.dep.flags & ASLEEP) {
      path.push(link);
      node = link.dep;
      link = enter(node, glancing);
      continue;
    } else {
      refresh(link.dep as Source, glancing);
    }
    if (!glancing) {
      system.link(link.dep, node, clock);
    }
    if ((link.dep as Source).changedAt > link.version) {
      node.flags |= DIRTY;
    }
    link.version = clock;
    link = link.nextDep;
  }
}
