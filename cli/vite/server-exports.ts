import type { Rollup } from 'vite';
import { type Declared, readServerFile } from './read-server-file.js';
import { isServerFile } from './server-files.js';

/**
 * What a browser may import from a server file, by export. `onRead` hears of each other server file
 * that the answer depends on.
 */
export function serverExports(
  context: Rollup.PluginContext,
  start: string,
  onRead?: (file: string) => void,
): Promise<Map<string, Declared>> {
  // Only what a file passes on is followed. Its other imports are many, and often form circles.
  async function exportsOf(file: string, way: string[]): Promise<Map<string, Declared>> {
    async function follow(source: string): Promise<Map<string, Declared>> {
      // To resolve `sconce/data` for a browser is an error.
      const id =
        source === 'sconce/data'
          ? undefined
          : (await context.resolve(source, file, { skipSelf: false }))?.id;
      if (id === undefined || !isServerFile(id) || way.includes(id)) {
        return new Map();
      }
      onRead?.(id);
      return exportsOf(id, [...way, id]);
    }

    const { named, starred } = readServerFile(context, file);
    const found = new Map<string, Declared>();
    for (const [name, value] of named) {
      const declared =
        value && 'source' in value ? (await follow(value.source)).get(value.name) : value;
      if (declared !== undefined) {
        found.set(name, declared);
      }
    }
    for (const source of starred) {
      for (const [name, declared] of await follow(source)) {
        if (name !== 'default' && !named.has(name) && !found.has(name)) {
          found.set(name, declared);
        }
      }
    }
    return found;
  }

  return exportsOf(start, [start]);
}
