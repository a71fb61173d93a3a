import { bundle } from '../harness/bundle.mjs';
import { progress } from '../harness/progress.mjs';
import { ratios, resultsTable } from '../harness/report.mjs';
import { inTurn, summarize } from '../harness/statistics.mjs';
import { openTab } from '../harness/tab.mjs';

const PEER = 'Lit virtualizer';
const FILES = { [PEER]: 'lit.js', Sconce: 'sconce.js' };
const MEASURES = { script: 'Script in 60 frames, ms', all: 'All main-thread work, ms' };

async function taskTime({ session }) {
  const { metrics } = await session.send('Performance.getMetrics');
  return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
}

/**
 * Scrolling is paced by frames, so the time that it takes says nothing. Script is sampled, since the
 * browser's own counter leaves out microtasks, in which both contenders render.
 */
async function measure(tab, operation) {
  await tab.call('prepare', operation);
  await tab.session.send('Profiler.start');
  const before = await taskTime(tab);
  await tab.call('act', operation);
  const all = (await taskTime(tab)) - before;
  const { nodes, samples, timeDeltas } = (await tab.session.send('Profiler.stop')).profile;
  await tab.call('rest', operation);
  const outside = nodes.filter(({ callFrame }) =>
    /^\((idle|program|root)\)$/.test(callFrame.functionName),
  );
  const isScript = (id) => !outside.some((node) => node.id === id);
  return {
    all,
    script: samples.reduce((sum, id, at) => sum + (isScript(id) ? timeDeltas[at] : 0), 0) / 1000,
  };
}

export async function run({ browser, rounds, wanted }) {
  const contenders = [];
  for (const [name, file] of Object.entries(FILES).filter(([one]) => wanted.contender(one))) {
    const tab = await openTab(browser, await bundle('list', file));
    await tab.session.send('Performance.enable');
    await tab.session.send('Profiler.enable');
    await tab.session.send('Profiler.setSamplingInterval', { interval: 250 });
    contenders.push({ name, tab });
  }
  const results = Object.fromEntries(Object.keys(MEASURES).map((key) => [key, {}]));
  for (const operation of contenders[0].tab.names.filter(wanted.operation)) {
    const samples = Object.fromEntries(contenders.map(({ name }) => [name, []]));
    for (let round = -2; round < rounds; round++) {
      for (const { name, tab } of inTurn(contenders, round + 2)) {
        const times = await measure(tab, operation);
        if (round >= 0) samples[name].push(times);
      }
      progress(`list, ${operation}`, Math.max(0, round + 1), rounds);
    }
    for (const key in MEASURES) {
      results[key][operation] = Object.fromEntries(
        Object.entries(samples).map(([name, all]) => [
          name,
          summarize(all.map((times) => times[key])),
        ]),
      );
    }
  }
  await Promise.all(contenders.map(({ tab }) => tab.close()));
  return {
    tables: Object.entries(MEASURES).map(([key, title]) => resultsTable(title, results[key], PEER)),
    targets: () => [
      [
        'Script, worst operation, of Lit virtualizer',
        Math.max(...ratios(results.script, 'Sconce', PEER)),
        1,
      ],
    ],
  };
}
