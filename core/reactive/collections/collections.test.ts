import fc from 'fast-check';
import { computed, effect, flush, scope, signalList, signalMap } from 'sconce';
import { describe, expect, it } from 'vitest';
import { listEdit, mapEdit } from '../../../test/support/collection-edits.js';
import { captureErrors } from '../../../test/support/node.js';

function replayOn(array, patch) {
  if (patch.type === 'splice') array.splice(patch.index, patch.deleteCount, ...patch.items);
  if (patch.type === 'move') array.splice(patch.to, 0, ...array.splice(patch.from, 1));
  if (patch.type === 'set') array[patch.index] = patch.item;
}

describe('signalList', () => {
  it('acts as an array, and its patches replay to the same contents, at once or later', () => {
    const property = fc.property(fc.array(listEdit, { maxLength: 40 }), (edits) => {
      const [list, model, patches, replica] = [signalList([1, 2]), [1, 2], [], [1, 2]];
      list.onPatch((patch) => patches.push(patch));
      for (const [onList, onModel] of edits) {
        const { length } = model;
        expect(onList(list, length)).toEqual(onModel(model, length));
      }
      patches.forEach((patch) => replayOn(replica, patch));
      expect([list.get(), replica]).toEqual([model, model]);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('never changes an array that it was given or gave out, and wakes its readers', () => {
    const given = [1];
    const list = signalList(given);
    const seen = [];
    effect(() => void seen.push(list.get()));
    list.push(2);
    list.update((items) => [...items, 3]);
    flush();
    list.setAt(0, 1);
    list.move(1, 1);
    flush();
    expect([given, ...seen]).toEqual([[1], [1], [1, 2, 3]]);
  });

  it('keeps patches in order when a listener edits, and goes on when one throws', () => {
    const errors = captureErrors();
    const list = signalList();
    const replica = [];
    list.onPatch(() => {
      if (list.get().length === 1) list.splice(0, 0, 'second');
      throw new Error('listener');
    });
    list.onPatch((patch) => replayOn(replica, patch));
    list.push('first');
    expect(replica).toEqual(['second', 'first']);
    expect(errors).toHaveLength(2);
  });

  it('stops a listener with its owner', () => {
    const list = signalList();
    const patches = [];
    const dispose = scope(() => list.onPatch((patch) => patches.push(patch)));
    list.push(1);
    dispose();
    list.push(2);
    expect(patches).toEqual([{ type: 'splice', index: 0, deleteCount: 0, items: [1] }]);
  });

  it('refuses a bad index, a value that is no list and a write in a computed, and loses nothing', () => {
    const list = signalList([1, 2]);
    expect(() => list.move(0, 2)).toThrow('a list of 2 has no index 2');
    expect(() => list.setAt(-1, 0)).toThrow(RangeError);
    expect(() => list.set(null)).toThrow('holds an iterable');
    expect(() => computed(() => list.push(3)).get()).toThrow('cannot write');
    expect([...list]).toEqual([1, 2]);
  });
});

describe('signalMap', () => {
  it('acts as a Map, keeps its readers right, and its patches replay to the same contents', () => {
    const property = fc.property(fc.array(mapEdit, { maxLength: 40 }), (edits) => {
      const [map, model, replica] = [signalMap(), new Map(), new Map()];
      const views = (source) => [
        () => [source.get(1), source.has(2)],
        () => source.size,
        () => [...source.keys()],
        () => [...source.values()],
      ];
      const unwatched = views(map).map((read) => computed(read));
      const watched = [];
      views(map).forEach((read, index) => effect(() => void (watched[index] = read())));
      map.onPatch(({ type, key, value }) => replica[type](key, value));
      for (const edit of edits) {
        expect(edit(map)).toEqual(edit(model));
        flush();
        const expected = views(model).map((read) => read());
        expect([watched, unwatched.map((each) => each.get())]).toEqual([expected, expected]);
      }
      expect([[...map], [...replica]]).toEqual([[...model], [...model]]);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it('wakes only those who read what changed', () => {
    const map = signalMap([['a', 1]]);
    const runs = [];
    const readers = {
      getA: () => map.get('a'),
      hasA: () => map.has('a'),
      getB: () => map.get('b'),
      size: () => map.size,
      all: () => map.forEach(() => {}),
    };
    for (const [name, read] of Object.entries(readers))
      effect(() => void (read(), runs.push(name)));
    const after = (edit) => ((runs.length = 0), edit(), flush(), runs.join(' '));
    expect(after(() => map.set('a', 2))).toBe('getA all');
    expect(after(() => map.set('a', 2))).toBe('');
    expect(after(() => map.set('b', 1))).toBe('getB size all');
    expect(after(() => map.delete('a'))).toBe('getA hasA size all');
  });
});
