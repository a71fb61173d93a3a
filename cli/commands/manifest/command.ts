import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { counted } from '../../../server/data/counted.js';
import { createProgram } from '../../project/describe/create-program.js';
import { loadTypeScript } from '../../project/describe/load-typescript.js';
import { readConfig } from '../../project/describe/read-config.js';
import { readText } from '../../project/read-text.js';
import { tick } from '../../terminal/terminal.js';
import { BANNER } from './framework-types.js';
import { manifestFiles } from './manifest-files.js';

export function writeManifest(flags: { out?: unknown; project?: unknown }): void {
  const ts = loadTypeScript();
  const config = readConfig(ts, flags.project);
  const program = createProgram(ts, config, true);
  const [problem] = [...config.errors, ...program.getSyntacticDiagnostics()];
  if (problem !== undefined) {
    const message = ts.flattenDiagnosticMessageText(problem.messageText, '\n');
    throw new Error(
      `${problem.file ? `${relative('.', problem.file.fileName)}: ` : ''}${message} Nothing was written.`,
    );
  }
  const { customElements = 'custom-elements.json' } = (
    existsSync('package.json') ? JSON.parse(readText('package.json')) : {}
  ) as { customElements?: string };
  const out = resolve(String(flags.out ?? 'types'));
  const emitting = {
    ...config,
    options: { ...config.options, noEmit: false, emitDeclarationOnly: false },
  };
  const [files, count] = manifestFiles(ts, program, {
    root: process.cwd(),
    manifest: resolve(customElements),
    out,
    moduleOf: (file) =>
      config.options.outDir && config.fileNames.includes(file)
        ? ts.getOutputFileNames(emitting, file, false)[0]
        : file.replace(/\.([cm]?)tsx?$/, '.$1js'),
  });
  if (count === 0) {
    throw new Error(
      "No file of the project calls define() with a tag's name, so nothing was written.",
    );
  }
  const foreign = [...files.keys()].find(
    (path) =>
      !path.endsWith('.json') && existsSync(path) && !readText(path).startsWith(BANNER.trim()),
  );
  if (foreign !== undefined) {
    throw new Error(
      `${relative('.', foreign)} was not made by this command, so nothing was written. Choose another folder with --out.`,
    );
  }
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  tick(
    `Described ${counted(count, 'element')} in ${customElements}, with types in ${relative('.', out) || '.'}`,
    0,
  );
}
