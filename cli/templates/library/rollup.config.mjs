import { readdirSync } from 'node:fs';
import esbuild from 'rollup-plugin-esbuild';

export default {
  // Every module, with all its exports, since the wrappers for React and Angular import each element's own.
  input: readdirSync('src', { recursive: true })
    .filter((name) => /(?<!\.test|\.d)\.ts$/.test(name))
    .map((name) => `src/${name}`),
  // Your users' app brings Sconce, so that its page has one copy.
  external: /^(sconce|lit-html)($|\/)/,
  plugins: [esbuild({ target: 'es2022' })],
  // A file for each element, so that one can be imported alone.
  output: { dir: 'dist', preserveModules: true, sourcemap: true },
};
