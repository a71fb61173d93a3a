import { CallError } from 'sconce/data';
import { apiEndpoint } from './api-endpoint.server.js';

/** Without this, a client that expects JSON would get the page for "Not found". */
export const unknown = apiEndpoint('/api/*', {
  run() {
    throw CallError('not-found', 'The API has no such path.', { fields: { path: 'not found' } });
  },
});
