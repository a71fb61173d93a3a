import { isPromise } from '../../../core/reactive/outcome.js';

/** As `then`, but what is no promise makes none. A watch tells cheap access checks by that. */
export function whenReady<Value, Result>(
  value: Value | PromiseLike<Value>,
  next: (value: Value) => Result | Promise<Result>,
): Result | Promise<Result> {
  return isPromise(value) ? Promise.resolve(value as Value).then(next) : next(value);
}
