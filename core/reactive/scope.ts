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
 * Runs `build` once, untracked. The returned function ends every effect and runs every cleanup
 * that was made inside; so does the end of the scope's own owner.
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

/** Runs `cleanup` when the running effect, scope, view or render runs again or ends. */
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
