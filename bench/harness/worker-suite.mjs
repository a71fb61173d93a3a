import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { progress } from './progress.mjs';
import { inTurn, summarize } from './statistics.mjs';

const WARM_UP_ROUNDS = 5;

/**
 * Starts `file` in a thread for each contender, with its name as `workerData`. The thread answers
 * an operation's name with the time that it took. Returns operation → contender → summary.
 */
export async function runWorkerSuite({ suite, file, contenders, operations }, { rounds, wanted }) {
  const workers = contenders
    .filter(wanted.contender)
    .map((name) => ({ name, thread: new Worker(file, { workerData: name }) }));
  const results = {};
  for (const operation of operations.filter(wanted.operation)) {
    const samples = new Map(workers.map(({ name }) => [name, []]));
    for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
      for (const { name, thread } of inTurn(workers, round + WARM_UP_ROUNDS)) {
        thread.postMessage(operation);
        const [time] = await once(thread, 'message');
        if (round >= 0) samples.get(name).push(time);
      }
      progress(`${suite}, ${operation}`, Math.max(0, round + 1), rounds);
    }
    results[operation] = Object.fromEntries(
      [...samples].map(([name, times]) => [name, summarize(times)]),
    );
  }
  await Promise.all(workers.map(({ thread }) => thread.terminate()));
  return results;
}
