import { endpoint, trusted } from 'sconce/server';
import { betterAuthFor } from './better-auth.server.js';
import { ADDRESS } from './throttle.server.js';

/** Better Auth's own HTTP API. An OAuth provider redirects visitors back to this endpoint. */
export const accounts = endpoint('/api/auth/*', {
  access: 'public',
  run({ request, address }) {
    const headers = new Headers(request.headers);
    headers.set(ADDRESS, address);
    // Better Auth does its own authorization.
    return trusted(() => betterAuthFor(request).handler(new Request(request, { headers })));
  },
});
