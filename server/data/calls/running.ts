import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallContext, Operation } from './operation.js';
import type { Service } from './service.js';

/** A `run` that is on its way. */
export interface Running {
  readonly service: Service;
  readonly operation: Operation;
  readonly context: CallContext;
  /** The one that called it, in the same transaction. */
  readonly caller?: Running;
  hasFailed?: boolean;
}

/** Tells the functions that a `run` calls whom they work for. */
export const running = new AsyncLocalStorage<Running>();
