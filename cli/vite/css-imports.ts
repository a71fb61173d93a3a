import type { Plugin } from 'vite';
import { isOwnScript } from './script-files.js';

const PREFIX = 'sconce-css:';
/** The suffix keeps Vite from taking the module for a style sheet. */
const RESOLVED = /^\0sconce-css:(.*)\.js$/;
/**
 * Its groups are what stands before the path, the path, and the closing quote. Only comments and
 * other imports may come before it on its line, so that a string is not taken for one.
 */
export const DEFAULT_IMPORT =
  /(?=import\b)(?<=^(?:[ \t\uFEFF]|\/\*(?:(?!\*\/).)*\*\/|import\b[^;\n]*;)*)(import(?:\s+[\w$]+\s|\s*\{\s*default\s+as\s+[\w$]+[\s,]*\})\s*from\s*["'])(?!sconce-css:)([^"'?]+(?<!\.module)\.(?:css|scss|sass|less))(["'])(?:\s*with\s*\{\s*type:\s*["']css["']\s*\})?/gm;

/** Makes `import styles from './card.css'` a component's styles, after Vite's own CSS pipeline. */
export function cssImports(): Plugin {
  return {
    name: 'sconce:css',
    enforce: 'pre',
    transform(code, id) {
      const changed = isOwnScript(id) ? code.replace(DEFAULT_IMPORT, `$1${PREFIX}$2$3`) : code;
      return changed === code ? undefined : { code: changed, map: null };
    },
    async resolveId(id, importer) {
      if (id.startsWith(PREFIX)) {
        const path = id.slice(PREFIX.length);
        const resolved = await this.resolve(path, importer);
        return resolved
          ? `\0${PREFIX}${resolved.id}.js`
          : this.error(`${importer} imports ${path}, which does not exist. Check the path.`);
      }
    },
    load(id) {
      const file = RESOLVED.exec(id)?.[1];
      return (
        file &&
        `import { css } from 'sconce';
         import text from ${JSON.stringify(`${file}?inline`)};
         export default css({ raw: [text] });`
      );
    },
  };
}
