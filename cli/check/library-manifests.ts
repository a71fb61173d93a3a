import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { readText } from '../read-text.js';

export type LibraryElement = CustomElementDeclaration & { readonly isInheritingUnknown: boolean };

interface PackageJson {
  customElements?: string;
  dependencies?: object;
  devDependencies?: object;
  peerDependencies?: object;
}

/** An editor asks at every keystroke, and a manifest may be megabytes. */
const cache = new Map<string, { changed: number; value: unknown }>();

/** What another's package holds is not the user's to mend, so a file that cannot be read is passed over. */
function readJson<Value>(file: string): Value | undefined {
  try {
    const changed = statSync(file).mtimeMs;
    if (cache.get(file)?.changed !== changed) {
      cache.set(file, { changed, value: JSON.parse(readText(file)) });
    }
    return cache.get(file)!.value as Value;
  } catch {
    return undefined;
  }
}

function findUp(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  return existsSync(path)
    ? path
    : dirname(folder) === folder
      ? undefined
      : findUp(dirname(folder), name);
}

const listOf = <Item>(list: Item[] | undefined): Item[] =>
  Array.isArray(list) ? list.filter(Boolean) : [];

function elementsIn(manifest: Package | undefined): [string, LibraryElement][] {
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
    for (const { superclass, mixins } of chain) {
      for (const { name } of listOf([superclass!, ...listOf(mixins)])) {
        const found = named(name);
        isInheritingUnknown ||=
          !found && !isFlat && !/^(HTML\w*|Lit|Reactive|FAST)Element$/.test(name);
        chain.add(found ?? declaration);
      }
    }
    const all = <Key extends 'attributes' | 'members' | 'events'>(
      key: Key,
    ): CustomElementDeclaration[Key] =>
      [...chain].flatMap((each) => listOf<object>(each[key])) as never;
    return {
      ...declaration,
      attributes: all('attributes'),
      members: all('members'),
      events: all('events'),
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
  const file = findUp(folder, 'package.json');
  const own = (file && readJson<PackageJson>(file)) || {};
  const names = Object.keys({
    ...own.dependencies,
    ...own.devDependencies,
    ...own.peerDependencies,
  });
  return new Map(
    names.flatMap((name) => {
      const found = findUp(folder, `node_modules/${name}/package.json`);
      const path =
        found &&
        join(
          dirname(found),
          readJson<PackageJson>(found)?.customElements ?? 'custom-elements.json',
        );
      return path ? elementsIn(readJson<Package>(path)) : [];
    }),
  );
}
