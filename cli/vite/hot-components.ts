import { basename } from 'node:path';
import type { Plugin } from 'vite';
import { isOwnScript } from './script-files.js';
import { HOT_CLIENT } from './virtual-modules.js';

const DECLARES_COMPONENT = /\b(Component|FormControl)\s*\(|\bclass\s+\w+\s+extends\b[^]*\bdefine\(/;
/** Running such a module again would do its work on the page twice. */
const ACTS_ON_PAGE =
  /^(?:(?:const|let) \w+ = )?(?:mount|hydrate|enhance|effect|task|setInterval|addEventListener|document|window)\b/m;

/** Lets a module of components take an edit by itself, so that the page need not reload. */
export function hotComponents(): Plugin {
  return {
    name: 'sconce:hot',
    apply: 'serve',
    applyToEnvironment: ({ config }) => config.consumer === 'client' && config.server.hmr !== false,
    transform(code, id) {
      const isComponent =
        isOwnScript(id) && /from\s*["']sconce[/"']/.test(code) && DECLARES_COMPONENT.test(code);
      if (!isComponent || ACTS_ON_PAGE.test(code) || code.includes('import.meta.hot')) {
        return;
      }
      // Only at the end, so that every line stays where the source map has it.
      const accept = `
import '${HOT_CLIENT}';
import * as __exports from ${JSON.stringify(`./${basename(id)}`)};
import.meta.hot.accept((next) => {
  if (next && !globalThis[Symbol.for('sconce.hot')].accept?.(__exports, next)) import.meta.hot.invalidate();
});`;
      return { code: code + accept, map: null };
    },
  };
}
