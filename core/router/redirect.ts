import { closestOwner } from '../async/enclosing.js';
import { waiters } from '../async/holds.js';
import { isWaiting, waitsOf } from '../async/waiting.js';
import { Effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { named } from '../reactive/naming.js';
import type { Owner } from '../reactive/owner.js';
import { afterCommit } from '../template/after-commit.js';
import { Binding } from '../template/binding.js';
import { type Content, contentOf } from '../template/content.js';
import { isHashMode } from './address.js';
import { addressOf, go, redirects } from './navigate.js';
import { pages } from './pages.js';

export type RedirectSource = [to: string | URL, status: number];

const MAX_IN_A_ROW = 20;
/** Redirects that are further apart than this, in ms, are no cycle. */
const CYCLE_TIME = 2000;
let lastTime = 0;

export class RedirectBinding extends Binding<RedirectSource> {
  protected override execute(): void {
    const [to] = this.source;
    let isDone = false;
    const fire = new Effect(() => {
      const isHeld = closestOwner(this, (owner) => holdsBack(owner, fire)) !== undefined;
      if (!isHeld && !isDone) {
        isDone = true;
        untrack(() => send(to));
      }
    });
    afterCommit(this, () => fire.start(this));
  }
}

/** Whether `owner` is hidden, is being left, or shows what it has made of data that has not arrived. */
function holdsBack(owner: Owner, redirect: Owner): boolean {
  const page = pages.get(owner);
  if (page !== undefined) {
    redirect.addCleanup(page.detain());
  }
  return (
    page?.isLeaving() ||
    waiters.get(owner)?.isWaiting.get() ||
    untrack(() => waitsOf(owner)).some(isWaiting)
  );
}

function send(to: string | URL): void {
  const { href, origin, pathname, search } = new URL(addressOf(to), location.href);
  if (href === location.href) {
    throw new Error(
      named(`${location.pathname} redirects to itself. Give redirect() another URL.`),
    );
  }
  const isInARow = performance.now() - lastTime < CYCLE_TIME;
  lastTime = performance.now();
  if (isInARow && redirects >= MAX_IN_A_ROW) {
    throw new Error(
      named(`Over ${MAX_IN_A_ROW} redirects in a row, the last to ${String(to)}. Is it a cycle?`),
    );
  }
  // As in HTTP, the fragment goes along to another page, unless that is given one.
  const keepsFragment =
    !href.includes('#') && origin + pathname + search !== location.href.split('#')[0];
  go(
    keepsFragment && !isHashMode ? String(to) + location.hash : to,
    true,
    isInARow ? redirects + 1 : 1,
  );
}

/**
 * Redirects the visitor to another URL.
 *
 * The redirect takes effect when the returned content is shown. A browser replaces the current
 * history entry, and a server responds with an HTTP redirect. The fragment of the current URL is
 * kept, unless `to` has its own fragment.
 *
 * @param to - A route's path, a relative URL or a full URL. Check any URL that comes from a
 *   visitor.
 * @param status - The HTTP status that a server responds with. The default is 302.
 * @returns Content to return from a route, or to put in a template.
 * @see docs/navigation.md#redirects
 *
 * @example
 * route('/people/:id', ({ params }) => redirect(`/users/${encodeURIComponent(params.id)}`, 301));
 */
export function redirect(to: string | URL, status: 301 | 302 | 303 | 307 | 308 = 302): Content {
  return contentOf(RedirectBinding, [to, status]);
}
