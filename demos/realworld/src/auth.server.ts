import type { User } from 'sconce/data';
import { betterAuthFor, headersOf } from './accounts/better-auth.server.js';

declare module 'sconce/data' {
  interface User {
    id: string;
    name: string;
    session: string;
  }
}

/** The user of a page's cookie, or of the API's `Authorization: Token …`. */
export default async function auth(request: Request): Promise<User | undefined> {
  const found = await betterAuthFor(request).api.getSession({ headers: headersOf(request) });
  return found
    ? { id: found.user.id, name: found.user.name, session: found.session.id }
    : undefined;
}
