import type { Limits } from '../../app/backend.js';
import { checkOptions } from '../check-options.js';

export const DEFAULT_LIMITS: Limits = {
  messageSize: 1_000_000,
  depth: 32,
  rows: 10_000,
  watches: 200,
  connections: 20_000,
  callsPerSecond: 200,
  queryTime: 10_000,
  backlog: 1_000_000,
  accessAge: 10_000,
};

export function toLimits(given: Partial<Limits> = {}): Limits {
  checkOptions('limits', given, Object.keys(DEFAULT_LIMITS));
  for (const [name, value] of Object.entries(given)) {
    if (!(Number.isInteger(value) && value > 0 && value < 2 ** 31)) {
      throw new RangeError(
        `limits.${name} is a whole number from 1 to 2,147,483,647, not ${value}.`,
      );
    }
  }
  return { ...DEFAULT_LIMITS, ...given };
}
