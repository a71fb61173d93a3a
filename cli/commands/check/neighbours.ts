// Types of two programs cannot be compared. So source that a project does not import, such as that
// behind a workspace package's built declarations, is read in a program of its own, into a manifest.
import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import { propsOf } from '../../project/describe/component.js';
import { createProgram } from '../../project/describe/create-program.js';
import { findDefinitions, isTestFile } from '../../project/describe/definitions.js';
import { MadeEvents } from '../../project/describe/made-events.js';
import {
  isInstalledFile,
  namedPackage,
  neighbourConfigs,
} from '../../project/describe/neighbour-configs.js';
import { Project, type Ts } from '../../project/describe/project.js';
import { type Config, fileOf } from '../../project/describe/read-config.js';
import { versionOf } from '../../project/file-version.js';
import { isWithin } from '../../project/is-within.js';
import { makeManifest } from '../manifest/make-manifest.js';
import { elementsIn, type LibraryElement } from './library-manifests.js';

interface NeighbourElement {
  /** Undefined for an element that is no Sconce component. */
  readonly component: LibraryElement | undefined;
  readonly className: string | undefined;
  readonly file: string;
}

/** What the referenced projects and the workspace packages of a project hold. */
export interface Neighbours {
  readonly elements: Map<string, NeighbourElement>;
  /** The names of the events that they make by hand. */
  readonly events: string[];
}

const NOTHING: Neighbours = { elements: new Map(), events: [] };

/** An editor asks after every edit. `inputs` are the files that were read. */
const cache = new Map<string, { inputs: string[]; version: string; value: Neighbours }>();

function describe(ts: Ts, config: Config, all: Config[]): [Neighbours, inputs: string[]] {
  const mayMatter = (file: string): boolean => /define|Event/.test(ts.sys.readFile(file) ?? '');
  if (!config.fileNames.some(mayMatter)) {
    return [NOTHING, []];
  }
  const project = new Project(ts, createProgram(ts, config, all, { readsDocs: true }));
  const files = project.ownFiles.filter(({ fileName }) => !isTestFile(fileName));
  const definitions = findDefinitions(project, files);
  const components = definitions.filter(({ type }) => propsOf(project, type));
  const described = new Map(elementsIn(makeManifest(components, (file) => file)));
  const elements = definitions.map(({ tag, type, call }): [string, NeighbourElement] => {
    const { fileName } = (type.symbol?.valueDeclaration ?? call).getSourceFile();
    return [tag, { component: described.get(tag), className: type.symbol?.name, file: fileName }];
  });
  const read = project.program.getSourceFiles().map(({ fileName }) => fileName);
  return [
    { elements: new Map(elements), events: new MadeEvents(project, files).names },
    read.filter((file) => !isInstalledFile(file)),
  ];
}

function remembered(ts: Ts, config: Config, all: Config[]): Neighbours {
  const key = fileOf(config) ?? config.fileNames[0];
  const versionWith = (inputs: string[]): string =>
    JSON.stringify([
      config.options,
      config.fileNames,
      [...config.fileNames, ...inputs].map(versionOf),
    ]);
  const known = cache.get(key);
  if (known !== undefined && known.version === versionWith(known.inputs)) {
    return known.value;
  }
  const [value, inputs] = describe(ts, config, all);
  cache.set(key, { inputs, version: versionWith(inputs), value });
  return value;
}

export function readNeighbours(project: Project): Neighbours {
  const { ts, program } = project;
  const all = neighbourConfigs(project);
  const found = all
    .filter(({ fileNames }) =>
      fileNames.some((file) => !isTestFile(file) && !program.getSourceFile(file)),
    )
    .map((config) => remembered(ts, config, all));
  return {
    elements: new Map(found.flatMap(({ elements }) => [...elements])),
    events: found.flatMap(({ events }) => events),
  };
}

/** The type that a project has for the element's class, if it imports one class of that name from that package. */
export function declaredType(
  project: Project,
  { className, file }: NeighbourElement,
): TypeScript.Type | undefined {
  const { ts, checker, program } = project;
  const folder = namedPackage(dirname(file))?.folder;
  const classes = program
    .getSourceFiles()
    .filter(({ fileName }) => folder && isWithin(fileName, folder) && !isInstalledFile(fileName))
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .filter(({ name }) => name !== undefined && name.text === className);
  return classes.length === 1 ? checker.getTypeAtLocation(classes[0]) : undefined;
}
