import { CallError } from '../../../core/async/call-error.js';
import { report } from '../../../core/reactive/report.js';
import type { Limits } from '../../app/backend.js';
import { type StatementError, Unavailable } from '../database/driver.js';
import { type Isolation, tookTooLong } from '../database/transaction.js';
import { refusalOf } from '../model/refusal.js';
import { DEFAULT_LIMITS } from './limits.js';
import { hiddenErrors, type Operation, type User } from './operation.js';
import type { CallRate } from './rate.js';

export type Auth = (request: Request) => unknown;

/** What all of a backend's calls have in common. */
export interface Service {
  readonly operations: ReadonlyMap<string, Operation>;
  readonly auth: Auth | undefined;
  readonly limits: Limits;
  /** For each operation with a `callsPerSecond` of its own. */
  readonly rates: ReadonlyMap<Operation, CallRate>;
  readonly isolation: Isolation | undefined;
  readonly origins: readonly string[];
  readonly onError: (error: unknown) => void;
}

/** For code outside any app: nobody is signed in. */
export const NO_SERVICE: Service = {
  operations: new Map(),
  auth: undefined,
  limits: DEFAULT_LIMITS,
  rates: new Map(),
  isolation: undefined,
  origins: [],
  onError: report,
};

/** Those of this process's backends that have not been closed, oldest first. */
export const openServices = new Set<Service>();

/** Whose settings hold for code that no request has started, such as a timer. */
export function serviceOfScript(operation?: Operation): Service {
  const newestFirst = [...openServices].reverse();
  const serves = ({ operations }: Service): boolean =>
    operation?.name !== undefined && operations.get(operation.name) === operation;
  return newestFirst.find(serves) ?? newestFirst[0] ?? NO_SERVICE;
}

/** The service as one operation sees it: with that operation's own limits. */
export function serviceFor(service: Service, { limits }: Operation): Service {
  return limits ? { ...service, limits: { ...service.limits, ...limits } } : service;
}

/** `null` and `false` would pass a rule such as `user !== undefined`. */
export const toUser = (answer: unknown): User | undefined =>
  (answer || undefined) as User | undefined;

export function findOperation({ operations }: Service, name: string): Operation {
  const operation = operations.get(name);
  if (operation === undefined) {
    throw new CallError('not-found', `There is no query or mutation ${name.slice(0, 200)}.`);
  }
  return operation;
}

/** An outage fails every call, and one report in this many ms says as much as all of them. */
const QUIET = 10_000;
/** By `onError`, which all of a backend's operations share, whatever their limits. */
const lastOutage = new WeakMap<Service['onError'], number>();

/** What the caller may know of `error`. The rest goes to `onError`. */
export function toCallError(service: Service, error: unknown): CallError {
  if (error instanceof CallError) {
    const hidden = hiddenErrors.get(error);
    if (hiddenErrors.delete(error)) {
      service.onError(hidden);
    }
    return error;
  }
  if (error instanceof Unavailable) {
    if (Date.now() - (lastOutage.get(service.onError) ?? 0) > QUIET) {
      lastOutage.set(service.onError, Date.now());
      service.onError(error);
    }
    return new CallError('unavailable', 'The database is not available just now.');
  }
  if ((error as StatementError | undefined)?.code === '57014') {
    return tookTooLong(service.limits.queryTime);
  }
  const refusal = refusalOf(error);
  if (refusal !== undefined) {
    return refusal;
  }
  service.onError(error);
  return new CallError('internal', 'Something went wrong on the server.');
}
