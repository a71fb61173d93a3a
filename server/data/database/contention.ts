import { Turns } from './turns.js';

/** With this many waiting to run again, they are most likely about the same rows. */
const CROWD = 20;

const byKind = new WeakMap<object, Contention>();

/** The transactions of one mutation that have failed each other. Running together, they would do so again. */
export class Contention {
  /** How many have failed, and have not ended yet. */
  #count = 0;
  #turns = new Turns(1);

  static join(kind: object): Contention {
    const contention = byKind.get(kind) ?? new Contention();
    byKind.set(kind, contention);
    contention.#count++;
    return contention;
  }

  leave(): void {
    this.#count--;
  }

  /** One conflict may be chance, and is no reason to wait for calls that are about other rows. */
  turnAfter(failures: number): (() => Promise<() => void>) | undefined {
    const mustWait = failures > 1 || this.#count > CROWD;
    return mustWait ? () => this.#turns.take() : undefined;
  }
}
