// Writes the one file that a page without a bundler loads: your elements, with Sconce inside.
// It runs after Rollup, and bundles Rollup's output.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const read = (url) => readFileSync(new URL(url, import.meta.url), 'utf8');
const { unpkg: outfile } = JSON.parse(read('package.json'));
// The licences of Sconce and of its dependencies, which must go with their code.
const [licences] = read(import.meta.resolve('sconce/dist/sconce.min.js')).match(/\/\*![^]*?\*\//);

await build({
  // Only this file's copy of Sconce can hydrate its elements, if a server has rendered them.
  stdin: { contents: "import 'sconce/hydrate'; import './dist/index.js';", resolveDir: '.' },
  outfile,
  bundle: true,
  format: 'iife',
  target: 'es2022',
  minify: true,
  sourcemap: true,
  banner: { js: licences },
});
