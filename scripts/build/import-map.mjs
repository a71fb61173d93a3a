/** Where a file server that serves a project's folder has dist/. */
const DIST = '/node_modules/sconce/dist/';

/**
 * A Rollup plugin that writes an import map for the browser files.
 *
 * @param imports The path in dist/ of each specifier. A specifier that ends in `.min.js` is such a path too.
 */
export function importMap(fileName, imports) {
  const entries = Object.entries(imports).map(([specifier, path]) => [
    specifier.endsWith('.min.js') ? DIST + specifier : specifier,
    DIST + path,
  ]);
  return {
    name: 'import-map',
    generateBundle() {
      const source = `${JSON.stringify({ imports: Object.fromEntries(entries) }, null, 2)}\n`;
      this.emitFile({ type: 'asset', fileName, source });
    },
  };
}
