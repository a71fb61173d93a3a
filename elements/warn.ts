const explained = /* @__PURE__ */ new Set<string>();

/** Development only. It warns as the core's `warn` does, which is not in the public API. */
export function warn(code: string, message: string): void {
  console.warn(`${message} [${code}]`);
  if (!explained.has(code)) {
    explained.add(code);
    console.info(`Explanation: node_modules/sconce/docs/warnings.md#${code}`);
  }
}
