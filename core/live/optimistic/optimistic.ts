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

/** What the function given to `optimistic` changes the page's watches with. */
export interface OptimisticCache {
  /**
   * Lays `change` over the value of the watches of `query` that have this input, or whose input
   * passes this test. `change` runs again for each newer value, until the mutation has ended.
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
 * Makes a mutation whose effect shows at once. Its changes are lifted in the update that shows the
 * real result, or the refusal.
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
