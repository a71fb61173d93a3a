// Tests and demos may be reading dist/ meanwhile, so it is never emptied: all output is made in
// memory, each file is swapped in whole, and what is left over goes last.
import * as fs from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { rollup } from 'rollup';
import { bundles } from '../../rollup.config.mjs';
import { root } from '../root.mjs';
import { PARTS, recordOf, recordPart } from './stale-parts.mjs';

const draftSuffix = '.draft';

function onwarn(warning, warn) {
  // Rollup would leave the import in the output, to fail in the user's hands.
  if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
  // A class could be extended before it is defined.
  if (warning.code === 'CIRCULAR_CHUNK') throw new Error(warning.message);
  // Content holds elements, and elements content, so their writers call each other.
  const isRecursion = warning.ids?.every((id) => /write-\w+\.ts$/.test(id));
  if (!(warning.code === 'CIRCULAR_DEPENDENCY' && isRecursion)) warn(warning);
}

function textOf({ code, source, fileName }) {
  // Rollup writes the list only under its older name. The standard's is `ignoreList`.
  return fileName.endsWith('.map')
    ? source.replace(/"x_google_(ignoreList":\[[\d,]*])/, '$&,"$1')
    : (code ?? source);
}

async function generate({ output: outputOptions, ...inputOptions }) {
  const bundle = await rollup({ ...inputOptions, onwarn });
  const { output } = await bundle.generate(outputOptions);
  await bundle.close();
  return {
    inputs: bundle.watchFiles.filter(isAbsolute),
    files: output.map((file) => [join(outputOptions.dir, file.fileName), textOf(file)]),
  };
}

async function bundlePart(part) {
  const made = await Promise.all(bundles[part].map(generate));
  return {
    inputs: made.flatMap(({ inputs }) => inputs),
    files: new Map(made.flatMap(({ files }) => files)),
  };
}

function replaceFile(path, text) {
  if (fs.existsSync(path) && fs.readFileSync(path, 'utf8') === text) return;
  const draft = `${path}.${process.pid}${draftSuffix}`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(draft, text);
  fs.renameSync(draft, path);
}

/** Removes the files of dist/ that no part wrote. That is not known until each part has a record. */
function removeLeftovers() {
  const records = PARTS.map(recordOf);
  if (records.includes(undefined)) return;
  const written = new Set(records.flatMap(({ outputs }) => Object.keys(outputs)));
  for (const entry of fs.readdirSync(join(root, 'dist'), {
    recursive: true,
    withFileTypes: true,
  })) {
    const path = join(entry.parentPath, entry.name);
    // A draft belongs to another build that is running.
    if (entry.isFile() && !written.has(relative(root, path)) && !path.endsWith(draftSuffix)) {
      fs.rmSync(path, { force: true });
    }
  }
}

/** Builds `parts` of dist/, stale or not. */
export async function buildParts(parts) {
  const started = performance.timeOrigin;
  function publish(part, { inputs, files }) {
    for (const [path, text] of files) replaceFile(path, text);
    recordPart(part, { inputs, outputs: [...files.keys()], started });
  }

  const bundled = parts.filter((part) => part in bundles);
  const made = await Promise.all(bundled.map(bundlePart));
  bundled.forEach((part, index) => publish(part, made[index]));
  if (parts.includes('types')) {
    const { declarations } = await import('./declarations.mjs');
    const { inputs, files } = await declarations();
    const toolSources = Object.keys(recordOf('tools').inputs).map((path) => join(root, path));
    publish('types', { inputs: [...inputs, ...toolSources], files });
  }
  removeLeftovers();
}
