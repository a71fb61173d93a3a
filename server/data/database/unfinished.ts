const unfinished = new Set<Promise<unknown>>();

/** Makes a backend that closes wait for `work`. */
export function finishBeforeClose<Value>(work: Promise<Value>): Promise<Value> {
  const forget = (): boolean => unfinished.delete(work);
  unfinished.add(work);
  work.then(forget, forget);
  return work;
}

/** Waits for all such work, and for what that starts. False if `patience` ms were not enough. */
export async function finishAll(patience: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<false>((resolve) => (timer = setTimeout(resolve, patience, false)));
  while (unfinished.size > 0) {
    if (!(await Promise.race([Promise.allSettled(unfinished), timeUp]))) {
      unfinished.clear();
      return false;
    }
  }
  clearTimeout(timer);
  return true;
}
