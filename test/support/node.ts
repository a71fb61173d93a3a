import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

/** Collects what goes to `reportError` until the test ends. */
export function captureErrors() {
  const errors = [];
  globalThis.reportError = (error) => errors.push(error);
  onTestFinished(() => delete globalThis.reportError);
  return errors;
}

/** Whether the garbage collector can take what `reference` points to. */
export async function isCollected(reference) {
  for (let attempt = 0; attempt < 5; attempt++) {
    // A WeakRef holds its target until the task that touched it has ended.
    await new Promise(setImmediate);
    globalThis.gc();
    if (reference.deref() === undefined) {
      return true;
    }
  }
  return false;
}

/** Runs `source` in a process where V8 looks at the stack in almost every loop, and returns what it prints. */
export async function runWithFrequentStackChecks(source) {
  // Set from within, since a flag that this version of V8 lacks would keep Node from starting.
  const setFlags = `import v8 from 'node:v8'; v8.setFlagsFromString('--no-opt --interrupt-budget=50');`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--conditions=development',
    '--input-type=module',
    '--eval',
    setFlags + source,
  ]);
  return stdout.trim();
}
