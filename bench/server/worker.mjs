// Times one renderer, in a thread of its own: Lit's leaves globals behind.
import { parentPort, workerData } from 'node:worker_threads';
import { checkPage } from './check-page.mjs';
import { renderers } from './renderers.mjs';

const render = await renderers[workerData]();

parentPort.on('message', async (operation) => {
  if (operation === 'page') {
    parentPort.postMessage(await render(1000));
    return;
  }
  const count = Number(operation.replace(/\D/g, ''));
  // As many elements in each step, so that the small page is not too quick to time.
  const pages = 10_000 / count;
  let bytes;
  const start = performance.now();
  for (let page = 0; page < pages; page++) {
    // Encoding makes it a real string, not a tree of pieces to be joined later.
    bytes = Buffer.from(await render(count));
  }
  const time = (performance.now() - start) / pages;
  checkPage(workerData, bytes, count);
  parentPort.postMessage(time);
});
