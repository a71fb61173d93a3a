// Times renderElements, or the parse that it starts with.
import { parentPort, workerData } from 'node:worker_threads';
import { parse } from 'parse5';
import { renderElements } from 'sconce/render';
import '../elements/sconce.js';
import { checkPage } from '../server/check-page.mjs';
import { COUNTS, operationOf, shapes } from './pages.mjs';

const pages = new Map(
  Object.entries(shapes).flatMap(([shape, make]) =>
    COUNTS.map((count) => [operationOf(shape, count), { count, markup: make(count) }]),
  ),
);

const work =
  workerData === 'Sconce'
    ? // Encoding makes it a real string, not a tree of pieces to be joined later.
      async (markup) => Buffer.from(await renderElements(markup))
    : (markup) => parse(markup, { sourceCodeLocationInfo: true });

parentPort.on('message', async (operation) => {
  const { count, markup } = pages.get(operation);
  // As many elements in each step, so that the small page is not too quick to time.
  const repeats = COUNTS.at(-1) / count;
  let result;
  const start = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) result = await work(markup);
  const time = (performance.now() - start) / repeats;
  if (workerData === 'Sconce') checkPage(operation, result, count);
  parentPort.postMessage(time);
});
