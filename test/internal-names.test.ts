import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { internalNames } from '../scripts/build/internal-names.mjs';
import { root } from '../scripts/root.mjs';

const entry = join(root, 'sample.ts');
const options = { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'], types: [], strict: true };
const host = ts.createCompilerHost(options);
const parsed = new Map();

/** The new names in a module that has a class with the member `glow`, and `source` after it. */
function renamed(source, outsideCode = '') {
  const text = `class Lamp { glow = 1; } new Lamp().glow++; export {}; ${source}`;
  const getSourceFile = (path, version) => {
    if (path.endsWith('sample.ts')) return ts.createSourceFile(path, text, version);
    if (!parsed.has(path)) parsed.set(path, host.getSourceFile(path, version));
    return parsed.get(path);
  };
  const program = ts.createProgram([entry], options, { ...host, getSourceFile });
  return internalNames(program, { entries: [entry], mayDeclare: () => true, outsideCode });
}

it.each([
  ['only its own class has', ''],
  ['a public function uses in its body', 'export function f(): number { return new Lamp().glow; }'],
  ['is marked as internal', 'export class Bulb {\n/** @internal */\nglow = 1; }'],
])('shortens a name that %s', (_case, source) => {
  expect([...renamed(source).keys()]).toEqual(['glow']);
});

it.each([
  ['is in an exported class', 'export { Lamp };'],
  ['a public type leads to', 'type Lamps = Lamp[]; export declare function all(): Lamps;'],
  ['is in an inferred public type', 'export const lamp = new Lamp();'],
  ['is in a string', "Reflect.get(new Lamp(), 'glow');"],
  ['is in generated code', 'const code = `lamp.glow = ${1}`;'],
  ['is a key of plain data', 'JSON.stringify({ glow: 1 });'],
  ['a message may have', 'interface Message { glow?: number }'],
  ['is read from an untyped value', "JSON.parse('').glow;"],
  ['is taken from a record', 'declare const data: Record<string, 1>; const { glow } = data;'],
  ['is looked for on a cast value', 'declare const value: unknown; (value as Lamp).glow;'],
  ['is looked for after a cast', 'declare const a: unknown; const b = a as Lamp; b.glow;'],
  ['is on an element', 'class Bulb extends HTMLElement { glow = 1; }'],
  ['is static', 'class Bulb { static glow = 1; }'],
])('keeps a name that %s', (_case, source) => {
  expect(renamed(source).has('glow')).toBe(false);
});

it('keeps a name that other code knows', () => {
  expect(renamed('', 'options.glow').has('glow')).toBe(false);
});

it('keeps the names that the platform looks for, and those that nothing uses', () => {
  const source = 'class Ear { handleEvent() {} unheard() {} } new Ear().handleEvent();';
  expect([...renamed(source).keys()]).toEqual(['glow']);
});

it('gives no name that a property has already', () => {
  const first = renamed('').get('glow');
  expect(renamed('', `part.${first}`).get('glow')).not.toBe(first);
  expect(renamed(`class Bulb { ${first} = 1; }`).get('glow')).not.toBe(first);
});
