import type TypeScript from 'typescript';
import { versionOf } from '../file-version.js';
import type { Ts } from './project.js';
import { type Config, fileOf } from './read-config.js';

/** Projects share most of their declaration files, and parsing the DOM's takes a while. */
const declarations = new Map<
  string,
  { version: string; file: TypeScript.SourceFile | undefined }
>();

function reuseDeclarations(host: TypeScript.CompilerHost): void {
  const { getSourceFile } = host;
  host.getSourceFile = (name, how, ...rest) => {
    if (!/\.d\.[cm]?ts$/.test(name)) {
      return getSourceFile(name, how, ...rest);
    }
    const settings =
      typeof how === 'object'
        ? [how.languageVersion, how.impliedNodeFormat, how.jsDocParsingMode]
        : how;
    const key = `${name} ${String(settings)}`;
    const version = versionOf(name);
    if (declarations.get(key)?.version !== version) {
      declarations.set(key, { version, file: getSourceFile(name, how, ...rest) });
    }
    return declarations.get(key)!.file;
  };
}

/**
 * A program leaves a file to a referenced project that has it too, and in a cycle each would leave it
 * to the other. So a project gives up its files only to those that come after it.
 */
function referencedBy(config: Config, all: Config[], path: string): Config | undefined {
  const at = all.findIndex((each) => fileOf(each) === path);
  const own = new Set(at < all.indexOf(config) ? config.fileNames : []);
  return all[at] && { ...all[at], fileNames: all[at].fileNames.filter((file) => !own.has(file)) };
}

interface ProgramOptions {
  readonly readsDocs: boolean;
  readonly overrides?: TypeScript.CompilerOptions;
}

/** The program of one project. `all` has its settings, and those of every project that it refers to. */
export function createProgram(
  ts: Ts,
  config: Config,
  all: Config[],
  { readsDocs, overrides }: ProgramOptions,
): TypeScript.Program {
  // A spread would lose the fields that TypeScript hides in the options.
  const options: TypeScript.CompilerOptions = Object.assign(
    Object.defineProperties({}, Object.getOwnPropertyDescriptors(config.options)),
    { disableSourceOfProjectReferenceRedirect: false },
    overrides,
  );
  const host = Object.assign(ts.createCompilerHost(options), {
    // As an editor does, so that a referenced project need not be built first.
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: (path: string) => referencedBy(config, all, path),
  });
  if (!readsDocs) {
    // As tsc does, to save time.
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  }
  reuseDeclarations(host);
  const { fileNames: rootNames, projectReferences } = config;
  return ts.createProgram({ rootNames, options, projectReferences, host });
}
