import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** The HTML of 1,000 elements, from the renderer called `name`. */
export async function pageOf(name) {
  const thread = new Worker(new URL('worker.mjs', import.meta.url), { workerData: name });
  thread.postMessage('page');
  const [page] = await once(thread, 'message');
  await thread.terminate();
  return page;
}
