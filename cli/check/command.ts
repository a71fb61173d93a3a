import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { createProgram, loadTypeScript, readConfig } from '../describe/load-typescript.js';
import { Project, type Ts } from '../describe/project.js';
import { colours, hasColour, tick } from '../terminal.js';
import { slashed } from '../slashed.js';
import { TemplateChecker } from './check-templates.js';

export interface CheckFlags {
  watch?: boolean;
  json?: boolean;
  project?: unknown;
}

/** As `--json` gives it. Lines and columns count from 1. */
interface Finding {
  file: string;
  line: number;
  column: number;
  length: number;
  code: string;
  message: string;
  source: string;
}

function toFinding(
  file: TypeScript.SourceFile | undefined,
  start: number,
  length: number,
  code: string,
  message: string,
): Finding {
  if (file === undefined) {
    return { file: 'tsconfig.json', line: 1, column: 1, length, code, message, source: '' };
  }
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const source = file.text.slice(start - character, file.getLineEndOfPosition(start)).trimEnd();
  const shown = Math.max(1, Math.min(length, source.length - character));
  return {
    file: slashed(relative('.', file.fileName)),
    line: line + 1,
    column: character + 1,
    length: shown,
    code,
    message,
    source,
  };
}

function findAll(
  ts: Ts,
  program: TypeScript.Program,
  configErrors: readonly TypeScript.Diagnostic[],
  paths: string[],
): Finding[] {
  const project = new Project(ts, program);
  const checker = new TemplateChecker(project);
  const isWanted = ({ fileName }: TypeScript.SourceFile): boolean =>
    paths.length === 0 ||
    paths.some((path) => `${slashed(resolve(fileName))}/`.startsWith(`${path}/`));
  const fromTypeScript = ({
    file,
    start = 0,
    length = 0,
    code,
    messageText,
  }: TypeScript.Diagnostic): Finding =>
    toFinding(file, start, length, `TS${code}`, ts.flattenDiagnosticMessageText(messageText, '\n'));
  const own = new Set(project.ownFiles);
  const general = [
    ...configErrors,
    ...program.getOptionsDiagnostics(),
    ...program.getGlobalDiagnostics(),
  ].map(fromTypeScript);
  return general.concat(
    program
      .getSourceFiles()
      .filter(isWanted)
      .flatMap((file) => {
        const syntax = program.getSyntacticDiagnostics(file);
        const types = (syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file)).map(
          fromTypeScript,
        );
        const reports = syntax.length === 0 && own.has(file) ? checker.check(file) : [];
        return [
          ...types,
          ...reports.map(({ start, end, rule, message }) =>
            toFinding(file, start, end - start, rule, message),
          ),
        ].sort((one, other) => one.line - other.line || one.column - other.column);
      }),
  );
}

/** A long line is shown around the place. */
const CONTEXT = 100;

function print(findings: Finding[], isJson: boolean, since: number): void {
  if (isJson) {
    console.log(JSON.stringify(findings));
    return;
  }
  for (const { file, line, column, length, code, message, source } of findings) {
    const from = Math.max(column - 1 - CONTEXT, source.length - source.trimStart().length);
    const shown = source.slice(from, column + CONTEXT).replaceAll('\t', ' ');
    const mark = ' '.repeat(Math.max(0, column - 1 - from)) + '^'.repeat(Math.min(length, CONTEXT));
    console.log(
      `${colours.cyan(`${file}:${line}:${column}:`)} ${message} ${colours.dim(`[${code}]`)}`,
    );
    console.log(source === '' ? '' : `  ${shown}\n  ${colours.red(mark)}\n`);
  }
  if (findings.length === 0) {
    tick('No problems in types or templates', since);
  } else {
    console.log(
      `${colours.red('✗')} ${findings.length} ${findings.length === 1 ? 'problem' : 'problems'}`,
    );
  }
}

export function check(given: unknown[], flags: CheckFlags): void {
  const paths = given.map((path) => slashed(resolve(String(path))));
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw new Error(`There is no file or folder ${missing}.`);
  }
  const ts = loadTypeScript();
  const isJson = flags.json === true;
  // What is named is checked, even if the tsconfig.json leaves it out.
  const files = paths.filter((path) => ts.sys.fileExists(path));
  const other = files.find((file) => !/\.[cm]?[jt]sx?$/.test(file));
  if (other !== undefined) {
    throw new Error(`${other} is no TypeScript or JavaScript file.`);
  }
  function settings(): TypeScript.ParsedCommandLine {
    const config = readConfig(ts, flags.project === undefined ? undefined : String(flags.project));
    const allowJs = files.some((file) => /js.?$/.test(file)) || config.options.allowJs;
    const options = Object.assign(
      config.options,
      { noEmit: true, emitDeclarationOnly: false },
      allowJs && { allowJs },
    );
    return { ...config, options, fileNames: [...new Set([...config.fileNames, ...files])] };
  }

  let config = settings();
  const empty = paths.find(
    (path) => !config.fileNames.some((file) => `${file}/`.startsWith(`${path}/`)),
  );
  if (empty !== undefined) {
    throw new Error(
      `No file in ${empty} is part of the project. See "include" in its tsconfig.json.`,
    );
  }
  if (!flags.watch) {
    const findings = findAll(ts, createProgram(ts, config, false), config.errors, paths);
    print(findings, isJson, 0);
    process.exitCode = findings.length > 0 ? 1 : 0;
    return;
  }
  const quiet = (): void => {};
  const { configFilePath } = config.options;
  const builder = ts.createSemanticDiagnosticsBuilderProgram;
  const listed =
    typeof configFilePath === 'string' && files.length > 0
      ? readConfig(ts, configFilePath).fileNames
      : [];
  const host =
    typeof configFilePath === 'string' && files.every((file) => listed.includes(file))
      ? ts.createWatchCompilerHost(configFilePath, { noEmit: true }, ts.sys, builder, quiet, quiet)
      : ts.createWatchCompilerHost(config.fileNames, config.options, ts.sys, builder, quiet, quiet);
  host.afterProgramCreate = (built) => {
    const since = performance.now();
    config = settings();
    if (hasColour && !isJson) {
      console.clear();
    }
    print(findAll(ts, built.getProgram(), config.errors, paths), isJson, since);
  };
  ts.createWatchProgram(
    host as TypeScript.WatchCompilerHostOfConfigFile<TypeScript.SemanticDiagnosticsBuilderProgram>,
  );
}
