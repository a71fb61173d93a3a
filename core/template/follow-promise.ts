import { noChange } from 'lit-html';
import { Outcome } from '../reactive/outcome.js';

const outcomes = /* @__PURE__ */ new WeakMap<object, Outcome>();

/** A live function for a promise in a hole. Until it settles, the hole keeps what it shows. */
export function followPromise(promise: PromiseLike<unknown>): () => unknown {
  const outcome = outcomes.get(promise) ?? new Outcome(promise);
  outcomes.set(promise, outcome);
  return () => (outcome.get() ?? (() => noChange))();
}
