// `npm run bench`: see docs/performance.md.
import { parseArgs } from 'node:util';
import { BUNDLES, setUp } from '../scripts/set-up/set-up.mjs';
import { targetsTable } from './harness/report.mjs';

const SUITES = [
  'table',
  'elements',
  'list',
  'combobox',
  'signals',
  'server',
  'foreign',
  'hydration',
  'live',
  'command',
  'check',
  'scaling',
  'waiting',
  'swaps',
  'size',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '15' },
    contenders: { type: 'string' },
    operations: { type: 'string' },
    profile: { type: 'boolean', default: false },
    hidden: { type: 'boolean', default: false },
    write: { type: 'boolean', default: false },
  },
});
const isPartial = Boolean(
  values.contenders || values.operations || values.profile || values.hidden,
);
const unknown = positionals.find((name) => !SUITES.includes(name));
const mistake =
  (unknown && `There is no suite "${unknown}". Choose from ${SUITES.join(', ')}.`) ||
  (!/^[1-9]\d*$/.test(values.rounds) && '--rounds takes a whole number from 1 up.') ||
  (values.write && isPartial && '--write needs whole suites, with no other flag than --rounds.');
if (mistake) {
  console.error(mistake);
  process.exit(1);
}

setUp(BUNDLES);
// These need the packages that the set-up installs.
const { launchBrowser, describeMachine } = await import('./harness/machine.mjs');
const { writeResults } = await import('./harness/write-results.mjs');

const matcher = (pattern) => (name) => new RegExp(pattern ?? '', 'i').test(name);
const browser = await launchBrowser();
const options = {
  browser,
  rounds: Number(values.rounds),
  profile: values.profile,
  hidden: values.hidden,
  wanted: { contender: matcher(values.contenders), operation: matcher(values.operations) },
};
try {
  for (const suite of positionals.length > 0 ? positionals : SUITES) {
    const { run } = await import(`./${suite}/suite.mjs`);
    const { tables, targets, chart } = await run(options);
    const text = [
      ...tables,
      ...(suite === 'size' ? [] : [describeMachine(browser, options.rounds)]),
    ].join('\n\n');
    console.log(`\n## ${suite}\n\n${text}\n`);
    // Targets are for whoever works on Sconce, so they stay out of the manual.
    if (targets && !isPartial) console.log(`${targetsTable(targets())}\n`);
    if (values.write) await writeResults(suite, text, chart);
  }
} finally {
  await browser.close();
}
