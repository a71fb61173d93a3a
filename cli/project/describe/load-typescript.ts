import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type TypeScript from 'typescript';
import type { Ts } from './project.js';

/** The project's own, if it has one. */
export function loadTypeScript(): Ts {
  for (const from of [resolve('package.json'), import.meta.url]) {
    const require = createRequire(from);
    try {
      require.resolve('typescript');
    } catch {
      continue;
    }
    const ts = require('typescript') as Ts;
    if (!/^(5\.[5-9]|6\.)/.test(ts.version)) {
      throw new Error(
        `This command needs TypeScript 5.5 to 6, not ${ts.version}: npm install --save-dev typescript@6`,
      );
    }
    return ts;
  }
  throw new Error(
    'This command needs TypeScript. Install it with: npm install --save-dev typescript@6',
  );
}

/** For a project without a tsconfig.json. */
const DEFAULT_CONFIG = {
  compilerOptions: {
    target: 'ES2022',
    lib: ['ES2023', 'DOM', 'DOM.Iterable'],
    module: 'ESNext',
    moduleResolution: 'bundler',
    strict: true,
    allowJs: true,
    skipLibCheck: true,
  },
  exclude: ['node_modules', 'dist'],
};

/** The settings in the file that `--project` names, or in the nearest tsconfig.json. */
export function readConfig(ts: Ts, given: unknown): TypeScript.ParsedCommandLine {
  const file =
    given === undefined ? ts.findConfigFile(process.cwd(), existsSync) : resolve(String(given));
  if (file === undefined) {
    return ts.parseJsonConfigFileContent(DEFAULT_CONFIG, ts.sys, process.cwd());
  }
  if (!ts.sys.fileExists(file)) {
    throw new Error(`There is no file ${file}.`);
  }
  const json = ts.readJsonConfigFile(file, ts.sys.readFile);
  const config = ts.parseJsonSourceFileConfigFileContent(
    json,
    ts.sys,
    dirname(file),
    undefined,
    file,
  );
  return { ...config, errors: [...ts.getConfigFileParsingDiagnostics(config)] };
}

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
