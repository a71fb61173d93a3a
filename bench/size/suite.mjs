import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { markdownTable } from '../harness/report.mjs';
import { compileStencil } from '../harness/stencil.mjs';
import { budgets, counter, sourceOf } from './budgets.mjs';
import { brotliSize, bundlers } from './measure.mjs';

const kilobytes = (bytes) => (bytes / 1000).toFixed(2);

export async function run() {
  const { element } = await compileStencil(join(root, 'bench/size/x-counter.tsx'));
  const counters = {
    Lit: sourceOf('lit-counter.js'),
    'Lit signals': sourceOf('lit-signals-counter.js'),
    Stencil: `import ${JSON.stringify(element)};`,
    Sconce: counter.source,
  };
  const targets = [];
  const counterRows = [];
  for (const [bundler, bundle] of Object.entries(bundlers)) {
    const sizes = {};
    for (const [name, source] of Object.entries(counters)) {
      sizes[name] = brotliSize(await bundle(source));
    }
    counterRows.push([bundler, ...Object.values(sizes).map(kilobytes)]);
    targets.push([`A counter, by ${bundler}`, sizes.Sconce, counter.targets[bundler]]);
  }
  const entryRows = [];
  for (const [name, { source, limit }] of Object.entries(budgets)) {
    const size = brotliSize(await bundlers.Rollup(source));
    entryRows.push([name, kilobytes(size)]);
    targets.push([name, size, limit]);
  }
  const fileRows = ['sconce.min.js', 'elements.min.js'].map((name) => [
    `\`${name}\``,
    kilobytes(brotliSize(readFileSync(join(root, 'dist', name)))),
  ]);
  return {
    tables: [
      markdownTable([['A counter element, kB', ...Object.keys(counters)], ...counterRows]),
      markdownTable([['Bundle by Rollup, with all that it imports', 'kB'], ...entryRows]),
      markdownTable([['File for a page without a build', 'kB'], ...fileRows]),
    ],
    targets: () => targets.map(([name, size, limit]) => [`${name}, kB`, size / 1000, limit / 1000]),
  };
}
