import { effect } from '../effect.js';
import { named } from '../naming.js';
import { currentOwner, runWithOwner } from '../owner.js';

/** Tells listeners of patches at once, and in order even if one of them edits the collection. */
export class PatchFeed<Patch> {
  #listeners = new Set<(patch: Patch) => void>();
  #deliveries: (() => void)[] = [];

  listen(listener: (patch: Patch) => void): () => void {
    if (typeof listener !== 'function') {
      throw new TypeError(
        named(`onPatch() needs a function, but got a value of type ${typeof listener}.`),
      );
    }
    return effect(() => {
      const owner = currentOwner()!;
      const guarded = (patch: Patch): void => {
        try {
          runWithOwner(undefined, () => listener(patch));
        } catch (error) {
          owner.fail(error);
        }
      };
      this.#listeners.add(guarded);
      return () => this.#listeners.delete(guarded);
    });
  }

  send(patch: Patch): void {
    const deliveries = this.#deliveries;
    const isNested = deliveries.length > 0;
    for (const listener of this.#listeners) {
      deliveries.push(() => this.#listeners.has(listener) && listener(patch));
    }
    if (!isNested) {
      for (const deliver of deliveries) {
        deliver();
      }
      deliveries.length = 0;
    }
  }
}
