import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onCleanup } from 'sconce';
import { afterEach, expect, it, vi } from 'vitest';
import { warnAndExplain } from '../core/warn-and-explain.js';
import { warn as warnOfElement } from '../elements/warn.js';
import { root } from '../scripts/root.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const pointer = (code) => `Explanation: node_modules/sconce/docs/warnings.md#${code}`;
const onStandardError = (code) => ['write', `${pointer(code)}\n`];
const asInfo = (code) => ['info', pointer(code)];

afterEach(() => vi.restoreAllMocks());

function hearConsole() {
  const said = [];
  for (const name of ['warn', 'info']) {
    vi.spyOn(console, name).mockImplementation((...texts) => said.push([name, ...texts]));
  }
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => said.push(['write', text]) > 0);
  return said;
}

it("names the manual's section after the first warning with a code, and leaves the warning as it is", () => {
  const said = hearConsole();
  onCleanup(() => {});
  onCleanup(() => {});
  const warning = ['warn', expect.stringMatching(/^onCleanup\(\).*\. \[no-owner]$/)];
  expect(said).toEqual(__DEV__ ? [warning, onStandardError('no-owner'), warning] : []);
});

it.each([
  ['an element', warnOfElement, 'menu-content', asInfo],
  ['a server or a fixture', warnAndExplain, 'lost-cookie', onStandardError],
])('does the same for the warning of %s', (_source, warn, code, explanation) => {
  const said = hearConsole();
  warn(code, 'First.');
  warn(code, 'Second.');
  expect(said).toEqual([
    ['warn', `First. [${code}]`],
    explanation(code),
    ['warn', `Second. [${code}]`],
  ]);
});

it('names a page that the package has', () => {
  expect(JSON.parse(read('package.json')).files).toContain('docs');
  expect(read('docs/warnings.md')).toContain('\n### `no-owner`\n');
});
