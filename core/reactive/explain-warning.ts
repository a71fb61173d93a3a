const explained = /* @__PURE__ */ new Set<string>();

/**
 * Says where a warning is explained, once for each code. This is a message of its own, since users'
 * tests expect a warning to be one text that ends with its code.
 */
export function explainWarning(code: string): void {
  if (explained.has(code)) {
    return;
  }
  explained.add(code);
  const text = `Explanation: node_modules/sconce/docs/warnings.md#${code}`;
  // In Node, console.info would write into the data that a script prints.
  const stderr = globalThis.process?.stderr;
  if (stderr) {
    stderr.write(`${text}\n`);
  } else {
    console.info(text);
  }
}
