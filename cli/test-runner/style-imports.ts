import type { ViteDevServer } from 'vite';
import { readText } from '../project/read-text.js';
import { DEFAULT_IMPORT } from '../vite/css-imports.js';

const BARE_IMPORT = /^(\s*import\s*["'])([^"'?]+\.(?:css|scss|sass|less))(["'])/gm;
const STYLE_FILE = /\.(?:css|scss|sass|less)$/;

/** By the query of a style file's address: the module that is made from its text. */
const MODULES = new Map<string, (text: string) => string>([
  [
    'sconce-styles',
    (text) => `import { css } from 'sconce';\nexport default css({ raw: [${text}] });`,
  ],
  [
    'sconce-page',
    (text) => `document.head.appendChild(document.createElement('style')).textContent = ${text};`,
  ],
  ['inline', (text) => `export default ${text};`],
]);

/** Gives each import of a style file a query, which tells its request from that of a `<link>`. */
export const markStyleImports = (code: string): string =>
  code.replace(DEFAULT_IMPORT, '$1$2?sconce-styles$3').replace(BARE_IMPORT, '$1$2?sconce-page$3');

export const isStyleImport = (file: string, query: string): boolean =>
  STYLE_FILE.test(file) && MODULES.has(query);

async function processed(
  { environments: { client } }: ViteDevServer,
  file: string,
): Promise<string> {
  // This Vite watches no files, but the runner may.
  client.moduleGraph.onFileChange(file);
  return (await client.transformRequest(`${file}?direct`))!.code;
}

/** The module for an import of a style file. Without `vite`, the file's text is taken as it is. */
export async function styleModule(
  file: string,
  query: string,
  vite: ViteDevServer | undefined,
): Promise<string> {
  return MODULES.get(query)!(JSON.stringify(vite ? await processed(vite, file) : readText(file)));
}
