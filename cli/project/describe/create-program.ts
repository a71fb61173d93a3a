import type TypeScript from 'typescript';
import type { Ts } from './project.js';

export function createProgram(
  ts: Ts,
  { fileNames, options, projectReferences }: TypeScript.ParsedCommandLine,
  readsDocs: boolean,
): TypeScript.Program {
  const host = ts.createCompilerHost(options);
  if (!readsDocs) {
    // As tsc does, to save time.
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  }
  return ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
}
