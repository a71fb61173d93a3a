import { basename, dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { root } from '../root.mjs';

function fail(diagnostics) {
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}

/**
 * The package's type declarations and its elements' manifest, as `files`, a map from path to text.
 * `inputs` are the sources that were read. Nothing is written.
 */
export async function declarations() {
  const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(
    join(root, 'tsconfig.build.json'),
    undefined,
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => fail([diagnostic]) },
  );
  if (errors.length > 0) fail(errors);

  const files = new Map();
  const program = ts.createProgram(fileNames, options);
  const { diagnostics } = program.emit(undefined, (path, text) => files.set(resolve(path), text));
  if (diagnostics.length > 0) fail(diagnostics);

  const { manifestFiles } = await import('../../dist/production/manifest-files.js');
  const out = join(root, 'dist/types/described');
  const [described] = manifestFiles(ts, [program], {
    root,
    out,
    manifest: join(out, 'custom-elements.json'),
    moduleOf: (file) => join(root, 'dist/production/elements', `${basename(dirname(file))}.js`),
    typesOf: (module) => join(root, 'dist/types/elements', basename(module, '.js'), 'index.js'),
    // So that an app's conditions choose between the development and the production build.
    publicNameOf: (module) => `sconce/elements/${basename(module, '.js')}`,
  });
  const sources = program.getSourceFiles().map(({ fileName }) => resolve(fileName));
  return {
    // The lock file stands for what is installed.
    inputs: sources.filter((path) => !/(^|[\\/])node_modules[\\/]/.test(relative(root, path))),
    files: new Map([...files, ...described]),
  };
}
