// Builds dist/. `--no-types` skips the declarations, which take longest.
// Tests and demos may be reading dist/ meanwhile, so it is never emptied: all output is made in
// memory, each file is swapped in whole, and what is left over goes last.
import * as fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { rollup } from 'rollup';
import configs from '../rollup.config.mjs';
import { root } from './root.mjs';

const dist = join(root, 'dist');
const types = join(dist, 'types') + sep;
const draftSuffix = '.draft';

function onwarn(warning, warn) {
  // Rollup would leave the import in the output, to fail in the user's hands.
  if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
  // Content holds elements, and elements content, so their writers call each other.
  const isRecursion = warning.ids?.every((id) => /write-\w+\.ts$/.test(id));
  if (!(warning.code === 'CIRCULAR_DEPENDENCY' && isRecursion)) warn(warning);
}

async function generate({ output: outputOptions, ...inputOptions }) {
  const bundle = await rollup({ ...inputOptions, onwarn });
  const { output } = await bundle.generate(outputOptions);
  await bundle.close();
  return output.map((file) => [join(outputOptions.dir, file.fileName), file.code ?? file.source]);
}

function replaceFile(path, text) {
  if (fs.existsSync(path) && fs.readFileSync(path, 'utf8') === text) return;
  const draft = `${path}.${process.pid}${draftSuffix}`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(draft, text);
  fs.renameSync(draft, path);
}

/** Makes `files` the only ones in the part of dist/ that `covers` accepts. */
function publish(files, covers) {
  for (const [path, text] of files) replaceFile(path, text);
  for (const entry of fs.readdirSync(dist, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    // A draft belongs to another build that is running.
    if (entry.isFile() && covers(path) && !files.has(path) && !path.endsWith(draftSuffix)) {
      fs.rmSync(path, { force: true });
    }
  }
}

try {
  const { values } = parseArgs({ options: { 'no-types': { type: 'boolean' } } });
  const bundles = await Promise.all(configs.map(generate));
  publish(new Map(bundles.flat()), (path) => !path.startsWith(types));

  if (!values['no-types']) {
    const { declarations } = await import('./build/declarations.mjs');
    publish(await declarations(), (path) => path.startsWith(types));
  }
  // Not on stdout, where it would spoil the output of `npm pack --json`.
  console.error(`Built dist/ in ${process.uptime().toFixed(1)} s.`);
} catch (error) {
  console.error(`The build failed: ${error.message}\n${error.frame ?? ''}`);
  process.exit(1);
}
