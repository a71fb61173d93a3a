import { DIRTY, GLANCING, PAUSED } from './flags.js';
import { sleep } from './graph.js';
import { isRenderingOnServer } from './hooks.js';
import { currentOwner, Owner } from './owner.js';
import { stoppable } from './stoppable.js';

/** An owner whose work is undone when it pauses, and so is done again when it resumes. */
export class Effect extends Owner {
  #setup: () => unknown;

  constructor(setup: () => unknown) {
    super();
    this.#setup = setup;
  }

  protected execute(): void {
    const cleanup = this.#setup();
    if (typeof cleanup === 'function') {
      this.addCleanup(cleanup as () => void);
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
 * that runs before each later run and at the end. The effect ends with its owner, or when the
 * returned function is called.
 *
 * @example
 * const stop = effect(() => console.log(count.get()));
 */
export function effect(work: () => unknown): () => void {
  const node = new StoppableEffect(work).attach(currentOwner());
  // In a render on a server it runs once: a later run might fall in another render's turn.
  const runsOnce = isRenderingOnServer();
  node.flags |= runsOnce ? GLANCING : 0;
  node.run();
  if (runsOnce) {
    sleep(node);
  }
  return node.stop;
}
