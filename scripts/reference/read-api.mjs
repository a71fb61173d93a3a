import { join } from 'node:path';
import {
  Application,
  Converter,
  makeRecursiveVisitor,
  ReflectionKind,
  TSConfigReader,
} from 'typedoc';
import ts from 'typescript';
import { root } from '../root.mjs';
import { sourceOf } from './entries.mjs';
import { keepWrittenProperty, keepWrittenSignature } from './written-types.mjs';

const OPTIONS = {
  tsconfig: join(root, 'tsconfig.build.json'),
  basePath: root,
  readme: 'none',
  logLevel: 'Error',
  // Checking is the job of `tsc`.
  skipErrorChecking: true,
  disableGit: true,
  sourceLinkTemplate: '{path}',
  // This also drops what our types inherit from HTMLElement, Array and Promise.
  excludeExternals: true,
  excludeInternal: true,
  excludePrivate: true,
  sort: ['source-order'],
};

/** TypeDoc reads only exports. This adds the types that they mention, such as those of options. */
function addUnexportedTypes(context) {
  const { project, converter } = context;
  const [program] = context.programs;
  context.setActiveProgram(program);
  const tried = new Set();

  function reference(type) {
    const { fileName, qualifiedName } = type.symbolId ?? {};
    if (type.reflection || type.refersToTypeParameter) return;
    if (!fileName || fileName.includes('/node_modules/')) return;
    const file = program.getSourceFile(fileName);
    const symbol = context.checker.resolveName(qualifiedName, file, ts.SymbolFlags.Type, false);
    if (!symbol || tried.has(symbol)) return;
    tried.add(symbol);
    // Two files may each have a type of this name, so each type gets a module of its own.
    const home = context.createDeclarationReflection(
      ReflectionKind.Module,
      undefined,
      undefined,
      `~${tried.size}`,
    );
    converter.convertSymbol(context.withScope(home), symbol);
  }

  const visitor = makeRecursiveVisitor({ reference });
  for (let visited = 0; ;) {
    const added = Object.values(project.reflections).filter(({ id }) => id >= visited);
    if (added.length === 0) break;
    visited = added.at(-1).id + 1;
    for (const reflection of added) {
      keepWrittenProperty(context, reflection);
      const { type, extendedTypes = [] } = reflection;
      for (const one of [type, ...extendedTypes]) one?.visit(visitor);
    }
  }
  context.setActiveProgram(undefined);
}

/** A `Map` from each of `entries` to its exports, as TypeDoc's reflections. */
export async function readApi(entries) {
  const options = { ...OPTIONS, entryPoints: entries.map(sourceOf) };
  const app = await Application.bootstrap(options, [new TSConfigReader()]);
  app.converter.on(Converter.EVENT_CREATE_SIGNATURE, keepWrittenSignature);
  // The high priority puts it before TypeDoc's own listeners, which then see the added types too.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, addUnexportedTypes, 1e6);
  const project = await app.convert();
  if (!project) throw new Error('TypeDoc could not read the source. Its errors are above.');

  const modules = project.children.filter(({ name }) => !name.startsWith('~'));
  const exportsOf = (entry) => {
    const isEntry = ({ sources }) => join(sources[0].fullFileName) === sourceOf(entry);
    // An entry that repeats another's export has only a reference to it, whether value, type or both.
    const reflections = modules.find(isEntry).children.flatMap((child) => {
      if (!child.isReference()) return [child];
      const target = child.getTargetReflectionDeep();
      return target.parent.children.filter(({ name }) => name === target.name);
    });
    return [...new Set(reflections)].sort((one, other) => one.name.localeCompare(other.name, 'en'));
  };
  return new Map(entries.map((entry) => [entry, exportsOf(entry)]));
}

/** Whether a reflection is a type that no entry exports. */
export const isUnexported = (reflection) => reflection.parent.name.startsWith('~');

export const isValue = (reflection) =>
  reflection.kindOf([ReflectionKind.Function, ReflectionKind.Variable, ReflectionKind.Class]);

/** Whether a reflection is the function of one HTML element, such as `div`. */
export const isTagFunction = ({ type }) => ['NormalTag', 'VoidTag'].includes(type?.name);
