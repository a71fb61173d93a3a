import { closestOwner } from '../async/enclosing.js';
import { Fence } from '../async/fence.js';
import type { Resource } from '../async/resource.js';
import { Effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { named } from '../reactive/naming.js';
import { currentOwner, type Owner } from '../reactive/owner.js';
import { State } from '../reactive/signal.js';
import { type Content, contentOf } from '../template/content.js';
import { currentUrl } from './address.js';
import { followLinks } from './links.js';
import { matchRoutes, topMatch } from './match.js';
import { showMeta } from './meta.js';
import { arrive } from './navigate.js';
import { Route } from './route.js';
import { Routing } from './routing.js';
import { showTitle } from './title.js';

export class OutletBinding extends Fence<readonly Route[]> {
  routing: Routing | undefined;
  #routes = new State<readonly Route[]>([]);
  /** Which page it last showed, to tell a new one from a change in a nested outlet or the query. */
  #page: string | undefined;

  protected execute(): void {
    this.#routes.set(this.source[1]);
    const routing = (this.routing ??= new Routing(
      () => this.#routes.get(),
      outletAround(this)?.routing,
    ));
    this.source = [routing.content, this.source[1]];
    if (routing.outer === undefined) {
      const hasRoute = (url: URL): boolean =>
        matchRoutes(this.#routes.peek(), topMatch(url)).route !== undefined;
      new Effect(() => followLinks(hasRoute)).start(this);
    }
    // Before the content, so that a nested route has the last word.
    new Effect(() => showTitle(routing.title())).start(this);
    new Effect(() => showMeta(routing.meta())).start(this);
    this.renderContent();
    new Effect(() => this.#follow(routing)).start(this);
  }

  #follow(routing: Routing): void {
    const { route, url, params } = routing.match.get();
    const isCurrent = url.href === currentUrl.get().href;
    const code = route?.code as Resource<unknown> | undefined;
    if (!isCurrent || code?.loading.get()) {
      return;
    }
    const page = JSON.stringify([route?.segments, { ...params, '*': undefined }]);
    const isNew = page !== this.#page;
    this.#page = page;
    // As the newest job, it runs when the page has rendered.
    const job = new Effect(() =>
      untrack(() => arrive(isNew ? () => this.content?.hole.nodes ?? [] : undefined)),
    );
    job.attach(currentOwner()).invalidate();
  }
}

function outletAround(start: Owner): OutletBinding | undefined {
  return closestOwner(start, (owner) => owner !== start && owner instanceof OutletBinding) as
    OutletBinding | undefined;
}

/**
 * Shows the first of `routes` that matches the address. Inside another route, it matches what that
 * one's `*` has left. While it is in the page, plain links to its routes need no page load.
 *
 * @example
 * outlet([route('/', () => html`Home`), route('*', () => html`Not found`, { status: 404 })]);
 */
export function outlet(routes: readonly Route[]): Content {
  if (!Array.isArray(routes) || !routes.every((each) => each instanceof Route)) {
    throw new TypeError(
      named("outlet() takes an array of routes: outlet([route('/', () => html`…`)])."),
    );
  }
  return contentOf(OutletBinding, [undefined!, routes]);
}
