import type { JavaScriptModule, Package } from 'custom-elements-manifest';
import type TypeScript from 'typescript';
import type { TagDefinition } from '../../project/describe/definitions.js';
import type { PathOf } from './ancestry.js';
import { describeElement } from './describe-element.js';

type Module = Required<Pick<JavaScriptModule, 'kind' | 'path' | 'declarations' | 'exports'>>;

const pascal = (tag: string): string =>
  tag.replace(/(?:^|\W+)(\w?)/g, (_all, letter: string) => letter.toUpperCase());

/** `generator` tells the checker of the package's users that each element lists all that it inherits. */
export function makeManifest(
  definitions: TagDefinition[],
  pathOf: PathOf,
): Package & { generator: 'sconce' } {
  const modules = new Map<string, Module>();
  function moduleOf(node: TypeScript.Node): Module {
    const path = pathOf(node.getSourceFile().fileName);
    if (!modules.has(path)) {
      modules.set(path, { kind: 'javascript-module', path, declarations: [], exports: [] });
    }
    return modules.get(path)!;
  }
  for (const definition of definitions.toSorted((one, other) => (one.tag < other.tag ? -1 : 1))) {
    const { tag, type, call, project } = definition;
    const { ts, checker } = project;
    const node = type.symbol?.valueDeclaration ?? call;
    const name = (ts.isClassLike(node) && node.name?.text) || pascal(tag);
    const module = moduleOf(node);
    const declaration = { name, module: module.path };
    module.declarations.push(describeElement(definition, name, pathOf));
    const file = checker.getSymbolAtLocation(node.getSourceFile());
    for (const symbol of file ? checker.getExportsOfModule(file) : []) {
      if (
        (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
          .valueDeclaration === node
      ) {
        module.exports.push({ kind: 'js', name: symbol.name, declaration });
      }
    }
    moduleOf(call).exports.push({ kind: 'custom-element-definition', name: tag, declaration });
  }
  return { schemaVersion: '2.1.0', generator: 'sconce', modules: [...modules.values()] };
}
