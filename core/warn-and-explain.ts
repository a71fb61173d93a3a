// No entry of the package.
import { explainWarning } from './reactive/explain-warning.js';

/** As `warn` in core/reactive/report.ts, for the warnings that servers and tests give in every build. */
export function warnAndExplain(code: string, message: string): void {
  console.warn(`${message} [${code}]`);
  explainWarning(code);
}
