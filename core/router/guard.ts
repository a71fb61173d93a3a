import type { ReactiveNode } from 'alien-signals/system';
import { followLoads, pendingLoads } from '../async/pending-loads.js';
import { CallError } from '../async/call-error.js';
import { sourceSearch } from '../async/source-search.js';
import { computed } from '../reactive/computed.js';
import { tracker, untrack } from '../reactive/graph.js';
import { named } from '../reactive/naming.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import type { Match } from './match.js';
import { redirect } from './redirect.js';

/** What a guard has said or thrown. It is `undefined` while a resource that the guard reads is loading. */
export type Verdict = boolean | string | { error: unknown } | undefined;

/** The errors that stand for a guard's `false`. */
export const refusals = /* @__PURE__ */ new WeakSet<object>();

/** A source that may hold an old result while it asks for a new one, as a watch does. */
interface Cache extends ReactiveNode {
  isUnconfirmed?(): boolean;
}

const cachesOf = /* @__PURE__ */ sourceSearch<Cache>((node: Cache) => node.isUnconfirmed && [node]);

/** The verdict on the route of `match`, as a signal. */
export function judge(match: () => Match): ReadonlySignal<Verdict> {
  return computed(() => {
    const verdict = ask(match());
    const reader = tracker!;
    const loads = untrack(() => pendingLoads(reader));
    followLoads(loads);
    const isOld = untrack(() => cachesOf(reader)).some((cache) => cache.isUnconfirmed!());
    return loads.length > 0 || isOld ? undefined : verdict;
  });
}

function ask({ route, params, url }: Match): Verdict {
  if (route?.options.guard === undefined) {
    return true;
  }
  try {
    const answer: unknown = route.options.guard({
      params,
      url,
      query: new URLSearchParams(url.search),
    });
    if (typeof answer === 'boolean' || (typeof answer === 'string' && answer !== '')) {
      return answer;
    }
    throw new TypeError(
      named(
        `The guard of '/${route.segments.join('/')}' must return true, false or a path, not ${describe(answer)}.`,
      ),
    );
  } catch (error) {
    return { error };
  }
}

function describe(answer: unknown): string {
  if (answer instanceof Promise) {
    return 'a promise. To wait for data, read a resource in it';
  }
  return Object(answer) === answer ? 'an object' : String(answer) || 'an empty string';
}

/** What stands in the place of a route that its guard has not let through. */
export function turnAway(verdict: Exclude<Verdict, true | undefined>): unknown {
  if (typeof verdict === 'string') {
    return redirect(verdict);
  }
  if (verdict) {
    throw verdict.error;
  }
  const refusal = CallError('forbidden', 'You are not allowed to see this page.');
  refusals.add(refusal);
  throw refusal;
}
