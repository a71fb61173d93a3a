import { computed } from '../reactive/computed.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { currentUrl } from './address.js';
import { type Match, matchRoutes, topMatch } from './match.js';
import type { Meta } from './meta.js';
import type { Route, RouteContext } from './route.js';

/** The route for the current address, among those of an outlet inside `outer`. */
export function currentMatch(routes: readonly Route[], outer: Routing | undefined): Match {
  return matchRoutes(routes, outer?.match.get() ?? topMatch(currentUrl.get()));
}

/** What one page of an outlet shows, in a browser or on a server. */
export class Routing {
  readonly outer: Routing | undefined;
  readonly match: ReadonlySignal<Match>;
  /** A live function for the page's hole. */
  readonly content: () => unknown;
  #context: RouteContext;

  constructor(match: ReadonlySignal<Match>, outer: Routing | undefined) {
    this.outer = outer;
    this.match = match;
    const route = computed(() => match.get().route);
    const params = computed(() => match.get().params, {
      equals: (one, other) => JSON.stringify(one) === JSON.stringify(other),
    });
    const search = computed(() => match.get().url.search);
    this.#context = {
      get params() {
        return params.get();
      },
      get query() {
        return new URLSearchParams(search.get());
      },
      get url() {
        return match.get().url;
      },
    };
    this.content = () => route.get()?.show(this.#context);
  }

  /** Its route's title, or else that of the route around it. */
  title(): string | undefined {
    // Always asked, so that a nested outlet has the last word after any change.
    const inherited = this.outer?.title();
    const title = this.match.get().route?.options.title;
    return (typeof title === 'function' ? title(this.#context) : title) ?? inherited;
  }

  /** The meta of the routes around it, with its own route's on top. Every name has a text. */
  meta(): Meta {
    const inherited = this.outer?.meta();
    const meta = this.match.get().route?.options.meta;
    const own = Object.entries((typeof meta === 'function' ? meta(this.#context) : meta) ?? {});
    return { ...inherited, ...Object.fromEntries(own.filter(([, text]) => text != null)) };
  }
}
