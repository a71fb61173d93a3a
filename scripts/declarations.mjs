import { join, resolve } from 'node:path';
import ts from 'typescript';
import { root } from './root.mjs';

function fail(diagnostics) {
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}

/** The package's type declarations, as a map from path to text. Nothing is written. */
export function declarations() {
  const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(
    join(root, 'tsconfig.build.json'),
    undefined,
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => fail([diagnostic]) },
  );
  if (errors.length > 0) fail(errors);

  const files = new Map();
  const { diagnostics } = ts
    .createProgram(fileNames, options)
    .emit(undefined, (path, text) => files.set(resolve(path), text));
  if (diagnostics.length > 0) fail(diagnostics);
  return files;
}
