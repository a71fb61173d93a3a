// What a feed shows while changes lie over it. The rule that everything here keeps: a view's base
// holds none of the writes whose layers are on it.
import { untrack } from '../../reactive/graph.js';
import { isPromise } from '../../reactive/outcome.js';
import { report } from '../../reactive/report.js';
import { type Feed, feeds, type FeedState } from '../feeds.js';
import { applyPatch, diff } from '../patch.js';
import { applyChange } from './apply-change.js';

/** One call of `cache.update`. */
export interface Layer {
  /** Of its query. */
  readonly name: string;
  matches(encodedInput: string): boolean;
  change(old: unknown): unknown;
  /** Whether its write has left the page, so that a result which comes now may hold that. */
  isSent?: boolean;
  /** Whether its write left while the page itself was still coming. */
  isEarly?: boolean;
  hasFailed?: boolean;
}

/** A result from the server, and the how-manieth it is that its view has seen. */
interface Result {
  readonly state: FeedState;
  readonly number: number;
}

/** Of all pending writes, oldest first. */
const layers = /* @__PURE__ */ new Set<Layer>();
const views = /* @__PURE__ */ new WeakMap<Feed, View>();
/** The feeds that have been matched against `layers`. */
const known = /* @__PURE__ */ new WeakSet<Feed>();
/** Each says whether its wait is over. */
const waits = /* @__PURE__ */ new Set<() => boolean>();

/** Runs a user's function. A layer's first failure is reported. */
function attempt<Value>(layer: Layer, work: () => Value, otherwise: Value): Value {
  try {
    return untrack(work);
  } catch (error) {
    if (!layer.hasFailed) {
      layer.hasFailed = true;
      report(error);
    }
    return otherwise;
  }
}

function lay(value: unknown, layer: Layer): unknown {
  const work = (): unknown => {
    const result = applyChange(layer.change, value);
    if (isPromise(result) || (result === undefined && Array.isArray(value))) {
      throw new TypeError(
        `The change that cache.update() got for ${layer.name} must return the new value, but it returned ${result ? 'a promise' : 'nothing'}.`,
      );
    }
    return result;
  };
  return attempt(layer, work, value);
}

class View {
  layers: Layer[] = [];
  /** The layers that stay off this base, since nobody knows whether it holds their writes. */
  doubtful: Layer[] = [];
  base: Result;
  newest: Result;
  /** The newest result at the server's last mark. */
  marked: Result | undefined;
  #feed: Feed;
  /** The last value that was worked out, so that one more layer costs one more change. */
  #laid: { base: Result; layers: Layer[]; value: unknown } | undefined;

  constructor(feed: Feed) {
    this.#feed = feed;
    this.base = this.newest = { state: feed.latest, number: 0 };
  }

  get isHolding(): boolean {
    return this.#feed.isHeard && this.base !== this.newest;
  }

  /** Notes the feed's latest result. */
  hear(): void {
    this.newest = { state: this.#feed.latest, number: this.newest.number + 1 };
  }

  /** `result` must hold the writes of all `lifted`, and no other. Without one, they stay in the base. */
  lift(lifted: Layer[], result: Result | undefined): void {
    const own = this.layers.filter((layer) => lifted.includes(layer));
    if (result !== undefined) {
      this.#adopt(result);
    } else if (own.length > 0 && 'value' in this.base.state) {
      this.base = { ...this.base, state: { value: this.#valueWith(own) } };
    }
    this.layers = this.layers.filter((layer) => !own.includes(layer));
  }

  show(): void {
    const feed = this.#feed;
    // An error hides no write, and must not wait: access may have been taken away.
    const isSafe = feed.isHeard && !this.layers.some(({ isSent }) => isSent);
    if (isSafe || !('value' in this.newest.state)) {
      this.#adopt(this.newest);
    }
    let { state } = this.base;
    if ('value' in state) {
      const shown = feed.peek();
      const patch = diff(shown.value, this.#valueWith(this.layers));
      state = patch || !('value' in shown) ? { value: applyPatch(shown.value, patch) } : shown;
    }
    feed.set(state);
    if (this.layers.length === 0 && this.base === this.newest) {
      // They are equal, and the next patch must keep the objects that are being shown.
      feed.latest = state;
      views.delete(feed);
    }
  }

  #adopt(result: Result): void {
    this.base = result;
    this.marked = undefined;
    if (result.number > 0) {
      this.doubtful = [];
    }
    if (this.#feed.isHeard) {
      this.#feed.confirm();
    }
  }

  #valueWith(wanted: Layer[]): unknown {
    const { base } = this;
    const layers = wanted.filter((layer) => !this.doubtful.includes(layer));
    const last = this.#laid;
    const start =
      last?.base === base && last.layers.every((layer, at) => layer === layers[at])
        ? last
        : { layers: [], value: base.state.value };
    const value = layers.slice(start.layers.length).reduce(lay, start.value);
    this.#laid = { base, layers, value };
    return value;
  }
}

function addTo(feed: Feed, added: Iterable<Layer>): View | undefined {
  known.add(feed);
  for (const layer of added) {
    const input = feed.key.slice(layer.name.length + 1);
    if (
      feed.key === `${layer.name} ${input}` &&
      attempt(layer, () => layer.matches(input), false)
    ) {
      views.set(feed, views.get(feed) ?? new View(feed));
      views.get(feed)!.layers.push(layer);
    }
  }
  return views.get(feed);
}

function allViews(): [View, Feed][] {
  return [...feeds.values()].flatMap((feed) => (views.has(feed) ? [[views.get(feed)!, feed]] : []));
}

function endWaits(): void {
  waits.forEach((isOver) => isOver() && waits.delete(isOver));
}

function showAll(): void {
  allViews().forEach(([view]) => view.show());
  endWaits();
}

/** For a feed that is new, or has a new result. False if no change lies over it. */
export function present(feed: Feed): boolean {
  if (known.has(feed)) {
    views.get(feed)?.hear();
  } else if (layers.size > 0 && addTo(feed, layers)) {
    const view = views.get(feed)!;
    // Its first value came with the page, and a server may have read that after such a write.
    view.doubtful = view.layers.filter(({ isEarly }) => isEarly);
  }
  const view = views.get(feed);
  view?.show();
  endWaits();
  return view !== undefined;
}

export function addLayers(added: Layer[]): void {
  added.forEach((layer) => layers.add(layer));
  [...feeds.values()].forEach((feed) => addTo(feed, added));
  showAll();
}

/** Whether a change lies over a watch that may get a result. */
export const isAnyLive = (): boolean => allViews().some(([, feed]) => feed.isLive);

export function markResults(): void {
  allViews().forEach(([view, feed]) => (view.marked = feed.isHeard ? view.newest : undefined));
}

/** Moves each view on to its marked result, which holds the writes of `lifted` and no other. */
export function liftLayers(lifted: Layer[]): void {
  lifted.forEach((layer) => layers.delete(layer));
  allViews().forEach(([view]) => view.lift(lifted, view.marked));
  showAll();
}

/** For a write that was refused. */
export function dropLayers(dropped: Layer[]): void {
  dropped.forEach((layer) => layers.delete(layer));
  allViews().forEach(([view]) => (view.layers = view.layers.filter((layer) => layers.has(layer))));
  showAll();
}

export function whenShown(): Promise<void> {
  const held = allViews().map(([view]) => ({ view, number: view.newest.number }));
  return new Promise((resolve) => {
    waits.add(() => {
      const isOver = held.every(
        ({ view, number }) => !view.isHolding || view.base.number >= number,
      );
      if (isOver) {
        resolve();
      }
      return isOver;
    });
    endWaits();
  });
}
