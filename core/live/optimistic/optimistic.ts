import { fromWire } from '../../async/wire.js';
import { untrack } from '../../reactive/graph.js';
import { named } from '../../reactive/naming.js';
import { isPromise } from '../../reactive/outcome.js';
import { report } from '../../reactive/report.js';
import { type Mutation, type Query, type Target, targets } from '../callable.js';
import { encodeInput } from '../encode-input.js';
import { clearUntilRefused, inputOfForm } from './form-post.js';
import { matcherOf } from './same-input.js';
import type { Layer } from './views.js';
import { sendOptimistic } from './writes.js';

/**
 * The first argument of the `predict` function that you pass to `optimistic`. Use it to change the
 * results of the page's watches.
 *
 * @see docs/optimistic.md#making-a-mutation-optimistic
 */
export interface OptimisticCache {
  /**
   * Shows a predicted result in the watches of a query, until the mutation has succeeded or failed.
   * Call it before `predict` returns.
   *
   * @param query - A query, or the `list` or `fetch` method of a model.
   * @param input - The input of the watches to change, or a function that tests the input of each
   *   watch. Pass `undefined` for the watches that have no input.
   * @param change - Takes the current result, and returns the predicted result. It runs again for
   *   each newer result from the server.
   */
  update<Input, Output>(
    query: Query<Input, Output>,
    input: NoInfer<Input | ((input: Input) => boolean)>,
    change: NoInfer<(old: Output) => Output>,
  ): void;
}

type Predict = (cache: OptimisticCache, input: never) => unknown;

/** A mutation may be made optimistic twice, for the watches of two parts of an app. */
const predictionsOf = /* @__PURE__ */ new WeakMap<object, Predict[]>();

/** If `predict` fails, that is reported, and the mutation goes without its changes. */
function layersOf(name: string, predict: Predict, input: unknown): Layer[] {
  const layers: Layer[] = [];
  let isOver = false;
  const cache: OptimisticCache = {
    update(query, watched, change) {
      const target = targets.get(query);
      if (target?.kind !== 'query' || typeof change !== 'function') {
        throw new TypeError(
          "cache.update() takes a query, or a model's list or fetch, then its input, and then a function: cache.update(me, undefined, (old) => …).",
        );
      }
      if (isOver) {
        throw new Error(
          `cache.update() came too late for ${name}. Call it before the function given to optimistic() returns, with no \`await\` before it.`,
        );
      }
      const matches = matcherOf(target.name!, watched);
      layers.push({ name: target.name!, matches, change: change as Layer['change'] });
    },
  };
  try {
    const result = untrack(() => predict(cache, input as never));
    if (isPromise(result)) {
      result.then(undefined, report);
    }
    return layers;
  } catch (error) {
    report(error);
    return [];
  } finally {
    isOver = true;
  }
}

/**
 * Wraps a mutation so that the page shows its effect at once, before the server has responded.
 *
 * Each call runs `predict`, and then goes to the server as usual. Sconce removes the prediction in
 * the same update that shows the real result, or in which the call rejects. On the server,
 * `predict` never runs.
 *
 * @param mutation - A mutation, or the `create`, `save` or `delete` method of a model.
 * @param predict - Receives the cache and a copy of the input, and calls `cache.update` for each
 *   query that the mutation affects.
 * @returns A mutation to call, or to pass to `submission`, in place of the original.
 * @throws A `TypeError` if `mutation` is not a mutation, or `predict` is not a function.
 * @see docs/optimistic.md#making-a-mutation-optimistic
 *
 * @example
 * const like = optimistic(addLike, (cache, { slug }) =>
 *   cache.update(article, slug, (old) => ({ ...old, likes: old.likes + 1 })));
 */
export function optimistic<Input, Output>(
  mutation: Mutation<Input, Output>,
  predict: (cache: OptimisticCache, input: NoInfer<Input>) => void,
): Mutation<Input, Output> {
  const target = targets.get(mutation);
  if (target?.kind !== 'mutation' || typeof predict !== 'function') {
    throw new TypeError(
      named(
        "optimistic() takes a mutation, or a model's create, save or delete, and then a function: optimistic(like, (cache, input) => …).",
      ),
    );
  }
  if (!target.isStub) {
    // A server has no watches to change.
    return mutation;
  }
  const name = target.name!;
  const predictions = [...(predictionsOf.get(mutation) ?? []), predict];
  const layersFor = (read: () => unknown): Layer[] =>
    predictions.flatMap((each) => layersOf(name, each, read()));

  function call(input: unknown): Promise<unknown> {
    let body: string;
    try {
      body = encodeInput(name, input);
    } catch (error) {
      return Promise.reject(error);
    }
    // A copy, as the server gets: the changes run again after the caller has gone on with its own.
    const layers = layersFor(() => fromWire(body));
    return sendOptimistic({ name, body, layers }, (answer) => answer.value);
  }

  const sendForm: Target['sendForm'] = (form, body, search) => {
    const layers = layersFor(() => inputOfForm(name, form, body));
    return clearUntilRefused(form, () =>
      sendOptimistic({ name, body, search, layers }, (answer) => answer),
    );
  };

  targets.set(call, { ...target, sendForm });
  predictionsOf.set(call, predictions);
  return Object.defineProperty(call, 'url', { get: () => mutation.url }) as never;
}
