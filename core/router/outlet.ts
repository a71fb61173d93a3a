import type { ErrorView } from '../async/boundary.js';
import { Fence } from '../async/fence.js';
import { refetchWhatThrew } from '../async/resource.js';
import { computed } from '../reactive/computed.js';
import { Effect } from '../reactive/effect.js';
import { PLACED } from '../reactive/flags.js';
import { untrack } from '../reactive/graph.js';
import { named } from '../reactive/naming.js';
import { currentOwner } from '../reactive/owner.js';
import { State } from '../reactive/signal.js';
import { type Content, contentOf } from '../template/content.js';
import { elementsIn } from '../template/elements-in.js';
import { focusedElement } from '../template/focused-element.js';
import { depart, navigations, noteNewPage, noteProgress } from './arrival.js';
import { judge, type Verdict } from './guard.js';
import { followLinks } from './links.js';
import type { Match } from './match.js';
import { Page } from './page.js';
import { pageAround } from './pages.js';
import type { Mounted } from './reach.js';
import { Route } from './route.js';
import { currentMatch } from './routing.js';
import { takeServedError } from './served-error.js';
import { noteRetry } from './stale-code.js';
import { mayChangePage } from './view-transition.js';

/**
 * The options of `outlet`.
 *
 * @see docs/guards.md#waiting-for-data
 */
export interface OutletOptions {
  /**
   * Whether the old page stays until the new page's data has loaded.
   *
   * @defaultValue The setting of the outlet around this outlet, or else `false`.
   */
  wait?: boolean;
  /**
   * The error page: a function whose result is shown in place of a page that fails, or that a guard
   * refuses. It receives the error and a `retry` function. The next navigation clears the error.
   * Without an error page, errors go to the outlet or the error boundary around this outlet.
   */
  error?: ErrorView;
}

export type OutletSource = [routes: readonly Route[], options: OutletOptions];

/** Decides which page is shown, and when. */
export class OutletBinding extends Fence<OutletSource> implements Mounted {
  isServed = false;
  #settings = new State<OutletSource>([[], {}]);
  #outer: Page | undefined;
  #steering: Effect | undefined;
  #shown: Page | undefined;
  /** The page that loads behind the one that is shown. */
  #next: Page | undefined;
  /** Removes the error page that a server sent, which stays while the browser has its own try. */
  #removeServed: (() => void) | undefined;
  /** The number of navigations, retries included, at its last look, and the error page from before them. */
  #attempt = 0;
  #outdated: Page | undefined;

  routes(): readonly Route[] {
    return this.#settings.peek()[0];
  }

  outletsFor(match: Match): Iterable<Mounted> {
    return match.route?.segments.at(-1) === '*' && this.#shown?.isFor(match)
      ? this.#shown.outlets
      : [];
  }

  override clear(): void {
    super.clear();
    this.#steering = this.#shown = this.#removeServed = undefined;
  }

  /** An error page further out would take the guard away before it could send the visitor on. */
  override fail(error: unknown): void {
    const shown = this.#next ? undefined : this.#shown;
    if (shown && untrack(() => shown.isInDoubt())) {
      shown.whenConfirmed(() => super.fail(error));
    } else {
      super.fail(error);
    }
  }

  protected execute(): void {
    this.#settings.set(this.source[1]);
    if (this.#steering === undefined) {
      this.isServed = this.hole.served !== undefined;
      this.#removeServed = this.source[1][1].error && takeServedError(this.hole);
      // Placed, to outlast this run: it must stay older than the pages, and so update before them.
      this.#steering = new Effect(() => this.#start());
      this.#steering.flags |= PLACED;
      this.#steering.start(this);
    }
  }

  #start(): () => void {
    const outer = (this.#outer = pageAround(this));
    const wanted = computed(() => currentMatch(this.#settings.get()[0], outer?.routing));
    const verdict = judge(() => wanted.get());
    const leave = outer ? () => outer.outlets.delete(this) : untrack(() => followLinks(this));
    outer?.outlets.add(this);
    new Effect(() => {
      this.#noteAttempt();
      const state = this.#steer(wanted.get(), verdict.get());
      noteProgress(this, state);
      return state === 'empty' && outer?.hold();
    }).start(currentOwner());
    return () => {
      leave();
      this.#dropNext();
      noteProgress(this, 'done');
    };
  }

  /** Each navigation or retry gives a page that failed another chance. */
  #noteAttempt(): void {
    const attempt = navigations.get();
    const failure = this.#shown?.failure;
    if (attempt !== this.#attempt && failure !== undefined) {
      this.#outdated = this.#shown;
      untrack(() => refetchWhatThrew([failure.error]));
    }
    this.#attempt = attempt;
  }

  /** Takes the next step toward showing `match`, and tells how far that has come. */
  #steer(match: Match, verdict: Verdict): 'done' | 'empty' | 'old' {
    const waits = this.#settings.get()[1].wait ?? this.#outer?.waits ?? false;
    const isPending =
      verdict === undefined || (verdict === true && !!match.route?.code?.loading.get());
    const fits = (page: Page): boolean =>
      page !== this.#outdated &&
      (verdict === undefined || (page.verdict ?? true) === verdict) &&
      (waits || page.failure ? page.isFor(match) : page.match.peek().route === match.route);

    if (this.#next !== undefined && !fits(this.#next)) {
      this.#dropNext();
    }
    this.#evictIfRefused();
    const shown = this.#shown;
    if (!shown && !this.#next && !this.#removeServed) {
      this.#replaceWith(this.#open(match, verdict, waits, false));
      return isPending ? 'empty' : 'done';
    }
    if (shown !== undefined && fits(shown)) {
      const isMoved = shown.match.peek().url.href !== match.url.href;
      const isNew = !shown.isFor(match);
      this.#dropNext();
      if (isMoved && (verdict === undefined || (isNew && !mayChangePage()))) {
        return 'old';
      }
      shown.match.set(match);
      if (isNew) {
        noteNewPage(() => shown.nodes);
      }
      // A guard that is judged again leaves its page up meanwhile.
      return isPending && (shown.verdict === undefined || verdict === true) ? 'empty' : 'done';
    }
    if (isPending) {
      return 'old';
    }
    // The old page also stays for a redirect, and inside a hidden page there is nothing to keep.
    const isHidden =
      (waits || typeof verdict === 'string' || shown === undefined) &&
      (this.#outer?.isVisible() ?? true);
    if (isHidden) {
      (this.#next ??= this.#open(match, verdict, waits, true)).match.set(match);
    }
    if ((this.#next !== undefined && !this.#next.isReady()) || !mayChangePage()) {
      return 'old';
    }
    this.#removeShown();
    this.#replaceWith(this.#next ?? this.#open(match, verdict, waits, false));
    return 'done';
  }

  /** A page goes at once when its own guard turns against it, even while the next one loads. */
  #evictIfRefused(): void {
    const shown = this.#shown;
    if (
      shown !== undefined &&
      (shown.verdict ?? true) === true &&
      (shown.standing.get() ?? true) !== true
    ) {
      this.#removeShown();
    }
  }

  #open(match: Match, verdict: Verdict, waits: boolean, isHidden: boolean): Page {
    return untrack(() => {
      const page = new Page(this.openRegion(), match, verdict, this.#outer);
      const retry = (): void => {
        noteRetry();
        // The focus would go with the error page.
        const hasFocus = elementsIn(page.nodes).includes(focusedElement()!);
        depart(hasFocus ? { isNewPage: true, position: [scrollX, scrollY] } : {});
      };
      const errorView = (error: unknown): unknown => this.#settings.peek()[1].error?.(error, retry);
      page.waits = waits;
      page.render(isHidden, this.#settings.peek()[1].error && errorView);
      return page;
    });
  }

  #replaceWith(page: Page): void {
    this.#next = undefined;
    this.#shown = page;
    untrack(() => page.reveal());
    noteNewPage(() => page.nodes);
  }

  #removeShown(): void {
    untrack(() => this.#shown?.remove());
    this.#removeServed?.();
    this.#shown = this.#outdated = this.#removeServed = undefined;
  }

  #dropNext(): void {
    untrack(() => this.#next?.remove());
    this.#next = undefined;
  }
}

/**
 * Shows the first route that matches the current URL.
 *
 * While the outlet is in the page, plain links to its routes change the page without a page load.
 * An outlet inside a route matches the part of the path that the route's `*` matched.
 *
 * @param routes - The routes, from `route`, in the order in which to try them.
 * @param options - Whether to wait for a page's data, and the error page.
 * @returns Content to put between tags in a template, or to pass to `mount`.
 * @throws A `TypeError` if `routes` is not an array of routes, or if `error` is not a function.
 * @see docs/router.md#defining-routes
 *
 * @example
 * outlet([route('/', () => html`Home`), route('*', () => html`Not found`, { status: 404 })], {
 *   wait: true,
 *   error: (error, retry) => html`<button @click=${retry}>Try again</button>`,
 * });
 */
export function outlet(routes: readonly Route[], options: OutletOptions = {}): Content {
  if (!Array.isArray(routes) || !routes.every((each) => each instanceof Route)) {
    throw new TypeError(
      named("outlet() takes an array of routes: outlet([route('/', () => html`…`)])."),
    );
  }
  if (options.error !== undefined && typeof options.error !== 'function') {
    throw new TypeError(
      named('outlet() takes its error page as a function: (error, retry) => html`…`.'),
    );
  }
  return contentOf(OutletBinding, [undefined!, [routes, options]]);
}
