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

/** Anyone can write `next` into a link, so it may only be a path, and one that stays inside the app. */
function nextPath(next: string): string {
  const isPlain = /^\/(?!\/)/.test(next) && URL.canParse(next, 'http://app');
  const { pathname, search } = new URL(isPlain ? next : '/', 'http://app');
  return pathname + search === next ? next : '/';
}

export const guestsOnly = ({ query }: { query: URLSearchParams }): true | string =>
  me.get() === undefined || nextPath(query.get('next') ?? '');
