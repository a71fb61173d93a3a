import { parse, stringify } from 'devalue';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyPatch, diff } from './patch.js';

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 'a', null, undefined, 1n, NaN),
    fc.nat(1).map((time) => new Date(time)),
    fc.array(tie('value'), { maxLength: 6 }),
    fc.dictionary(fc.constantFrom('id', 'value', 'items'), tie('value'), { noNullPrototype: true }),
    fc
      .array(fc.tuple(fc.nat(1), tie('value')), { maxLength: 2 })
      .map((entries) => new Map(entries)),
  ),
}));

it('turns any result into any other, over the wire', () => {
  fc.assert(
    fc.property(value, value, (before, after) => {
      expect(applyPatch(before, parse(stringify(diff(before, after))))).toStrictEqual(after);
    }),
    { seed: 7, numRuns: 5000 },
  );
});

it('keeps each unchanged row, with or without an id, wherever it has moved', () => {
  const numbers = fc.uniqueArray(fc.nat(30));
  fc.assert(
    fc.property(numbers, numbers, fc.constantFrom('id', 'other'), (old, now, field) => {
      const result = (list) => ({
        rows: list.map((number) => ({ [field]: number, at: new Date(number) })),
      });
      const before = result(old);
      const { rows } = applyPatch(before, diff(before, result(now)));
      expect(rows.map((row) => before.rows.indexOf(row))).toEqual(
        now.map((number) => old.indexOf(number)),
      );
    }),
    { seed: 7, numRuns: 1000 },
  );
});

it('finds no change between a result and its copy from the wire', () => {
  const result = [{ id: 1, bytes: Buffer.from('abc'), at: new Date(1), tags: new Set(['a']) }];
  expect(diff(parse(stringify(result)), result)).toBeUndefined();
});
