import { join } from 'node:path';
import type { Attribute, CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { dependenciesOf, readJson } from '../../project/packages.js';

/** A field or a method. `required` is Sconce's own addition to the standard, as is `bubbles`. */
interface Member {
  readonly name: string;
  readonly attribute?: string;
  readonly required?: boolean;
  readonly type?: { text?: string };
}

/** An element of a manifest, with what it inherits. */
export interface LibraryElement {
  readonly attributes: Attribute[];
  readonly members: Member[];
  readonly events: { name: string; bubbles?: boolean }[];
  readonly isInheritingUnknown: boolean;
}

const listOf = <Item>(list: Item[] | undefined): Item[] =>
  Array.isArray(list) ? list.filter(Boolean) : [];

/** The first of each name, which is a class's own before its base's. Analyzers also write some with no name. */
function uniquelyNamed<Item extends { name: string }>(items: Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ name }) => typeof name === 'string' && !seen.has(name) && seen.add(name));
}

type Manifest = Package & { generator?: string };

export function elementsIn(manifest: Manifest | undefined): [string, LibraryElement][] {
  const modules = listOf(manifest?.modules);
  const classes = modules.flatMap(({ declarations }) =>
    listOf(declarations),
  ) as CustomElementDeclaration[];
  const named = (name: string | undefined): CustomElementDeclaration | undefined =>
    classes.find((each) => each.name === name);

  // Some tools repeat what a class inherits, and some do not.
  function flatten(declaration: CustomElementDeclaration): LibraryElement {
    const chain = new Set([declaration]);
    const isFlat = listOf(declaration.members).some((member) => member.inheritedFrom);
    let isInheritingUnknown = false;
    // Ours always do, so there is no need to follow what they extend.
    for (const { superclass, mixins } of manifest?.generator === 'sconce' ? [] : chain) {
      for (const { name } of listOf([superclass!, ...listOf(mixins)])) {
        const found = named(name);
        isInheritingUnknown ||=
          !found && !isFlat && !/^(HTML\w*|Lit|Reactive|FAST)Element$/.test(name);
        chain.add(found ?? declaration);
      }
    }
    const line = [...chain];
    return {
      attributes: uniquelyNamed(line.flatMap(({ attributes }) => listOf(attributes))),
      members: uniquelyNamed(
        line.flatMap(({ members }) => listOf(members)).filter((member) => !member.static),
      ),
      events: uniquelyNamed(line.flatMap(({ events }) => listOf(events))),
      isInheritingUnknown,
    };
  }

  const defined = modules
    .flatMap(({ exports }) => listOf(exports))
    .filter(({ kind }) => kind === 'custom-element-definition')
    .map(({ name, declaration }) => [name, named(declaration?.name)] as const);
  return [...defined, ...classes.map((each) => [each.tagName, each] as const)].flatMap(
    ([tag, declaration]) => (tag && declaration ? [[tag, flatten(declaration)]] : []),
  );
}

/** The elements in the `custom-elements.json` of each package that the project in `folder` depends on. */
export function libraryElements(folder: string): Map<string, LibraryElement> {
  return new Map(
    dependenciesOf(folder).flatMap(([, found]) => {
      const path = String(found.json.customElements ?? 'custom-elements.json');
      return elementsIn(readJson(join(found.folder, path)));
    }),
  );
}
