import { CallError } from '../../../core/async/call-error.js';
import type { Target } from '../../../core/live/callable.js';
import type { Limits } from '../../app/backend.js';
import type { Isolation } from '../database/transaction.js';

/**
 * The signed-in user, as the default export of `src/auth.server.ts` returns it. Access rules and
 * `run` receive it as `user`. Add your own fields to this interface with module augmentation.
 *
 * @see docs/access.md#identifying-the-user
 *
 * @example
 * declare module 'sconce/data' { interface User { name: string } }
 */
export interface User {
  /** A field that you have not declared has the type `unknown`. */
  readonly [field: string]: unknown;
}

/**
 * The second argument of `run` in a query or a mutation. It describes the current call.
 *
 * @see docs/calls.md#reading-the-user-and-the-request
 */
export interface CallContext {
  /** The user that `auth` returned for the request, or `undefined` if nobody is signed in. */
  readonly user: User | undefined;
  /**
   * The HTTP request of the call. During server-side rendering it is the page's request, and for a
   * watch it is the request that opened the WebSocket. Its body has already been read.
   */
  readonly request: Request;
  /**
   * The headers of the response. Use them to set a cookie, `cache-control` or `location`. A watch
   * has no response, so it sends no headers.
   */
  readonly headers: Headers;
}

/**
 * The second argument of `run` in a mutation.
 *
 * @see docs/calls.md#reading-the-user-and-the-request
 */
export interface MutationContext extends CallContext {
  /**
   * The caller's IP address, as rate limits count it: all IPv6 addresses in one /64 network are one
   * address. In a script, it is the empty string.
   */
  readonly address: string;
  /**
   * Runs `callback` once, after the transaction has committed. Use it for email and other side
   * effects that cannot be rolled back.
   *
   * @see docs/transactions.md#side-effects-after-the-commit
   */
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
    throw new TypeError(`${what} must be 'public', true, false or a function.`);
  }
}

export function checkIsolation(owner: string, isolation: unknown): void {
  if (isolation !== undefined && isolation !== 'serializable' && isolation !== 'read committed') {
    throw new TypeError(
      `The isolation of ${owner} must be 'serializable' or 'read committed', not ${JSON.stringify(isolation)}.`,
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
