import type { Link } from 'alien-signals/system';
import {
  ASLEEP,
  DETACHED,
  DIRTY,
  HAS_EFFECTS,
  MUTABLE,
  PAUSED,
  PENDING,
  PLACED,
  RECURSED,
  RUNNING,
  UNDONE,
  WATCHING,
} from './flags.js';
import {
  endTracking,
  isStale,
  refresh,
  setTracker,
  sleep,
  type Source,
  startTracking,
  tracker,
  wake,
  type Watcher,
} from './graph.js';
import { hooks } from './hooks.js';
import { actingFor, announceFailure, named, noteFailure, setActing } from './naming.js';
import { report, warn } from './report.js';
import { type Job, MAX_ROUNDS, nextOrder, reorder, schedule } from './scheduler.js';

let current: Owner | undefined;

/** The owner of whatever is made now. A computed has none: it is shared by all its readers. */
export function currentOwner(): Owner | undefined {
  return tracker !== undefined && tracker.flags & MUTABLE ? undefined : current;
}

/** Sets the owner of whatever is made from now on, and returns the one before. */
export function setOwner(owner: Owner | undefined): Owner | undefined {
  const outer = current;
  current = owner;
  return outer;
}

/** Runs `work` untracked, and gives what it makes to `owner`. */
export function runWithOwner<T>(owner: Owner | undefined, work: () => T): T {
  const outerOwner = setOwner(owner);
  const outerTracker = setTracker(undefined);
  try {
    return work();
  } finally {
    current = outerOwner;
    setTracker(outerTracker);
  }
}

/**
 * A piece of work that runs again when what it read changes, and a node of the tree of lifetimes.
 * Effects, bindings, rows, modifiers and elements are all owners.
 *
 * There are several for each row and element. So they have no `#members` and no class fields, which
 * are slow to set up until the code is optimised. The same goes for bindings and holes.
 */
export abstract class Owner implements Watcher, Job {
  declare deps: Link | undefined;
  declare depsTail: Link | undefined;
  declare flags: number;
  declare order: number;
  /** Kept after it is detached, so that it can be put back. */
  declare parent: Owner | undefined;
  declare private firstOwned: Owner | undefined;
  declare private lastOwned: Owner | undefined;
  declare private previousOwned: Owner | undefined;
  declare private nextOwned: Owner | undefined;
  /** Most owners have none, and get no room for them. */
  declare private cleanups?: (() => void)[];

  constructor() {
    this.deps = this.depsTail = undefined;
    this.flags = WATCHING | DIRTY | DETACHED;
    this.order = 0;
    this.parent =
      this.firstOwned =
      this.lastOwned =
      this.previousOwned =
      this.nextOwned =
        undefined;
  }

  /** The work itself. Its reads are tracked, and it owns what it makes. */
  protected abstract execute(): void;

  /** Becomes the last child of `parent`. */
  attach(parent: Owner | undefined): this {
    this.flags &= ~DETACHED;
    this.parent = parent;
    this.takeOrder();
    if (parent !== undefined) {
      const last = (this.previousOwned = parent.lastOwned);
      if (last === undefined) {
        parent.firstOwned = this;
      } else {
        last.nextOwned = this;
      }
      parent.lastOwned = this;
      parent.flags |= this.flags & PLACED ? 0 : HAS_EFFECTS;
    }
    return this;
  }

  addCleanup(cleanup: () => void): void {
    (this.cleanups ??= []).push(cleanup);
  }

  /** Ends what the last run made, and runs again. Errors go to `fail`. */
  run(): void {
    const wasPaused = this.flags & PAUSED;
    this.flags |= DIRTY;
    if (this.flags & HAS_EFFECTS) {
      this.flags &= ~HAS_EFFECTS;
      this.disposeChildren(0);
    }
    this.cleanUp();
    if (!wasPaused && this.flags & PAUSED) {
      // A cleanup stopped it.
      return;
    }
    if (this.flags & ASLEEP) {
      wake(this);
    }
    this.flags = (this.flags & ~(DIRTY | PENDING | UNDONE)) | RUNNING;
    const outerOwner = setOwner(this);
    const outerTracker = startTracking(this);
    const outerActor = __DEV__ ? setActing(this) : undefined;
    try {
      this.execute();
    } catch (error) {
      this.fail(error);
    }
    if (__DEV__) {
      setActing(outerActor);
    }
    current = outerOwner;
    endTracking(this, outerTracker);
    this.flags &= ~(RUNNING | RECURSED);
    if (this.flags & PAUSED) {
      // It was stopped while it ran, and may have made more since.
      this.pause();
    } else if (this.flags & (DIRTY | PENDING)) {
      this.enqueue();
    }
    if (this.flags & PLACED) {
      hooks.afterRun?.(this);
    }
  }

  /** Makes it run again in the next update, though nothing that it read has changed. */
  invalidate(): void {
    this.flags |= DIRTY;
    this.enqueue();
  }

  notify(): void {
    schedule(this);
  }

  perform(round: number): void {
    const outerActor = __DEV__ ? setActing(this) : undefined;
    const stale = !(this.flags & PAUSED) && isStale(this);
    if (__DEV__) {
      setActing(outerActor);
    }
    this.flags |= WATCHING;
    // The check runs computeds, which may stop it.
    if (!stale || this.flags & PAUSED) {
      return;
    }
    if (round <= MAX_ROUNDS) {
      this.run();
      return;
    }
    // A source left stale would pass on no later change.
    for (let link = this.deps; link !== undefined; link = link.nextDep) {
      refresh(link.dep as Source);
    }
    this.settle();
    this.attempt(() => {
      const cause = __DEV__ ? ': it keeps changing what it reads' : '';
      throw new Error(named(`An effect or render never settles${cause}.`));
    });
  }

  /** Counts it as up to date, without running it. */
  protected settle(): void {
    this.flags &= ~(DIRTY | PENDING);
  }

  /** Lets go of signals and runs cleanups, here and below. State and DOM stay. */
  pause(): void {
    this.flags |= PAUSED;
    // A cleanup may detach any child, and then its neighbours are unknown.
    for (let child = this.lastOwned; child !== undefined;) {
      child.pause();
      child = child.flags & DETACHED ? this.lastOwned : child.previousOwned;
    }
    if (__DEV__ && this.cleanups !== undefined) {
      this.flags |= UNDONE;
    }
    this.cleanUp();
    sleep(this);
  }

  /** Undoes `pause`, owners first. Only what missed a change runs again. */
  resume(): void {
    this.flags &= ~PAUSED;
    this.takeOrder();
    const stale = isStale(this);
    if (this.flags & PAUSED) {
      // A computed stopped it during the check, when it could not go to sleep.
      sleep(this);
    } else if (stale) {
      this.run();
    } else if (__DEV__ && this.flags & UNDONE) {
      warn(
        'cleanup-without-effect',
        'An element was reconnected. Its onCleanup() ran at removal, but the set-up next to it does not run again. ' +
          'Move the set-up and its cleanup into an effect().',
        this,
      );
    }
    for (let child = this.firstOwned; child !== undefined && !(this.flags & PAUSED);) {
      if (child.flags & PAUSED) {
        child.resume();
      }
      child = child.flags & DETACHED ? this.firstOwned : child.nextOwned;
    }
  }

  /** Pauses it and takes it out of the tree. */
  detach(): void {
    if (this.flags & DETACHED) {
      return;
    }
    this.flags |= DETACHED;
    const { parent } = this;
    const previous = this.previousOwned;
    const next = this.nextOwned;
    if (parent !== undefined) {
      if (previous === undefined) {
        parent.firstOwned = next;
      } else {
        previous.nextOwned = next;
      }
      if (next === undefined) {
        parent.lastOwned = previous;
      } else {
        next.previousOwned = previous;
      }
    }
    this.previousOwned = this.nextOwned = undefined;
    this.pause();
  }

  /** Ends it for good. */
  dispose(): void {
    this.detach();
  }

  /** Disposes of the children that stand for DOM (`PLACED`), or of the others (0). */
  disposeChildren(placed: number): void {
    for (let child = this.lastOwned; child !== undefined;) {
      const previous: Owner | undefined = child.previousOwned;
      if ((child.flags & PLACED) === placed) {
        child.dispose();
      }
      child = previous !== undefined && previous.flags & DETACHED ? this.lastOwned : previous;
    }
  }

  /** Makes it and all below it the newest, so that they update after their new surroundings. */
  renewOrder(): void {
    this.takeOrder();
    for (let child = this.firstOwned; child !== undefined; child = child.nextOwned) {
      child.renewOrder();
    }
  }

  /** Passes an error up the tree. */
  fail(error: unknown): void {
    if (__DEV__) {
      noteFailure(error, this);
    }
    const above = this.parent ?? hooks.enclosing?.(this);
    if (above !== undefined) {
      above.fail(error);
    } else {
      if (__DEV__) {
        announceFailure(error, this);
      }
      runWithOwner(undefined, () => report(error));
    }
  }

  /** Runs `work` untracked and with no owner. What it throws, at once or through a promise, goes to `fail`. */
  attempt(work: () => unknown): void {
    try {
      this.catchLater(runWithOwner(undefined, __DEV__ ? () => actingFor(this, work) : work));
    } catch (error) {
      this.fail(error);
    }
  }

  /** Takes the error of an async function, if `result` is from one. */
  catchLater(result: unknown): void {
    if (result instanceof Promise) {
      result.catch((error) => this.fail(error));
    }
  }

  private takeOrder(): void {
    this.order = nextOrder();
    if (!(this.flags & WATCHING)) {
      reorder();
    }
  }

  private enqueue(): void {
    if (this.flags & WATCHING) {
      this.flags &= ~WATCHING;
      schedule(this);
    }
  }

  private cleanUp(): void {
    const cleanups = this.cleanups;
    if (cleanups === undefined) {
      return;
    }
    this.cleanups = undefined;
    cleanups.reverse().forEach((cleanup) => this.attempt(cleanup));
  }
}
