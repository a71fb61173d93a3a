import { createRequire } from 'node:module';
import type { ViteDevServer } from 'vite';
import { slashed } from '../project/slashed.js';

const DEVELOPMENT = '/lit-html/node/development/';

/**
 * Vite resolves the app's imports with the condition `development`, but Node resolves Sconce's, mostly
 * without. So a directive would load a second lit-html. No plugin hears of an import that is left to Node.
 */
export function shareLitHtmlWithNode({ environments: { ssr } }: ViteDevServer): void {
  if (slashed(createRequire(import.meta.url).resolve('lit-html')).includes(DEVELOPMENT)) {
    return;
  }
  const fetchModule = ssr.fetchModule.bind(ssr);
  ssr.fetchModule = async (...request) => {
    const found = await fetchModule(...request);
    return 'externalize' in found
      ? { ...found, externalize: found.externalize.replace(DEVELOPMENT, '/lit-html/node/') }
      : found;
  };
}
