/**
 * Makes a function that resolves to the result of a run of `work` that began after the call. A run
 * that is under way may have left too early, so all who call meanwhile share the next.
 */
export function sharedRun<Value>(work: () => Promise<Value>): () => Promise<Value> {
  let last: Promise<Value> | undefined;
  let next: Promise<Value> | undefined;
  return () =>
    (next ??= Promise.resolve(last).then(() => {
      next = undefined;
      return (last = work());
    }));
}
