type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'>;

/** The fake timers of Sinon, Vitest and Jest keep the functions that they have replaced. */
function real<Name extends keyof Timers>(name: Name): Timers[Name] {
  const timer = globalThis[name] as Timers[Name] & { clock?: Record<string, Timers[Name]> };
  return timer.clock?.[`_${name}`] ?? timer;
}

const start = real('setTimeout');
const stop = real('clearTimeout');

/** Calls `work` after `delay` ms of real time, unless the returned function is called first. */
export function after(delay: number, work: () => void): () => void {
  const timer = start(work, delay);
  return () => stop(timer);
}
