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
        'A set-up function returned a subscription, which will not be ended. Return () => subscription.unsubscribe().',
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
 * Runs `work` now, and again after any signal that it read changes. If `work` returns a function,
 * or a promise of one, that runs before each later run and at the end. The effect ends with its
 * owner, or when the returned function is called.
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
