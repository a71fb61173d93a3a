import fc from 'fast-check';

const index = fc.nat(40);
const items = fc.array(fc.nat(60), { maxLength: 3 });

/** Random edits, each a function of a `signalList` and of the plain array that models it. */
export const listEdit = fc.oneof(
  items.map((added) => [(list) => list.push(...added), (model) => model.push(...added)]),
  fc
    .tuple(fc.integer({ min: -8, max: 40 }), fc.integer({ min: -1, max: 3 }), items)
    .map(([start, count, added]) => {
      const splice = (target) => target.splice(start, count, ...added);
      return [splice, splice];
    }),
  fc
    .tuple(index, index)
    .map(([from, to]) => [
      (list, length) => void (length && list.move(from % length, to % length)),
      (model, length) =>
        void (length && model.splice(to % length, 0, ...model.splice(from % length, 1))),
    ]),
  fc
    .tuple(index, fc.nat(60))
    .map(([at, item]) => [
      (list, length) => void (length && list.setAt(at % length, item)),
      (model, length) => void (length && (model[at % length] = item)),
    ]),
  fc.nat(9).map((roll) => {
    const next = Array.from({ length: roll * 4 }, (_, at) => at);
    return roll > 2
      ? [(list) => void list.get(), () => {}]
      : [
          (list) => (roll ? list.set(next) : list.clear()),
          (model) => void model.splice(0, Infinity, ...next),
        ];
  }),
);

/** Random edits that work on a `signalMap` and a Map alike. */
export const mapEdit = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.tuple(fc.nat(20), fc.nat(3)).map(
      ([key, value]) =>
        (map) =>
          void map.set(key, value || undefined),
    ),
  },
  { weight: 6, arbitrary: fc.nat(20).map((key) => (map) => map.delete(key)) },
  { weight: 1, arbitrary: fc.constant((map) => map.clear()) },
);
