import esbuild from 'rollup-plugin-esbuild';
import ts from 'typescript';

// tsconfig.build.json says which files are published.
const { config } = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile);
const { fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());

export default {
  // Keep every module and all its exports, since the React and Angular wrappers import each element's module.
  input: fileNames.filter((name) => !/\.d\.[cm]?ts$/.test(name)),
  // Leave Sconce out of the build, so that an app that uses these elements has only one copy of Sconce.
  external: /^(sconce|lit-html)($|\/)/,
  plugins: [esbuild({ target: 'es2022' })],
  // A file for each element, so that one can be imported alone.
  output: { dir: 'dist', preserveModules: true, sourcemap: true },
};
