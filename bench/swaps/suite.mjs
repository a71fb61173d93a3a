import { progress } from '../harness/progress.mjs';
import { summarize } from '../harness/statistics.mjs';
import { COUNTS, growthReport, operationOf } from '../waiting/growth.mjs';
import { checkRows, pages } from '../waiting/pages.mjs';
import { renderPage } from '../waiting/render-page.mjs';

/** Those with a section for each row. */
const PAGES = [
  'A suspense each',
  'A suspense each, last first',
  'A suspense each, with keys',
  'Nested ten deep',
  'In shadow roots',
  'Failing',
];
/** For the browser's own start. No code outlives its page. */
const WARM_UP_ROUNDS = 1;

export async function run({ browser, rounds, wanted }) {
  const steps = [];
  for (const page of PAGES) {
    for (const count of COUNTS.filter((one) => wanted.operation(operationOf(page, one)))) {
      const markup = await renderPage('Out of order', pages[page], count);
      steps.push({ operation: operationOf(page, count), count, markup, samples: [] });
    }
  }
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const step of steps) {
      const time = await scriptTime(browser, step);
      if (round >= 0) step.samples.push(time);
    }
    progress('swaps', Math.max(0, round + 1), rounds);
  }
  const results = steps.map(({ operation, samples }) => [
    operation,
    { Sconce: summarize(samples) },
  ]);
  return growthReport('Script, ms', PAGES, Object.fromEntries(results));
}

/** Nothing leaves the browser. */
async function scriptTime(browser, { operation, count, markup }) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  const body = `<!doctype html><body hidden>${markup}`;
  await page.route('**', (route) => route.fulfill({ body, contentType: 'text/html' }));
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  await page.goto('http://localhost/');
  const { metrics } = await session.send('Performance.getMetrics');
  checkRows(operation, await page.evaluate(`(${textIn})(document.body)`), count);
  await page.close();
  return metrics.find(({ name }) => name === 'ScriptDuration').value * 1000;
}

/** Runs in the page. */
function textIn(node) {
  const children = [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes];
  if (node.localName === 'script') return '';
  return node.nodeName === '#text' ? node.data : children.map(textIn).join('');
}
