import esbuild from 'rollup-plugin-esbuild';

export default {
  input: 'src/index.ts',
  // Your users' app brings Sconce, so that its page has one copy.
  external: /^(sconce|lit-html)($|\/)/,
  plugins: [esbuild({ target: 'es2022' })],
  // A file for each element, so that one can be imported alone.
  output: { dir: 'dist', preserveModules: true, sourcemap: true },
};
