import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { writeFiles } from '../support/command.js';
import { typeChanges } from './type-changes.mjs';

const RELEASED = `
interface Options { name: string; size?: 's' | 'm'; limits?: Partial<Limits>; run?(done: number): void }
interface Limits { rows: number }
interface Tree<Item> { item: Item; children: Tree<Item>[] }
export type Status = 'open' | 'closed';
export interface Lamp { label: string; readonly status: Status; dim(to: number | string): void }
export declare function make(options: Options, count?: number): Lamp;
export declare function load<Item extends object>(id: number): Promise<Tree<Item>>;
export declare function load(name: string): readonly Lamp[];
export declare abstract class Base { private brand; abstract render(): unknown; update(): void }
export declare class Card extends Base { constructor(title: string); render(): string; update(): void }
export declare const LIMIT = 5;
export {};`;

function changesAfter(before, after) {
  expect(RELEASED).toMatch(before);
  const folder = mkdtempSync(join(tmpdir(), 'sconce-types-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, { 'old.d.ts': RELEASED, 'now.d.ts': RELEASED.replace(before, after) });
  const entry = ['lamps', join(folder, 'old.d.ts'), join(folder, 'now.d.ts')];
  return typeChanges([entry], { lib: ['lib.es5.d.ts'] });
}

it.each([
  ['export declare function make', 'declare function make', 'lamps no longer exports make.'],
  ['export type Status', 'type Status', 'lamps no longer exports Status.'],
  ["size?: 's' | 'm'; ", '', "Options.size: `size?: 's' | 'm'` is gone."],
  ["'s' | 'm'", "'s' | 'l'", "Options.size: `'s' | 'm'` is now `'s' | 'l'`."],
  ['size?:', 'size:', "Options.size: `size?: 's' | 'm'` is now `size: 's' | 'm'`."],
  ['name: string;', 'name: string; age: 1;', 'Options: a program must now give `age: 1`.'],
  ['rows: number', 'rows: string', 'Limits.rows: `number` is now `string`.'],
  ['done: number', 'done: number | null', 'Options.run: a program may now get `null`.'],
  ["'open' | 'closed'", "'open' | 'closed' | 'lost'", "Status: a program may now get `'lost'`."],
  ['label: string', 'label: any', 'Lamp.label: `string` is now `any`.'],
  ['label: string', 'label?: string', 'Lamp.label: `label: string` is now `label?: string`.'],
  ['label:', 'readonly label:', 'Lamp.label: `label: string` is now `readonly label: string`.'],
  ['to: number | string', 'to: number', 'Lamp.dim: `number | string` is now `number`.'],
  ['count?: number', 'count?: 1 | 2', 'make: `number` is now `1 | 2`.'],
  [', count?: number', '', 'make: `count?: number` is gone.'],
  ['count?:', 'count:', 'make: `count?: number` is now `count: number`.'],
  ['title: string', 'title: string, id: 1', expect.stringMatching(/^Card: .* is now .*id: 1/)],
  ['): Lamp;', '): Lamp | undefined;', 'make: a program may now get `undefined`.'],
  ['name: string): readonly', 'name: 1): readonly', expect.stringMatching(/^load: .*name.* gone/)],
  ['extends object', 'extends Date', expect.stringMatching(/^load: .*extends object.* gone/)],
  ['Promise<Tree', 'Array<Tree', expect.stringMatching(/^load: .*Promise.* gone/)],
  ['item: Item;', 'item: Item[];', 'Tree.item: `Item` is now `Item[]`.'],
  ['unknown;', 'unknown; abstract id: 1;', 'Base: a program must now give `abstract id: 1`.'],
  ['Card extends Base', 'Card', 'Card: `Base` is gone.'],
  ['declare class Card', 'declare abstract class Card', 'Card: it is now abstract.'],
  ['LIMIT = 5', 'LIMIT = 4', 'LIMIT: `5` is now `4`.'],
])('reports that %j became %j', (before, after, change) => {
  expect(changesAfter(before, after)).toEqual([change]);
});

it.each([
  ['a new export', 'export {};', 'export declare const more: 1;export {};'],
  ['a new option', 'name: string;', 'name: string; age?: 1;'],
  ['an option that may now be left out', 'name: string;', 'name?: string;'],
  ['a new choice for an option', "'s' | 'm'", "'l' | 's' | 'm'"],
  ['a new limit among those that may be given', 'rows: number', 'rows: number; depth: number'],
  ['a new argument for a callback', 'done: number', 'done: number, total: number'],
  ['a new member of a result', 'label: string;', 'label: string; watts: number;'],
  ['a result where there was none', 'string): void }', 'string): number }'],
  ['a new optional parameter', 'count?: number', 'count?: number, more?: 1'],
  ['a new overload', 'export {};', 'export declare function make(): 1;export {};'],
  ['a new name for a type that is not exported', /Options/g, 'Settings'],
  ['a new name for a parameter or a type parameter', /Item|count/g, 'other'],
  ['a change to what is private', 'private brand', '#private'],
  ['a member that is now inherited', 'string; update(): void', 'string'],
])('allows %s', (_name, before, after) => {
  expect(changesAfter(before, after)).toEqual([]);
});
