import { boundary, type ErrorView } from '../async/boundary.js';
import { Effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { currentOwner } from '../reactive/owner.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { decrement, increment } from '../reactive/shortcuts.js';
import { State } from '../reactive/signal.js';
import type { Region } from '../template/region.js';
import { currentUrl } from './address.js';
import { Curtain } from './curtain.js';
import { judge, turnAway, type Verdict } from './guard.js';
import type { Match } from './match.js';
import { showMeta } from './meta.js';
import { pages } from './pages.js';
import type { Mounted } from './reach.js';
import { Routing } from './routing.js';
import { showTitle } from './title.js';

/** One page in an outlet. It keeps its own match, so that it stays as it is while the next one loads. */
export class Page {
  readonly match: State<Match>;
  readonly routing: Routing;
  /** The verdict that it shows. It is `undefined` until the guard has spoken. */
  verdict: Verdict;
  /** What its guard says now. */
  readonly standing: ReadonlySignal<Verdict>;
  /** Set once it shows the outlet's `error`. */
  failure: { error: unknown } | undefined;
  /** Whether the outlets in it wait, unless they say otherwise. */
  waits = false;
  readonly outlets = new Set<Mounted>();
  readonly #region: Region;
  readonly #outer: Page | undefined;
  readonly #curtain = new State<Curtain | undefined>(undefined);
  readonly #redirects = new State(0);

  constructor(region: Region, match: Match, verdict: Verdict, outer: Page | undefined) {
    this.#region = region;
    this.#outer = outer;
    this.verdict = verdict;
    this.match = new State(match);
    this.routing = new Routing(this.match, outer?.routing);
    this.standing = judge(() => this.match.get());
    pages.set(region, this);
  }

  get nodes(): Node[] {
    return this.#region.hole.nodes;
  }

  render(
    isHidden: boolean,
    errorView: ((error: unknown) => ReturnType<ErrorView>) | undefined,
  ): void {
    const curtain = isHidden ? new Curtain(this.#region) : undefined;
    const release = curtain?.hold();
    this.#curtain.set(curtain);
    const content = (): unknown => {
      // While hydrating, this read keeps the server's nodes until the guard has its data.
      const verdict = (this.verdict ??= this.standing.get());
      if (verdict === true) {
        this.#describe(this.routing);
        return this.routing.content();
      }
      return verdict === undefined ? undefined : turnAway(verdict);
    };
    const fallback = (error: unknown): unknown => {
      this.failure = { error };
      this.#describe(this.#outer?.routing);
      return this.isInDoubt() ? undefined : errorView!(error);
    };
    this.#region.render(errorView ? boundary(content, fallback) : content);
    release?.();
  }

  /** Whether `match` differs at most in the query, or in what an outlet inside will show. */
  isFor({ route, params }: Match): boolean {
    const own = this.match.peek();
    const key = (all: object): string =>
      JSON.stringify(this.outlets.size > 0 ? { ...all, '*': undefined } : all);
    return route === own.route && key(params) === key(own.params);
  }

  /** Whether its guard may be about to turn against it. Its data is often refused a moment before. */
  isInDoubt(): boolean {
    return this.verdict === true && this.standing.get() !== true;
  }

  /** Calls `work` if the guard comes to let it stay. */
  whenConfirmed(work: () => void): void {
    const wait: Effect = new Effect(() => {
      if (!this.isInDoubt()) {
        wait.dispose();
        untrack(work);
      }
    });
    wait.start(this.#region);
  }

  isVisible(): boolean {
    return this.#curtain.get() === undefined && (this.#outer?.isVisible() ?? true);
  }

  /** Whether it has its data, and does not send the visitor on. */
  isReady(): boolean {
    return !this.#curtain.get()?.isWaiting.get() && this.#redirects.get() === 0;
  }

  isLeaving(): boolean {
    return this.match.get().url.href !== currentUrl.get().href;
  }

  /** Keeps a hidden page that redirects from being shown, until the returned function is called. */
  detain(): () => void {
    increment(this.#redirects);
    return () => decrement(this.#redirects);
  }

  /** Keeps a hidden page waiting, until the returned function is called. */
  hold(): (() => void) | undefined {
    return this.#curtain.peek()?.hold() ?? this.#outer?.hold();
  }

  reveal(): void {
    this.#curtain.peek()?.lift();
    this.#curtain.set(undefined);
  }

  remove(): void {
    this.#region.remove();
    this.#curtain.peek()?.lift();
  }

  /** Before the content, so that a nested route has the last word. */
  #describe(routing: Routing | undefined): void {
    const owner = currentOwner();
    new Effect(() => {
      const [title, meta] = [routing?.title(), routing?.meta() ?? {}];
      if (this.isVisible()) {
        showTitle(title);
        showMeta(meta);
      }
    }).start(owner);
  }
}
