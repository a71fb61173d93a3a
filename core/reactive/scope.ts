import { DIRTY } from './flags.js';
import { currentOwner, Owner, runWithOwner } from './owner.js';
import { warn } from './report.js';
import { stoppable } from './stoppable.js';

/** An owner with no work of its own. */
export class Scope extends Owner {
  constructor() {
    super();
    this.flags &= ~DIRTY;
  }

  protected execute(): void {}
}

const StoppableScope = /* @__PURE__ */ stoppable(Scope);

/**
 * Creates an owner, so that you can stop several effects and run their cleanups together.
 *
 * The scope owns every effect and cleanup that is created while `build` runs. If the scope itself
 * has an owner, the scope is also disposed of with that owner.
 *
 * @param build - Creates the effects. It runs once, immediately, and the signals that it reads are not
 *   tracked.
 * @returns A function that disposes of the scope: it stops the effects and runs the cleanups.
 * @throws Whatever `build` throws. The scope is disposed of first.
 * @see docs/signals.md#owners
 *
 * @example
 * const dispose = scope(() => {
 *   effect(() => console.log(count.get()));
 * });
 */
export function scope(build: () => void): () => void {
  const node = new StoppableScope().attach(currentOwner());
  try {
    node.catchLater(runWithOwner(node, build));
  } catch (error) {
    // The caller never gets the function that would end it.
    node.dispose();
    throw error;
  }
  return node.stop;
}

/**
 * Registers a function that cleans up after the code that is running.
 *
 * The cleanup runs when the current owner (an effect, scope, view, `render()` or `connected()`)
 * runs again or is disposed of. There is no owner after an `await`, in an event listener or in a
 * computed signal. There the cleanup never runs, and the development build warns.
 *
 * @param cleanup - The function to run.
 * @see docs/lifecycle.md#cleaning-up
 *
 * @example
 * const timer = setInterval(tick, 1000);
 * onCleanup(() => clearInterval(timer));
 */
export function onCleanup(cleanup: () => void): void {
  const owner = currentOwner();
  if (owner !== undefined) {
    owner.addCleanup(cleanup);
  } else if (__DEV__) {
    warn(
      'no-owner',
      'onCleanup() was called with no owner, so its function will never run. ' +
        'Call it inside an effect, scope, view, render() or connected(), before any await.',
    );
  }
}
