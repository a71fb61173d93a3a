import { counted } from '../../../server/data/counted.js';
import { colours, tick } from '../../terminal/terminal.js';
import type { Outcome } from './check-projects.js';

/** A long line is shown around the place. */
const CONTEXT = 100;

export function printFindings(
  { findings, fileCount }: Outcome,
  isJson: boolean,
  since: number,
): void {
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
    tick(`No problems in types or templates, in ${counted(fileCount, 'file')}`, since);
  } else if (errors === 0) {
    console.log(`${colours.yellow('!')} ${warnings}, and no errors`);
  } else {
    const more = errors < findings.length ? ` and ${warnings}` : '';
    console.log(`${colours.red('✗')} ${counted(errors, 'problem')}${more}`);
  }
}
