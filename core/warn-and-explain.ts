// Not exported. It is outside core/reactive/, whose code every page loads.

const explained = new Set<string>();

/** As `warn` in core/reactive/report.ts, for the warnings that servers and tests give in every build. */
export function warnAndExplain(code: string, message: string): void {
  console.warn(`${message} [${code}]`);
  if (!explained.has(code)) {
    explained.add(code);
    console.info(`Explanation: node_modules/sconce/docs/warnings.md#${code}`);
  }
}
