import {
  computed,
  effect,
  flush,
  resource,
  scope,
  selector,
  signal,
  signalMap,
  untrack,
} from 'sconce';
import { describe, expect, it } from 'vitest';
import { manualLoader, microtasks } from '../../test/support/async.js';
import {
  chainFrom,
  expectedReads,
  LENGTH,
  range,
  READERS,
  sharedTotal,
  SIGNALS,
} from '../../test/support/graphs.js';
import { captureErrors, isCollected, runWithFrequentStackChecks } from '../../test/support/node.js';
import { readAtEveryDepth } from '../../test/support/overflow.mjs';

describe('reading many unwatched computeds takes linear time', () => {
  it.each([
    ['with get', (reader) => reader.get()],
    ['with peek', (reader) => reader.peek()],
    ['through a new computed', (reader) => computed(() => reader.get()).get()],
    [
      'in untrack, in an effect',
      (reader, value) => (effect(() => void (value = untrack(() => reader.get())))(), value),
    ],
    ['in a loader', (reader) => resource(() => reader.get()).get()],
  ])('%s, before and after a write', (_, read) => {
    const { parts, readers } = sharedTotal();
    expect(readers.map((reader) => read(reader))).toEqual(expectedReads());
    parts.at(-1).set(2);
    expect(readers.map((reader) => read(reader))).toEqual(expectedReads(SIGNALS + 1));
  });

  it('once their effects have stopped, and after a write that changes none of them', () => {
    const { readers } = sharedTotal();
    scope(() => readers.forEach((reader) => effect(() => reader.get())))();
    const other = signal(0);
    computed(() => other.get()).get();
    other.set(1);
    expect(readers.map((reader) => reader.get())).toEqual(expectedReads());
  });

  it('when each result is written to a signal or a map that no computed reads', () => {
    const { readers } = sharedTotal();
    const latest = signal(0);
    const results = signalMap();
    effect(() => latest.get() + results.size + results.get(0));
    readers.forEach((reader, index) => {
      latest.set(reader.get());
      results.set(index, reader.get());
      flush();
    });
    expect([...results.values()]).toEqual(expectedReads());
  });

  it('along a chain, in either direction', () => {
    const head = signal(0);
    const chain = chainFrom(head);
    head.set(1);
    expect(chain.map((link) => link.get())).toEqual(range(LENGTH, (index) => index + 2));
    head.set(2);
    expect(chain.toReversed().map((link) => link.get())[0]).toBe(LENGTH + 2);
  });

  it('through layers of diamonds', () => {
    const head = signal(0);
    let layer = [head, head];
    for (let depth = 0; depth < 100; depth++) {
      const [left, right] = layer;
      layer = range(2, () => computed(() => Math.min(left.get(), right.get(), 1)));
    }
    expect([1, 2, 0].map((value) => (head.set(value), layer[0].get()))).toEqual([1, 1, 0]);
  });

  it('over the keys of a map', () => {
    const amounts = signalMap(range(100, (key) => [key, 1]));
    let runs = 0;
    const total = computed(() => (runs++, range(100, (key) => amounts.get(key)).join('')));
    const readers = range(100, (index) => computed(() => total.get()[index]));
    const readAll = () => readers.map((reader) => reader.get()).join('');
    expect([readAll(), runs]).toEqual(['1'.repeat(100), 1]);
    amounts.set(0, 2);
    expect([readAll(), runs]).toEqual(['2' + '1'.repeat(99), 2]);
  });

  it('through a selector', () => {
    const { parts, total } = sharedTotal();
    let runs = 0;
    const isSelected = selector(() => (runs++, total.get() - SIGNALS));
    const rows = range(READERS, (index) => computed(() => isSelected(index)));
    const selected = () => rows.flatMap((row, index) => (row.get() ? [index] : []));
    expect([selected(), runs]).toEqual([[0], 1]);
    parts[0].set(8);
    expect([selected(), runs]).toEqual([[7], 2]);
  });
});

describe('a computed that was read while nothing watched it', () => {
  it('follows its sources, its keys and its selectors once something does', () => {
    const [count, selected, names] = [signal(0), signal(0), signalMap()];
    const isSelected = selector(selected);
    const inner = computed(() => `${count.get()} ${isSelected(1)} ${names.get('a')}`);
    const outer = computed(() => inner.get());
    outer.get();
    const seen = [];
    effect(() => seen.push(outer.get()));
    for (const write of [() => count.set(1), () => selected.set(1), () => names.set('a', 'b')]) {
      write();
      flush();
    }
    expect(seen).toEqual([
      '0 false undefined',
      '1 false undefined',
      '1 true undefined',
      '1 true b',
    ]);
  });

  it('sees a write through a computed that something else watches', () => {
    const count = signal(0);
    const watched = computed(() => count.get());
    effect(() => watched.get());
    const outer = computed(() => watched.get());
    outer.get();
    count.set(1);
    expect(outer.get()).toBe(1);
  });

  it('still tells a loader that its input has yet to arrive', async () => {
    const loader = manualLoader();
    const user = resource(loader);
    const name = computed(() => user.get());
    const greeting = resource(() => `Hello, ${name.get()}`);
    name.get();
    greeting.get();
    await microtasks();
    await loader.resolve('Ada');
    expect([greeting.get(), loader.loads.length]).toEqual(['Hello, Ada', 1]);
  });
});

describe('a chain that is longer than the stack is deep', () => {
  it.each([
    ['first to last', (stops) => stops],
    ['last to first', (stops) => stops.reverse()],
  ])('stays right when its effects are stopped %s', (_, order) => {
    const head = signal(0);
    const stops = [];
    const chain = chainFrom(head, (link) => stops.push(effect(() => link.get())));
    order(stops).forEach((stop) => stop());
    head.set(1);
    expect(chain.at(-1).get()).toBe(LENGTH + 1);
  });

  it('can be watched, updated, dropped and watched again from its end', () => {
    const errors = captureErrors();
    const [head, isShown] = [signal(0), signal(true)];
    const last = chainFrom(head).at(-1);
    const seen = [];
    effect(() => isShown.get() && seen.push(last.get() - LENGTH));
    for (const [source, value] of [
      [head, 1],
      [isShown, false],
      [head, 2],
      [isShown, true],
    ]) {
      source.set(value);
      flush();
    }
    expect([seen, errors]).toEqual([[0, 1, 2], []]);
  });

  it('is collected once its effect has stopped', async () => {
    const head = signal(0);
    const reference = (() => {
      const chain = chainFrom(head);
      effect(() => chain.at(-1).get())();
      return new WeakRef(chain[0]);
    })();
    expect(await isCollected(reference)).toBe(true);
    head.set(1);
  });

  it('can be read by a loader', () => {
    const last = chainFrom(signal(0)).at(-1);
    expect(resource(() => last.get()).get()).toBe(LENGTH);
  });

  it('may be made of selectors', () => {
    const errors = captureErrors();
    const head = signal(false);
    let last = () => head.get();
    const stops = range(LENGTH, () => {
      const isSelected = selector(last);
      last = () => isSelected(true);
      return effect(last);
    });
    head.set(true);
    flush();
    expect([last(), errors]).toEqual([true, []]);
    stops.forEach((stop) => stop());
  });
});

describe('a computed that overflowed the stack', () => {
  const coldChain = (head) => chainFrom(head, () => {});

  it('gives its value once there is room, with no write in between', () => {
    const chain = coldChain(signal(0));
    expect(() => chain.at(-1).get()).toThrow(RangeError);
    expect(chain.map((link) => link.get()).at(-1)).toBe(LENGTH);
  });

  it('gives its value to new effects once there is room', () => {
    const chain = coldChain(signal(0));
    expect(() => chain.at(-1).get()).toThrow(RangeError);
    let seen;
    chain.forEach((link) => effect(() => void (seen = link.get())));
    expect(seen).toBe(LENGTH);
  });

  it('does not make its effects wake each other, if it always overflows', () => {
    const errors = captureErrors();
    const recurse = () => recurse() + 1;
    const endless = computed(recurse);
    const stops = range(2, () => effect(() => endless.get()));
    flush();
    stops.forEach((stop) => stop());
    expect(errors.length).toBeLessThanOrEqual(4);
    expect(errors.every((error) => error instanceof RangeError)).toBe(true);
  });

  it('tells an effect that met the error', () => {
    const errors = captureErrors();
    const head = signal(0);
    const chain = coldChain(head);
    const seen = [];
    effect(() => seen.push(chain.at(-1).get()));
    chain.forEach((link) => link.get());
    flush();
    head.set(1);
    flush();
    expect([seen, errors.length]).toEqual([[LENGTH, LENGTH + 1], 1]);
  });

  it('recovers wherever in a read the overflow came', () => {
    expect(readAtEveryDepth()).toEqual({ hasOverflowed: true, values: ['5 then 7'] });
  });

  it('recovers from an overflow at the turn of a loop, where V8 checks the stack now and then', async () => {
    const output = await runWithFrequentStackChecks(`
      import { readAtEveryDepth } from './test/support/overflow.mjs';
      const rounds = Array.from({ length: 100 }, readAtEveryDepth);
      console.log([...new Set(rounds.flatMap((round) => round.values))].join());
    `);
    expect(output).toBe('5 then 7');
  });

  it('is not tried again by each computed above it, if it always overflows', () => {
    const isEndless = signal(false);
    const recurse = () => recurse() + 1;
    let runs = 0;
    const last = chainFrom(computed(() => (runs++, isEndless.get() ? recurse() : 0))).at(-1);
    isEndless.set(true);
    expect(() => last.get()).toThrow(RangeError);
    expect(() => last.get()).toThrow(RangeError);
    expect(runs).toBe(3);
    isEndless.set(false);
    expect(last.get()).toBe(LENGTH);
  });

  it('differs from one that threw any other RangeError, which is kept', () => {
    let runs = 0;
    const text = computed(() => (runs++, (1).toFixed(-1)));
    expect(() => text.get()).toThrow(RangeError);
    expect(() => text.get()).toThrow(RangeError);
    expect(runs).toBe(1);
  });
});

describe('an effect that is stopped while its sources are checked', () => {
  it.each([
    ['by its own stop function', (work) => effect(work)],
    ['with its scope', (work) => scope(() => effect(work))],
  ])('does not run again, %s', (_, start) => {
    const count = signal(0);
    const stopping = computed(() => (count.get() > 0 && stop(), count.get()));
    const seen = [];
    const stop = start(() => seen.push(stopping.get()));
    for (const value of [1, 2]) {
      count.set(value);
      flush();
    }
    expect([seen, stopping.get()]).toEqual([[0], 2]);
  });

  it('leaves the change to reach another effect', () => {
    const count = signal(0);
    const stopping = computed(() => (count.get() > 0 && stop(), count.get()));
    const shared = computed(() => stopping.get());
    const stop = effect(() => shared.get());
    const seen = [];
    effect(() => seen.push(shared.get()));
    count.set(1);
    flush();
    expect(seen).toEqual([0, 1]);
  });

  it('is collected, and so is the computed that stopped it', async () => {
    const count = signal(0);
    const references = (() => {
      const stopping = computed(() => (count.get() > 0 && stop(), count.get()));
      const work = () => stopping.get() + count.get();
      const stop = effect(work);
      return [new WeakRef(work), new WeakRef(stopping)];
    })();
    count.set(1);
    flush();
    expect(await Promise.all(references.map(isCollected))).toEqual([true, true]);
    count.set(2);
  });
});
