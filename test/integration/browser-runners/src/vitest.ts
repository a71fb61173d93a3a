import { it, vi } from 'vitest';

export { afterEach, beforeAll, beforeEach, describe, it } from 'vitest';

export const itWithin = (limit, title, test) => it(title, test, limit);

/** The returned function puts the real timers back. */
export function stopTime() {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
}
