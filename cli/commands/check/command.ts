import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type TypeScript from 'typescript';
import { createProgram } from '../../project/describe/create-program.js';
import { loadTypeScript } from '../../project/describe/load-typescript.js';
import { readConfig } from '../../project/describe/read-config.js';
import type { Ts } from '../../project/describe/project.js';
import { slashed } from '../../project/slashed.js';
import { hasColour } from '../../terminal/terminal.js';
import { findAll, isWithin, printFindings } from './findings.js';

interface CheckFlags {
  watch?: boolean;
  json?: boolean;
  project?: unknown;
}

/** The project's settings, with `files` in it: what is named is checked, even if the tsconfig.json leaves it out. */
function settingsWith(ts: Ts, project: unknown, files: string[]): TypeScript.ParsedCommandLine {
  const config = readConfig(ts, project);
  // In place, since a copy would lose the fields that TypeScript hides in it.
  const options = Object.assign(
    config.options,
    { noEmit: true, emitDeclarationOnly: false },
    files.some((file) => /js.?$/.test(file)) && { allowJs: true },
  );
  return { ...config, options, fileNames: [...new Set([...config.fileNames, ...files])] };
}

/** Calls `onProgram` now and after each edit. */
function watch(
  ts: Ts,
  { fileNames, options }: TypeScript.ParsedCommandLine,
  files: string[],
  onProgram: (program: TypeScript.Program) => void,
): void {
  const quiet = (): void => {};
  const builder = ts.createSemanticDiagnosticsBuilderProgram;
  const configFile = options.configFilePath as string | undefined;
  const listed = configFile && files.length > 0 ? readConfig(ts, configFile).fileNames : [];
  // A host that follows the tsconfig.json sees new files too, but cannot take any that it leaves out.
  const host =
    configFile && files.every((file) => listed.includes(file))
      ? ts.createWatchCompilerHost(configFile, { noEmit: true }, ts.sys, builder, quiet, quiet)
      : ts.createWatchCompilerHost(fileNames, options, ts.sys, builder, quiet, quiet);
  host.afterProgramCreate = (built) => onProgram(built.getProgram());
  ts.createWatchProgram(
    host as TypeScript.WatchCompilerHostOfConfigFile<TypeScript.SemanticDiagnosticsBuilderProgram>,
  );
}

export function check(given: unknown[], flags: CheckFlags): void {
  const paths = given.map((path) => slashed(resolve(String(path))));
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw new Error(`There is no file or folder ${missing}.`);
  }
  const ts = loadTypeScript();
  const files = paths.filter((path) => ts.sys.fileExists(path));
  const other = files.find((file) => !/\.[cm]?[jt]sx?$/.test(file));
  if (other !== undefined) {
    throw new Error(`${other} is no TypeScript or JavaScript file.`);
  }
  const config = settingsWith(ts, flags.project, files);
  const empty = paths.find((path) => !config.fileNames.some((file) => isWithin(file, path)));
  if (empty !== undefined) {
    throw new Error(
      `No file in ${empty} is part of the project. See "include" in its tsconfig.json.`,
    );
  }

  const isJson = flags.json === true;
  if (flags.watch) {
    watch(ts, config, files, (program) => {
      const since = performance.now();
      const { errors } = readConfig(ts, flags.project);
      if (hasColour && !isJson) {
        console.clear();
      }
      printFindings(findAll(ts, program, errors, paths), isJson, since);
    });
  } else {
    const findings = findAll(ts, createProgram(ts, config, false), config.errors, paths);
    printFindings(findings, isJson, 0);
    process.exitCode = findings.some(({ severity }) => severity === 'error') ? 1 : 0;
  }
}
