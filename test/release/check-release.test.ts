import { expect, it } from 'vitest';
import { checkRelease } from './check-release.mjs';

it('lets a new release give only its commit', () => {
  expect(checkRelease({ commit: 'abc' })).toEqual({
    commit: 'abc',
    privateTests: {},
    correctedTests: [],
    harmlessTypeChanges: [],
  });
});

it.each([
  ['correctedTests', { name: 'a', reason: 'b' }, 'file, name, reason'],
  ['correctedTests', { file: 'a', name: 'b', reason: ' ' }, 'file, name, reason'],
  ['harmlessTypeChanges', { report: 'a', reason: 'b' }, 'change, reason'],
  ['harmlessTypeChanges', { change: 'a' }, 'change, reason'],
])('refuses in %s the exception %j', (list, exception, fields) => {
  expect(() => checkRelease({ commit: 'abc', [list]: [exception] })).toThrow(
    `each of ${list} needs { ${fields} }`,
  );
});
