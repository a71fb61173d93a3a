import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { slashed } from '../slashed.js';
import type { Ts } from './project.js';

export type Config = TypeScript.ParsedCommandLine;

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

/** The file that the settings came from, if there is one. */
export const fileOf = ({ options }: Pick<Config, 'options'>): string | undefined =>
  options.configFilePath as string | undefined;

export const defaultConfig = (ts: Ts, folder: string): Config =>
  ts.parseJsonConfigFileContent(DEFAULT_CONFIG, ts.sys, folder);

function readConfig(ts: Ts, file: string): Config {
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

/** The paths of the settings that a project refers to. Some may not exist, which its program reports. */
export const referencesOf = (ts: Ts, references: Config['projectReferences'] = []): string[] =>
  references.map((reference) => ts.resolveProjectReferencePath(reference));

/** The settings in `files`, and then those that their `references` lead to, each once. */
export function withReferences(ts: Ts, files: string[]): Config[] {
  const paths = new Set(files.map(slashed));
  const configs: Config[] = [];
  for (const path of paths) {
    if (ts.sys.fileExists(path)) {
      const config = readConfig(ts, path);
      configs.push(config);
      referencesOf(ts, config.projectReferences).forEach((each) => paths.add(each));
    }
  }
  return configs;
}

/** The settings that `--project` names, or the nearest tsconfig.json, and then all that they refer to. */
export function readConfigs(ts: Ts, given: unknown): Config[] {
  const path =
    given === undefined ? ts.findConfigFile(process.cwd(), existsSync) : resolve(String(given));
  if (path === undefined) {
    return [defaultConfig(ts, process.cwd())];
  }
  const file = ts.sys.directoryExists(path) ? join(path, 'tsconfig.json') : path;
  if (!ts.sys.fileExists(file)) {
    throw new Error(`There is no file ${file}.`);
  }
  return withReferences(ts, [file]);
}
