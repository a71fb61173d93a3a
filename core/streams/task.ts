import { StoppableEffect } from '../reactive/effect.js';
import { isRenderingOnServer } from '../reactive/hooks.js';
import { runWithOwner } from '../reactive/owner.js';
import { report } from '../reactive/report.js';
import { Scope } from '../reactive/scope.js';
import { ambientOwner } from './ambient.js';
import { requireFunction } from './require-function.js';

/** How many tasks are under way, for a warning. */
export let runningTasks = 0;

/**
 * Runs `work` now, untracked. When its owner ends or the returned function is called, `signal`
 * aborts and its loops end. An error goes to the nearest boundary. A server's render starts none.
 *
 * @example
 * task(async (signal) => {
 *   for await (const click of clicks) await save(click, signal);
 * });
 */
export function task(work: (signal: AbortSignal) => unknown): () => void {
  requireFunction('task', work);
  const node: StoppableEffect = new StoppableEffect(() => {
    const controller = new AbortController();
    // An element that is put back starts the task again. The old run must stay ended.
    const run = new Scope().attach(node);
    void runWithOwner(run, () => perform(work, controller.signal, run));
    return () => controller.abort();
  });
  if (!isRenderingOnServer()) {
    node.start(ambientOwner());
  }
  return node.stop;
}

async function perform(
  work: (signal: AbortSignal) => unknown,
  signal: AbortSignal,
  run: Scope,
): Promise<void> {
  runningTasks++;
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted) {
      run.fail(error);
    } else if ((error as Error | undefined)?.name !== 'AbortError') {
      // What it belonged to is gone, and no boundary should replace what is there now.
      report(error);
    }
  }
  runningTasks--;
}
