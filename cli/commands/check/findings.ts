import { relative, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { counted } from '../../../server/data/counted.js';
import { Project, type Ts } from '../../project/describe/project.js';
import { slashed } from '../../project/slashed.js';
import { colours, tick } from '../../terminal/terminal.js';
import { TemplateChecker } from './check-templates.js';
import type { Severity } from './report.js';

/** As `--json` gives it. Lines and columns count from 1. */
interface Finding {
  file: string;
  line: number;
  column: number;
  length: number;
  severity: Severity;
  code: string;
  message: string;
  source: string;
}

/** Whether the file is `path`, or in it. */
export const isWithin = (file: string, path: string): boolean =>
  `${slashed(resolve(file))}/`.startsWith(`${path}/`);

function toFinding(
  file: TypeScript.SourceFile | undefined,
  start: number,
  length: number,
  code: string,
  message: string,
  severity: Severity = 'error',
): Finding {
  if (file === undefined) {
    return {
      file: 'tsconfig.json',
      line: 1,
      column: 1,
      length,
      severity,
      code,
      message,
      source: '',
    };
  }
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const source = file.text.slice(start - character, file.getLineEndOfPosition(start)).trimEnd();
  const shown = Math.max(1, Math.min(length, source.length - character));
  return {
    file: slashed(relative('.', file.fileName)),
    line: line + 1,
    column: character + 1,
    length: shown,
    severity,
    code,
    message,
    source,
  };
}

/** TypeScript's errors and those of the templates: in the files and folders of `paths`, or with none in all. */
export function findAll(
  ts: Ts,
  program: TypeScript.Program,
  configErrors: readonly TypeScript.Diagnostic[],
  paths: string[],
): Finding[] {
  const project = new Project(ts, program);
  const checker = new TemplateChecker(project);
  const isWanted = ({ fileName }: TypeScript.SourceFile): boolean =>
    paths.length === 0 || paths.some((path) => isWithin(fileName, path));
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
          ...reports.map(({ start, end, rule, message, severity }) =>
            toFinding(file, start, end - start, rule, message, severity),
          ),
        ].sort((one, other) => one.line - other.line || one.column - other.column);
      }),
  );
}

/** A long line is shown around the place. */
const CONTEXT = 100;

export function printFindings(findings: Finding[], isJson: boolean, since: number): void {
  if (isJson) {
    console.log(JSON.stringify(findings));
    return;
  }
  for (const { file, line, column, length, severity, code, message, source } of findings) {
    const from = Math.max(column - 1 - CONTEXT, source.length - source.trimStart().length);
    const shown = source.slice(from, column + CONTEXT).replaceAll('\t', ' ');
    const mark = ' '.repeat(Math.max(0, column - 1 - from)) + '^'.repeat(Math.min(length, CONTEXT));
    const paint = severity === 'error' ? colours.red : colours.yellow;
    const label = severity === 'error' ? '' : `${paint('warning:')} `;
    console.log(
      `${colours.cyan(`${file}:${line}:${column}:`)} ${label}${message} ${colours.dim(`[${code}]`)}`,
    );
    console.log(source === '' ? '' : `  ${shown}\n  ${paint(mark)}\n`);
  }
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = counted(findings.length - errors, 'warning');
  if (findings.length === 0) {
    tick('No problems in types or templates', since);
  } else if (errors === 0) {
    console.log(`${colours.yellow('!')} ${warnings}, and no errors`);
  } else {
    const more = errors < findings.length ? ` and ${warnings}` : '';
    console.log(`${colours.red('✗')} ${counted(errors, 'problem')}${more}`);
  }
}
