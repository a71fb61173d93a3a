import { existsSync } from 'node:fs';
import type { Rollup } from 'vite';
import { readText } from '../project/read-text.js';
import { isOwnScript } from './script-files.js';

const FROM_SERVER = /\b(?:import|export)\s*(\{[^}]*\}|\*[^'"]*?)\s*from\s*['"]sconce\/server['"]/g;
const SOURCE = /\bfrom\s*['"]([^'"]+)['"]/g;

/** Whether a script's text takes `name` from `sconce/server`. */
export function takesFromServer(text: string, name: 'endpoint' | 'serve'): boolean {
  return [...text.matchAll(FROM_SERVER)].some(([, names]) =>
    names.startsWith('*') ? text.includes(`.${name}(`) : RegExp(`\\b${name}\\b`).test(names),
  );
}

/** Whether a file imports `endpoint`, by itself or through the app's other scripts and `libraries`. */
export async function reachesEndpoint(
  context: Rollup.PluginContext,
  start: string,
  libraries: readonly string[],
): Promise<boolean> {
  // The set grows meanwhile.
  const files = new Set([start]);
  for (const file of files) {
    const text = readText(file);
    if (takesFromServer(text, 'endpoint')) {
      return true;
    }
    for (const [, source] of text.matchAll(SOURCE)) {
      const isOurs = /^(sconce($|\/)|node:)/.test(source);
      // What only looks like an import, as in a comment, may fail to resolve.
      const resolved = isOurs ? null : await context.resolve(source, file).catch(() => null);
      const id = resolved?.id.split('?')[0] ?? '';
      const isLibrary = libraries.some((name) => id.includes(`/node_modules/${name}/`));
      if ((isOwnScript(id) || isLibrary) && existsSync(id)) {
        files.add(id);
      }
    }
  }
  return false;
}
