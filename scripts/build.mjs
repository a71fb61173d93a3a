// Builds the parts of dist/ that are stale: all of them, or those that are named.
import { parseArgs } from 'node:util';
import { PARTS, staleParts } from './build/stale-parts.mjs';

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { 'no-types': { type: 'boolean' } },
  });
  const wanted = positionals.length > 0 ? positionals : PARTS;
  const parts = staleParts(wanted.filter((part) => !(values['no-types'] && part === 'types')));
  // Messages are not on stdout, where they would spoil the output of `npm pack --json`.
  if (parts.length === 0) {
    console.error('dist/ is up to date.');
  } else {
    const { buildParts } = await import('./build/build-parts.mjs');
    await buildParts(parts);
    console.error(`Built dist/ (${parts.join(', ')}) in ${process.uptime().toFixed(1)} s.`);
  }
} catch (error) {
  console.error(`The build failed: ${error.message}\n${error.frame ?? ''}`);
  process.exit(1);
}
