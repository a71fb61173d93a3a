// The elements' reference is generated from their manifest, so nothing in it may lack a description.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';

const KINDS = 'attributes members events slots cssParts cssStates cssProperties'.split(' ');
const read = (path) => readFileSync(join(root, path), 'utf8');
const described = (name) => read(`dist/types/described/${name}`);
const elements = JSON.parse(described('custom-elements.json')).modules.flatMap(
  (module) => module.declarations,
);

describe.each(elements)('$tagName', (element) => {
  it('describes everything that it offers', () => {
    const offered = [element, ...KINDS.flatMap((kind) => element[kind])];
    const all = offered.flatMap((each) => [each, ...(each.parameters ?? [])]);
    expect(all.filter((each) => !each.description).map(({ name }) => name)).toEqual([]);
  });

  it("gives the theme's defaults for its CSS properties", () => {
    for (const { name, default: value } of element.cssProperties) {
      expect(read('elements/theme.ts')).toContain(`var(${name}, ${value});`);
    }
  });
});

it.each(['custom-elements.json', 'wrappers/react.d.ts', 'wrappers/angular.d.ts'])(
  'keeps the links to the manual out of %s',
  (name) => expect(described(name)).not.toMatch(/@see|docs\/elements/),
);
