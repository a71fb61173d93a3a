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

/** The limits that one function may have of its own. The others are about a socket or a process. */
export const OWN_LIMITS = {
  mutation: ['messageSize', 'depth', 'rows', 'callsPerSecond', 'queryTime'],
  query: ['messageSize', 'depth', 'rows', 'callsPerSecond', 'queryTime', 'accessAge'],
} as const;

/** The limits that one query or mutation can set for itself. */
export type OwnLimits<Kind extends keyof typeof OWN_LIMITS> = Partial<
  Pick<Limits, (typeof OWN_LIMITS)[Kind][number]>
>;

export function checkLimits(owner: string, given: Partial<Limits>, known: readonly string[]): void {
  checkOptions(owner, given, known);
  for (const [name, value] of Object.entries(given)) {
    const isRate = name === 'callsPerSecond';
    if (!((isRate ? Number.isFinite : Number.isInteger)(value) && value > 0 && value < 2 ** 31)) {
      const range = isRate ? 'a number above 0, up' : 'a whole number from 1';
      throw new RangeError(`limits.${name} must be ${range} to 2,147,483,647, not ${value}.`);
    }
  }
}

export function toLimits(given: Partial<Limits> = {}): Limits {
  checkLimits('limits', given, Object.keys(DEFAULT_LIMITS));
  return { ...DEFAULT_LIMITS, ...given };
}
