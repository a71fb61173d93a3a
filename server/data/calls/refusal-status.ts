import type { CallError } from '../../../core/async/call-error.js';

const STATUS = new Map([
  ['forbidden', 403],
  ['not-found', 404],
  ['conflict', 409],
  ['too-large', 413],
  ['rate-limited', 429],
  ['internal', 500],
  ['timeout', 504],
]);

/** The HTTP status of a refused call. */
export const statusOfRefusal = ({ code }: CallError): number => STATUS.get(code) ?? 400;

/** With these, the mutation's own code may have meant to succeed. Its cookies could stand for rows that were rolled back. */
export const isAccident = ({ code }: CallError): boolean =>
  ['conflict', 'too-large', 'timeout', 'unavailable', 'internal'].includes(code);
