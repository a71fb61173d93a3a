import { watch } from 'sconce/live';
import { currentUrl } from 'sconce/router';
import { currentUser } from './settings.server.js';

/** The user who is signed in. On the server, each render has its own value of a watch. */
export const me = watch(currentUser);

/** The path of the page for signing in, which then leads back to `url`. */
export const signInPath = (url = currentUrl.get()): string =>
  `/login?next=${encodeURIComponent(url.pathname + url.search)}`;

export const membersOnly = ({ url }: { url: URL }): true | string =>
  me.get() !== undefined || signInPath(url);

export function guestsOnly({ query }: { query: URLSearchParams }): true | string {
  const next = query.get('next') ?? '';
  // Anyone can write `next` into a link, so it may lead only to a path of this app.
  return me.get() === undefined || (/^(\/(?!\.*\/)[\w\-.~%!*'()]*)+(\?[\w\-.%=&+]*)?$/.test(next) ? next : '/');
}
