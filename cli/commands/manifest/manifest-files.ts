import { join, relative } from 'node:path';
import type TypeScript from 'typescript';
import { findDefinitions, isTestFile } from '../../project/describe/definitions.js';
import { Project, type Ts } from '../../project/describe/project.js';
import { slashed } from '../../project/slashed.js';
import { editorData } from './editor-data.js';
import { frameworkTypes } from './framework-types.js';
import { makeManifest } from './make-manifest.js';
import { storybookFiles } from './storybook/storybook-files.js';
import { wrapperFiles } from './wrappers/wrapper-files.js';

export interface Places {
  /** The package's folder. */
  readonly root: string;
  readonly manifest: string;
  /** The folder for all that is made from the manifest. */
  readonly out: string;
  /** Where a source file is published. */
  moduleOf(file: string): string;
  /** Where a published module's types are, if not beside it. */
  typesOf?(module: string): string;
  /** The name under which the package exports a module, if the wrappers must not import it by its path. */
  publicNameOf?(module: string): string;
}

/** The manifest of the programs' elements and all that follows from it, by path, and how many elements there are. */
export function manifestFiles(
  ts: Ts,
  programs: TypeScript.Program[],
  places: Places,
): [Map<string, string>, number] {
  const { root, out, moduleOf, typesOf = (module) => module } = places;
  const definitions = programs
    .flatMap((program) => findDefinitions(new Project(ts, program)))
    .filter(({ call }) => !isTestFile(call.getSourceFile().fileName));
  const unique = [...new Map(definitions.map((each) => [each.tag, each])).values()];
  const manifest = makeManifest(unique, (file) => slashed(relative(root, moduleOf(file))));
  const importOf = (path: string): string =>
    slashed(relative(out, typesOf(join(root, path)))).replace(/^(?!\.\.\/)/, './');
  const made = [
    ...frameworkTypes(manifest, importOf),
    ...editorData(manifest),
    ...storybookFiles(unique, manifest),
    ...wrapperFiles(ts, manifest, places),
  ];
  const files = new Map(made.map(([name, text]) => [join(out, name), text]));
  return [files.set(places.manifest, `${JSON.stringify(manifest, null, 2)}\n`), unique.length];
}
