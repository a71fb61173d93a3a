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
 * Runs an async function that is stopped when its view or component is removed.
 *
 * The function starts at once, and the signals that it reads are not tracked. When the task's owner
 * is disposed, the `AbortSignal` aborts and the task's loops over streams end. An error goes to the
 * nearest error boundary. A task does not start during server-side rendering.
 *
 * @param work - The async function. It receives an `AbortSignal`.
 * @returns A function that stops the task early.
 * @throws A `TypeError` if `work` is not a function.
 * @see docs/streams.md#looping-over-a-stream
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
