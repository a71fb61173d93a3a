import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type TypeScript from 'typescript';
import { createProgram } from '../../project/describe/create-program.js';
import { Project, type Ts } from '../../project/describe/project.js';
import { type Config, fileOf, readConfigs } from '../../project/describe/read-config.js';
import { isWithin } from '../../project/is-within.js';
import { slashed } from '../../project/slashed.js';
import { TemplateChecker } from './check-templates.js';
import {
  aboutConfig,
  brokenPackage,
  type Finding,
  findInFile,
  fromTypeScript,
} from './findings.js';

/** What the command was asked to check. */
export interface Request {
  /** The value of `--project`. */
  readonly project: unknown;
  /** Files and folders. With none, everything is checked. */
  readonly paths: string[];
}

export interface Outcome {
  readonly findings: Finding[];
  readonly fileCount: number;
}

/** The project that has the nearest file to this one. */
function nearestTo(file: string, configs: Config[]): Config {
  for (let path = file; path !== dirname(path); path = dirname(path)) {
    const found = configs.find(({ fileNames }) => fileNames.some((each) => isWithin(each, path)));
    if (found !== undefined) {
      return found;
    }
  }
  return configs[0];
}

/** The settings of each project. A file that is named is checked, even if they all leave it out. */
export function configsFor(ts: Ts, { project, paths }: Request): Config[] {
  const configs = readConfigs(ts, project);
  for (const file of paths.filter((path) => ts.sys.fileExists(path))) {
    const { fileNames, options } = nearestTo(file, configs);
    if (!fileNames.includes(file)) {
      fileNames.push(file);
      Object.assign(options, /js.?$/.test(file) && { allowJs: true });
    }
  }
  return configs;
}

/** An error for each thing that was asked for, and of which no file was checked. */
function unchecked({ project, paths }: Request, configs: Config[], checked: string[]): Finding[] {
  const isEmpty = (path: string): boolean => !checked.some((file) => isWithin(file, path));
  const settings = configs.flatMap((config) => fileOf(config) ?? []);
  const named = settings.map((file) => slashed(relative('.', file))).join(', ');
  const advice = named
    ? `See "include", "files", "references" and "allowJs" in ${named}.`
    : 'There is no tsconfig.json here or above.';
  // The tsconfig.json that was found may be that of a workspace, which leaves this package out.
  const isPackage = project === undefined && checked.length > 0 && existsSync('package.json');
  const isInherited = isPackage && settings.length > 0 && !isWithin(settings[0], '.');
  const places = paths.length > 0 ? paths : isInherited ? [slashed(process.cwd())] : [];
  const messages =
    places.length === 0 && checked.length === 0
      ? ['Nothing was checked, because the project has no source file.']
      : places
          .filter(isEmpty)
          .map(
            (path) =>
              `Nothing was checked in ${path}: no source file there is part of the project.`,
          );
  return messages.map((message) =>
    aboutConfig(configs[0], 'not-checked', `${message} Declaration files do not count. ${advice}`),
  );
}

/** Checks each project with its own options. `onProject` is shown each, before it is checked. */
export function checkProjects(
  ts: Ts,
  request: Request,
  configs: Config[],
  onProject?: (project: Project) => void,
): Outcome {
  const { paths } = request;
  const isWanted = (file: string): boolean =>
    paths.length === 0 || paths.some((path) => isWithin(file, path));
  const findings: Finding[] = [];
  const checked = new Set<string>();
  // Two projects may share a file, and word the same fault differently.
  const keyOf = ({ file, line, column, code, source, message }: Finding): string =>
    JSON.stringify([file, line, column, code, source || message]);
  for (const config of configs) {
    const overrides = { noEmit: true, emitDeclarationOnly: false, noCheck: false };
    const program = createProgram(ts, config, configs, { readsDocs: false, overrides });
    const project = new Project(ts, program);
    onProject?.(project);
    const checker = new TemplateChecker(project);
    const files = program.getSourceFiles().filter(({ fileName }) => isWanted(fileName));
    const counts = (file: TypeScript.SourceFile): boolean =>
      file.isDeclarationFile
        ? paths.includes(file.fileName) && !config.options.skipLibCheck
        : project.isOwn(file) && !file.fileName.endsWith('.json');
    files.filter(counts).forEach(({ fileName }) => checked.add(fileName));
    const general = [
      ...config.errors,
      ...program.getOptionsDiagnostics(),
      ...program.getGlobalDiagnostics(),
    ];
    const earlier = new Set(findings.map(keyOf));
    const found = [
      ...general.map((error) => fromTypeScript(ts, config, error)),
      ...brokenPackage(project, config),
      ...files.flatMap((file) => findInFile(project, config, checker, file)),
    ];
    found.filter((each) => !earlier.has(keyOf(each))).forEach((each) => findings.push(each));
  }
  return {
    findings: [...findings, ...unchecked(request, configs, [...checked])],
    fileCount: checked.size,
  };
}
