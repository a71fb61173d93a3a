import { hooks } from './hooks.js';
import { JobQueue } from './job-queue.js';

export interface Job {
  /** Jobs run oldest first. An owner is older than all that it owns, in any shadow root. */
  order: number;
  /** `round` is how many times the chain of writes that queued it has turned back. */
  perform(round: number): void;
}

/** A chain of writes that turns back more often than this never settles. */
export const MAX_ROUNDS = 100;

const queue = /* @__PURE__ */ new JobQueue<Job>();
let newestOrder = 0;
let newestBeforeFlush = 0;
let running: Job | undefined;
let round = 0;
/** The rounds of waiting jobs. Most are 0 and left out, which saves each owner a field. */
const rounds = /* @__PURE__ */ new Map<Job, number>();
let microtask: Promise<void> | undefined;

/** Orders go up in twos, so that there is a place straight after each. */
export function nextOrder(): number {
  return (newestOrder += 2);
}

/** Call after giving a waiting job a new order. */
export function reorder(): void {
  queue.disordered = true;
}

export function schedule(job: Job): void {
  if (running === undefined) {
    microtask ??= Promise.resolve().then(() => {
      microtask = undefined;
      flush();
    });
  } else {
    // An endless chain must keep going back to earlier jobs, or keep making new ones.
    const turnsBack = job.order <= running.order || job.order > newestBeforeFlush;
    if (turnsBack || round > 0) {
      rounds.set(job, round + (turnsBack ? 1 : 0));
    }
  }
  queue.add(job);
}

/**
 * Runs all pending effects and DOM updates immediately, instead of in the next microtask.
 *
 * Use it when you must read the DOM straight after a write. If an update is already running,
 * `flush` does nothing.
 *
 * @see docs/signals.md#waiting-for-updates
 */
export function flush(): void {
  if (running !== undefined) {
    return;
  }
  hooks.beforeUpdate?.();
  newestBeforeFlush = newestOrder;
  try {
    while ((running = queue.take()) !== undefined) {
      round = rounds.size > 0 ? (rounds.get(running) ?? 0) : 0;
      if (round > 0) {
        rounds.delete(running);
      }
      running.perform(round);
    }
  } finally {
    running = undefined;
  }
}

/**
 * Waits until all pending effects and DOM updates have run.
 *
 * It also waits for any further updates that those updates cause. It does not wait for data that is
 * still loading.
 *
 * @returns A promise that resolves when no update is pending.
 * @see docs/signals.md#waiting-for-updates
 */
export async function settled(): Promise<void> {
  do {
    await microtask;
  } while (microtask !== undefined);
}
