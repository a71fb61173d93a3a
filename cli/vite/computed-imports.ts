import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ESTree, Plugin } from 'vite';
import { isOwnScript } from './script-files.js';

/** The paths of the imports in `node` that are templates with a value in them. */
function computedPathsIn(node: unknown): ESTree.TemplateLiteral[] {
  if (typeof node !== 'object' || node === null) {
    return [];
  }
  const { type, source } = node as ESTree.ImportExpression;
  return type === 'ImportExpression' && source.type === 'TemplateLiteral' && source.quasis[1]
    ? [source]
    : Object.values(node).flatMap(computedPathsIn);
}

/** The files under `path` that `segments` lead to. As in Vite, a `*` stands for a part of one name. */
function filesMatching(path: string, [segment, ...rest]: string[]): string[] {
  if (segment === undefined || !existsSync(path) || !statSync(path).isDirectory()) {
    return segment === undefined && existsSync(path) ? [path] : [];
  }
  const pattern = RegExp(`^${segment.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`);
  const names = segment.includes('*')
    ? readdirSync(path).filter((name) => pattern.test(name))
    : [segment];
  return names.flatMap((name) => filesMatching(join(path, name), rest));
}

/**
 * Lets a computed import name TypeScript files by `.js`, as a fixed one does. Vite looks for
 * the ending as it is written, and builds an import that finds no file without a word.
 */
export function computedImports(): Plugin {
  return {
    name: 'sconce:computed-imports',
    transform(code, id) {
      if (!isOwnScript(id) || !/\bimport\s*\(\s*`\./.test(code)) {
        return;
      }
      let changed = code;
      for (const { quasis, start, end } of computedPathsIn(this.parse(code))) {
        const pattern = quasis.map(({ value }) => value.cooked).join('*');
        const [, stem, ending] = /^(\.\.?\/.*)(\.[cm]?jsx?)$/.exec(pattern) ?? [];
        if (stem === undefined) {
          continue;
        }
        const typedEnding = ending.replace('j', 't');
        const [plain, typed] = [ending, typedEnding].map((each) =>
          filesMatching(dirname(id), (stem + each).split('/')).filter(
            (file) => !/\.(d|test|spec)\.\w+$/.test(file),
          ),
        );
        const missed = typed.find(
          (file) => !plain.includes(file.slice(0, -ending.length) + ending),
        );
        const warn = (problem: string): void =>
          this.environment.logger.warnOnce(`${id} imports ${code.slice(start, end)}, ${problem}`);
        if (plain.length > 0 && missed !== undefined) {
          warn(`which cannot reach ${missed}. Give the files one ending, or use import.meta.glob.`);
        } else if (missed !== undefined) {
          // The length stays the same, and so the source map holds.
          const at = end - 1 - ending.length;
          changed = changed.slice(0, at) + typedEnding + changed.slice(end - 1);
        } else if (plain.length === 0) {
          warn('which matches no file.');
        }
      }
      return changed === code ? undefined : { code: changed, map: null };
    },
  };
}
