import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type TypeScript from 'typescript';
import type { Ts } from './project.js';

/** For a project without a tsconfig.json. */
const DEFAULT_CONFIG = {
  compilerOptions: {
    target: 'ES2022',
    lib: ['ES2023', 'DOM', 'DOM.Iterable'],
    module: 'ESNext',
    moduleResolution: 'bundler',
    strict: true,
    allowJs: true,
    skipLibCheck: true,
  },
  exclude: ['node_modules', 'dist'],
};

/** The settings in the file that `--project` names, or in the nearest tsconfig.json. */
export function readConfig(ts: Ts, given: unknown): TypeScript.ParsedCommandLine {
  const file =
    given === undefined ? ts.findConfigFile(process.cwd(), existsSync) : resolve(String(given));
  if (file === undefined) {
    return ts.parseJsonConfigFileContent(DEFAULT_CONFIG, ts.sys, process.cwd());
  }
  if (!ts.sys.fileExists(file)) {
    throw new Error(`There is no file ${file}.`);
  }
  const json = ts.readJsonConfigFile(file, ts.sys.readFile);
  const config = ts.parseJsonSourceFileConfigFileContent(
    json,
    ts.sys,
    dirname(file),
    undefined,
    file,
  );
  return { ...config, errors: [...ts.getConfigFileParsingDiagnostics(config)] };
}
