// Measures the CPU time of one way to render. Only one thread works at a time.
import { parentPort, workerData } from 'node:worker_threads';
import { COUNTS, operationOf } from './growth.mjs';
import { checkRows, pages } from './pages.mjs';
import { renderPage } from './render-page.mjs';

const operations = new Map(
  Object.entries(pages).flatMap(([name, page]) =>
    COUNTS.map((count) => [operationOf(name, count), { page, count }]),
  ),
);

parentPort.on('message', async (operation) => {
  const { page, count } = operations.get(operation);
  const repeats = COUNTS.at(-1) / count;
  let text;
  const start = process.cpuUsage();
  for (let repeat = 0; repeat < repeats; repeat++) text = await renderPage(workerData, page, count);
  const { user, system } = process.cpuUsage(start);
  // A stream that is out of order has the rows as they came.
  const rows = text.match(/(?<=>)\d+;(?=<)/g).sort((one, other) => parseInt(one) - parseInt(other));
  checkRows(operation, rows.join(''), count);
  parentPort.postMessage((user + system) / 1000 / repeats);
});
