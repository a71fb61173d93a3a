import { named } from '../reactive/naming.js';

/** Refuses a wrong argument where it is given, not when the first message comes. */
export function requireFunction(caller: string, value: unknown, expected = 'a function'): void {
  if (typeof value !== 'function') {
    throw new TypeError(named(`${caller}() needs ${expected}.`));
  }
}
