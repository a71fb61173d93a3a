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
