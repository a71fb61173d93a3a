import { relative, resolve } from 'node:path';
import type { Package } from 'custom-elements-manifest';
import { counted } from '../../../server/data/counted.js';
import { createProgram } from '../../project/describe/create-program.js';
import { loadTypeScript } from '../../project/describe/load-typescript.js';
import { fileOf, readConfigs } from '../../project/describe/read-config.js';
import { tick } from '../../terminal/terminal.js';
import { manifestFiles } from './manifest-files.js';
import { warnOfMissingExports } from './missing-exports.js';
import { builtModule, manifestPath, projectsToDescribe } from './package-layout.js';
import { warnOfMissingModules } from './wrappers/missing-modules.js';
import { writeFiles } from './write-files.js';

const FILE_NOT_FOUND = 6053;

export function writeManifest(flags: { out?: unknown; project?: unknown }): void {
  const ts = loadTypeScript();
  const configs = readConfigs(ts, flags.project);
  const described = projectsToDescribe(configs);
  const programs = described.map((each) => createProgram(ts, each, configs, { readsDocs: true }));
  const [problem] = [
    ...described.flatMap(({ errors }) => errors),
    ...programs.flatMap((program) => [
      ...program.getOptionsDiagnostics().filter(({ code }) => code === FILE_NOT_FOUND),
      ...program.getSyntacticDiagnostics(),
    ]),
  ];
  if (problem !== undefined) {
    const message = ts.flattenDiagnosticMessageText(problem.messageText, '\n');
    throw new Error(
      `${problem.file ? `${relative('.', problem.file.fileName)}: ` : ''}${message} Nothing was written.`,
    );
  }
  const customElements = manifestPath();
  const out = resolve(String(flags.out ?? 'types'));
  const [files, count] = manifestFiles(ts, programs, {
    root: process.cwd(),
    manifest: resolve(customElements),
    out,
    moduleOf: (file) => builtModule(ts, configs, file),
  });
  if (count === 0) {
    const read = described.map((each) => relative('.', fileOf(each) ?? '.') || 'this folder');
    throw new Error(
      `No file of the project (${read.join(', ')}) calls define() with a tag's name, so nothing was written.`,
    );
  }
  writeFiles(files, out);
  const manifest = JSON.parse(files.get(resolve(customElements))!) as Package;
  warnOfMissingModules(manifest);
  warnOfMissingExports(manifest.modules.map(({ path }) => path));
  tick(
    `Described ${counted(count, 'element')} in ${customElements}, with types in ${relative('.', out) || '.'}`,
    0,
  );
}
