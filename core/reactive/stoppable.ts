import { DETACHED } from './flags.js';
import type { Owner } from './owner.js';

/** An owner whose `stop` function is given to a user, who may keep it for ever. */
export interface Stoppable extends Owner {
  /** Ends the owner. It keeps the owner alive only while that is active. */
  readonly stop: () => void;
}

/**
 * A paused owner is held weakly. If it can still be resumed, its parent holds it. If not, nothing
 * should keep its function, its sources or the tree around it alive.
 */
interface Handle {
  active?: Owner;
  paused?: WeakRef<Owner>;
}

/** Apart from the class, so that the closure cannot hold `this`. */
function stopFunction(handle: Handle): () => void {
  return () => (handle.active ?? handle.paused?.deref())?.dispose();
}

/** Makes a subclass of `Base` that has a `stop` function. */
export function stoppable<Parameters extends unknown[], Instance extends Owner>(
  Base: new (...parameters: Parameters) => Instance,
): new (...parameters: Parameters) => Instance & Stoppable {
  // @ts-expect-error `Base` has implemented `execute`, which its type cannot say.
  return class extends (Base as new (...parameters: Parameters) => Owner) {
    #handle: Handle = { active: this, paused: undefined };
    readonly stop = stopFunction(this.#handle);

    override pause(): void {
      this.#handle.active = undefined;
      // Making a WeakRef is slow, and one that has left the tree needs no stopping.
      this.#handle.paused = this.flags & DETACHED ? undefined : new WeakRef(this);
      super.pause();
    }

    override resume(): void {
      this.#handle.active = this;
      super.resume();
    }
  };
}
