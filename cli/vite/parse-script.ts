import { createRequire } from 'node:module';
import type * as Esbuild from 'esbuild';
import type { ESTree, Rollup } from 'vite';

/** Parses a script that may be in TypeScript. */
export function parseScript(
  context: Rollup.PluginContext,
  text: string,
  file: string,
): ESTree.Program {
  const lang = /\.[cm]?([jt]sx?)$/.exec(file)![1] as 'ts';
  if (context.meta.rolldownVersion) {
    return context.parse(text, { lang });
  }
  // Vite 7 parses only JavaScript, and comes with esbuild.
  const vite = createRequire(import.meta.url).resolve('vite');
  const esbuild = createRequire(vite)('esbuild') as typeof Esbuild;
  return context.parse(esbuild.transformSync(text, { loader: lang, sourcefile: file }).code);
}
