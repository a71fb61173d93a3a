import { DIRTY, GLANCING, PAUSED } from './flags.js';
import { sleep } from './graph.js';
import { isRenderingOnServer } from './hooks.js';
import { awaitingTag, noteAwaiting, noteOrigin } from './naming.js';
import { isPromise } from './outcome.js';
import { currentOwner, Owner } from './owner.js';
import { report, warn } from './report.js';
import { stoppable } from './stoppable.js';

/** An owner whose work is undone when it pauses, and so is done again when it resumes. */
export class Effect extends Owner {
  #setup: () => unknown;

  constructor(setup: () => unknown) {
    super();
    this.#setup = setup;
  }

  protected execute(): void {
    const result = this.#setup();
    if (typeof result === 'function') {
      this.addCleanup(result as () => void);
    } else if (isPromise(result)) {
      this.#await(result);
    } else if (
      __DEV__ &&
      typeof (result as { unsubscribe?: unknown })?.unsubscribe === 'function'
    ) {
      warn(
        'misplaced-value',
        'An effect, connected() or use() returned a subscription, which Sconce cannot clean up. Return () => subscription.unsubscribe().',
      );
    }
  }

  /** An async set-up may outlast its run. Its cleanup is then due at once, and its error has no place in the page. */
  #await(setup: PromiseLike<unknown>): void {
    let isOver = false;
    this.addCleanup(() => (isOver = true));
    const done = setup.then(
      (cleanup) =>
        typeof cleanup === 'function' &&
        (isOver ? this.attempt(cleanup as () => void) : this.addCleanup(cleanup as () => void)),
      (error?: Error) =>
        isOver ? error?.name !== 'AbortError' && report(error) : this.fail(error),
    );
    if (__DEV__) {
      noteAwaiting(this, done);
    }
  }

  /** Runs under `owner` now or, if that is paused, when it resumes. */
  start(owner: Owner | undefined): this {
    this.attach(owner);
    if (owner !== undefined && owner.flags & PAUSED) {
      this.pause();
    } else {
      this.run();
    }
    return this;
  }

  override pause(): void {
    super.pause();
    this.flags |= DIRTY;
  }
}

export const StoppableEffect = /* @__PURE__ */ stoppable(Effect);
export type StoppableEffect = InstanceType<typeof StoppableEffect>;

/**
 * Runs a function at once, and again after any signal that the function read changes.
 *
 * Later runs are batched in a microtask. The effect stops when its owner, such as the element or
 * view that created it, is disposed of or runs again. In an async function, only the reads before
 * the first `await` are tracked. During server-side rendering, the effect runs only once.
 *
 * @param work - The function to run. It may return a cleanup function, or a promise of a cleanup
 *   function. The cleanup runs before the next run, and when the effect stops.
 * @returns A function that stops the effect.
 * @see docs/signals.md#effects
 *
 * @example
 * const stop = effect(() => console.log(count.get()));
 */
export function effect(work: () => unknown): () => void {
  const node = new StoppableEffect(work).attach(currentOwner());
  if (__DEV__) {
    noteOrigin(node);
    if (node.parent === undefined && awaitingTag() !== undefined) {
      warn(
        'no-owner',
        'effect() was called after an await in a set-up function, so it has no owner. ' +
          'Call it before the await, and it will end with the element.',
      );
    }
  }
  // In a render on a server it runs once: a later run might fall in another render's turn.
  const runsOnce = isRenderingOnServer();
  node.flags |= runsOnce ? GLANCING : 0;
  node.run();
  if (runsOnce) {
    sleep(node);
  }
  return node.stop;
}
