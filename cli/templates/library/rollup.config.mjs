import esbuild from 'rollup-plugin-esbuild';
import ts from 'typescript';

// tsconfig.build.json says which files are published.
const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile);
const { fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());

export default {
  // Every module, with all its exports, since the wrappers for React and Angular import each element's own.
  input: fileNames.filter((name) => !/\.d\.[cm]?ts$/.test(name)),
  // Your users' app brings Sconce, so that its page has one copy.
  external: /^(sconce|lit-html)($|\/)/,
  plugins: [esbuild({ target: 'es2022' })],
  // A file for each element, so that one can be imported alone.
  output: { dir: 'dist', preserveModules: true, sourcemap: true },
};
