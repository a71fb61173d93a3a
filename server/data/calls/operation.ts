import { CallError } from '../../../core/async/call-error.js';
import type { Target } from '../../../core/live/callable.js';
import type { Limits } from '../../app/backend.js';
import type { Isolation } from '../database/transaction.js';

/**
 * What `src/auth.server.ts` gives. Add your own fields to it:
 *
 * @example
 * declare module 'sconce/data' { interface User { name: string } }
 */
export interface User {
  readonly [field: string]: unknown;
}

/** What `run` knows of its call. */
export interface CallContext {
  readonly user: User | undefined;
  /** The call's own request, the page's, or for a watch the socket's. Its body has been read. */
  readonly request: Request;
  /** They go into the response. A watch has none. */
  readonly headers: Headers;
}

/** What a mutation's `run` knows of its call. */
export interface MutationContext extends CallContext {
  /** The caller's IP address, as rate limits count it: an IPv6 /64 is one address. Empty in a script. */
  readonly address: string;
  /** Runs `callback` once, after the transaction has committed. Use it for mail and other outside effects. */
  readonly afterCommit: (callback: () => unknown) => void;
}

/** What `access` allowed a visitor. For a model's reads, it is the filter of the rows. */
export type Grant = Record<string, unknown>;

export interface Call {
  readonly context: CallContext;
  /** Undefined for trusted code. */
  readonly grant: Grant | undefined;
  readonly maxRows: number;
}

/** The steps of a call, in order. */
export interface Recipe {
  readonly kind: Target['kind'];
  /** Whether `admit` would let anyone in. */
  readonly isOpen: boolean;
  /** They replace the backend's. */
  readonly limits?: Partial<Limits>;
  /** It replaces the backend's. */
  readonly isolation?: Isolation;
  /** Whether it commits each write by itself, and so before its receipt. */
  readonly isPiecemeal?: boolean;
  fromForm?(form: Record<string, unknown>): unknown;
  validate(input: unknown): unknown;
  /** Only if `admit` reads the input: what it gets in place of one that `validate` refused. Any other `admit` comes first. */
  inputForRule?(input: unknown): Promise<unknown>;
  /** Throws unless the visitor may make the call. */
  admit(user: User | undefined, input: unknown): Grant | Promise<Grant>;
  run(input: unknown, call: Call): Promise<unknown>;
}

/** A query, a mutation, or a method of a model. */
export interface Operation extends Recipe, Target {
  name: string | undefined;
  /** The most that its `run` has been seen to look at, and so who may share a watch of it. */
  dependsOn: 'input' | 'user' | 'request';
}

export function isOpen(rule: unknown): boolean {
  return rule === true || rule === 'public';
}

export function checkRule(what: string, rule: unknown): void {
  if (!(isOpen(rule) || rule === false || rule === undefined || typeof rule === 'function')) {
    throw new TypeError(`${what} is 'public', true, false or a function.`);
  }
}

export function checkIsolation(owner: string, isolation: unknown): void {
  if (isolation !== undefined && isolation !== 'serializable' && isolation !== 'read committed') {
    throw new TypeError(
      `The isolation of ${owner} is 'serializable' or 'read committed', not ${JSON.stringify(isolation)}.`,
    );
  }
}

/** By a refusal: the error that it stands in for, which is yet to be logged. */
export const hiddenErrors = new WeakMap<CallError, unknown>();

export function forbidden(action: string, hiddenError?: unknown): never {
  const refusal = new CallError('forbidden', `You are not allowed to ${action}.`);
  if (hiddenError !== undefined) {
    hiddenErrors.set(refusal, hiddenError);
  }
  throw refusal;
}
