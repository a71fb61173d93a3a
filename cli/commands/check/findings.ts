import { join, relative } from 'node:path';
import type TypeScript from 'typescript';
import type { Project, Ts } from '../../project/describe/project.js';
import { type Config, fileOf } from '../../project/describe/read-config.js';
import { findPackage, readJson } from '../../project/packages.js';
import { slashed } from '../../project/slashed.js';
import type { TemplateChecker } from './check-templates.js';
import type { Severity } from './report.js';

/** As `--json` gives it. Lines and columns count from 1. */
export interface Finding {
  file: string;
  line: number;
  column: number;
  length: number;
  severity: Severity;
  code: string;
  message: string;
  source: string;
}

/** An error that has no place in any file. */
export function aboutConfig(config: Config, code: string, message: string): Finding {
  const file = slashed(relative('.', fileOf(config) ?? 'tsconfig.json'));
  return { file, line: 1, column: 1, length: 0, severity: 'error', code, message, source: '' };
}

/** Otherwise the only sign would be that the elements of its dependencies are unknown. */
export function brokenPackage({ folder }: Project, config: Config): Finding[] {
  const owner = findPackage(folder);
  const path = owner && join(owner.folder, 'package.json');
  if (path === undefined || readJson(path) !== undefined) {
    return [];
  }
  const message = 'This file is not valid JSON, so the elements of its dependencies are not known.';
  const file = slashed(relative('.', path));
  return [{ ...aboutConfig(config, 'not-checked', message), file, severity: 'warning' }];
}

function toFinding(
  file: TypeScript.SourceFile,
  start: number,
  length: number,
  code: string,
  message: string,
  severity: Severity = 'error',
): Finding {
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

export function fromTypeScript(
  ts: Ts,
  config: Config,
  { file, start = 0, length = 0, code, messageText }: TypeScript.Diagnostic,
): Finding {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return file
    ? toFinding(file, start, length, `TS${code}`, message)
    : aboutConfig(config, `TS${code}`, message);
}

/** Without Sconce's types no template is known for one, and in JavaScript the compiler does not say so. */
function blindImports(
  { ts, checker }: Project,
  file: TypeScript.SourceFile,
  errors: readonly TypeScript.Diagnostic[],
): Finding[] {
  const message =
    'The types of "sconce" were not found, so the templates in this file were not checked. ' +
    'Install it, and set "moduleResolution" to "bundler" or "nodenext".';
  return file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => moduleSpecifier as TypeScript.StringLiteral)
    .filter(
      (name) =>
        name.text === 'sconce' &&
        !checker.getSymbolAtLocation(name)?.declarations?.some(ts.isSourceFile) &&
        !errors.some(({ start }) => start === name.getStart()),
    )
    .map((name) => toFinding(file, name.getStart(), name.getWidth(), 'not-checked', message));
}

/** TypeScript's errors in one file and, if it is the project's own, those of its templates. */
export function findInFile(
  project: Project,
  config: Config,
  checker: TemplateChecker,
  file: TypeScript.SourceFile,
): Finding[] {
  const { ts, program } = project;
  const syntax = program.getSyntacticDiagnostics(file);
  const errors = syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file);
  const findings = errors.map((error) => fromTypeScript(ts, config, error));
  if (syntax.length === 0 && project.isOwn(file)) {
    findings.push(...blindImports(project, file, errors));
    for (const { start, end, rule, message, severity } of checker.check(file)) {
      findings.push(toFinding(file, start, end - start, rule, message, severity));
    }
  }
  return findings.sort((one, other) => one.line - other.line || one.column - other.column);
}
