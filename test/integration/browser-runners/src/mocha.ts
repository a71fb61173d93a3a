export const { afterEach, before: beforeAll, beforeEach, describe, it } = globalThis;

export const itWithin = (limit, title, test) => it(title, test).timeout(limit);

/** Mocha has no fake timers of its own. The returned function puts the real ones back. */
export function stopTime() {
  const { setTimeout, requestAnimationFrame } = globalThis;
  Object.assign(globalThis, { setTimeout: () => 0, requestAnimationFrame: () => 0 });
  return () => Object.assign(globalThis, { setTimeout, requestAnimationFrame });
}
