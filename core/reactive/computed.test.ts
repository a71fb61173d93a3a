import { computed, effect, flush, signal } from 'sconce';
import { describe, expect, it } from 'vitest';
import { captureErrors, isCollected } from '../../test/support/node.js';

describe('computed', () => {
  it('never shows a diamond half updated', () => {
    const top = signal(1);
    const left = computed(() => top.get() * 10);
    const right = computed(() => top.get() * 100);
    const seen = [];
    const bottom = computed(() => seen.push(left.get() + right.get()));
    effect(() => bottom.get());
    top.set(2);
    flush();
    expect(seen).toEqual([110, 220]);
  });

  it('is lazy, and keeps its value while nothing watches it', () => {
    const source = signal(1);
    const other = signal(1);
    let runs = 0;
    const boxed = computed(() => ({ value: source.get(), run: ++runs }));
    expect(runs).toBe(0);
    const first = boxed.get();
    other.set(2);
    effect(() => boxed.get())();
    expect(boxed.get()).toBe(first);
    source.set(2);
    expect(boxed.get()).toEqual({ value: 2, run: 2 });
  });

  it('stops a change that equals swallows', () => {
    const source = signal(1);
    const parity = computed(() => [source.get() % 2], { equals: (a, b) => a[0] === b[0] });
    const seen = [];
    effect(() => seen.push(parity.get()));
    source.set(3);
    flush();
    expect(seen).toEqual([[1]]);
    expect(parity.get()).toBe(seen[0]);
  });

  it('throws its error to each reader, and recovers', () => {
    const text = signal('{');
    let runs = 0;
    const parsed = computed(() => (runs++, JSON.parse(text.get())));
    expect(() => parsed.get()).toThrow(SyntaxError);
    expect(() => parsed.get()).toThrow(SyntaxError);
    text.set('1');
    expect([parsed.get(), runs]).toEqual([1, 2]);
  });

  it('refuses to write to a signal', () => {
    const count = signal(0);
    expect(() => computed(() => count.set(1)).get()).toThrow(/computed cannot write/);
    expect(count.get()).toBe(0);
  });

  it('names a cycle', () => {
    const self = computed(() => self.get());
    expect(() => self.get()).toThrow(/Cycle/);
  });

  it('reports a cycle that forms later, and recovers when it is broken', () => {
    const errors = captureErrors();
    const closed = signal(false);
    const first = computed(() => (closed.get() ? second.get() : 1));
    const second = computed(() => first.get() + 1);
    const seen = [];
    effect(() => seen.push(second.get()));
    closed.set(true);
    flush();
    expect(errors[0].message).toMatch(/Cycle/);
    closed.set(false);
    flush();
    expect(seen).toEqual([2, 2]);
  });

  it('follows two computeds that swap which depends on which', () => {
    const flipped = signal(false);
    const a = computed(() => (flipped.get() ? 1 : middle.get() + 1));
    const b = computed(() => (flipped.get() ? a.get() + 10 : 2));
    const middle = computed(() => b.get());
    effect(() => a.get());
    flipped.set(true);
    expect(middle.get()).toBe(11);
  });

  describe('is collected while its source lives on', () => {
    const source = signal(0);
    function chain(useIt) {
      const inner = computed(() => source.get());
      useIt(computed(() => inner.get()));
      return new WeakRef(inner);
    }

    it('if it was only read', async () => {
      expect(await isCollected(chain((outer) => outer.get()))).toBe(true);
    });

    it('if it was only peeked at by an effect that lives on', async () => {
      const holder = {};
      const reference = chain((outer) => (holder.outer = outer));
      const stop = effect(() => holder.outer.peek() + source.get());
      delete holder.outer;
      expect(await isCollected(reference)).toBe(true);
      stop();
    });

    it('once its last watcher has stopped', async () => {
      expect(await isCollected(chain((outer) => effect(() => outer.get())()))).toBe(true);
    });

    it('though a sleeping neighbour lives on', async () => {
      const neighbour = computed(() => source.get());
      const reference = chain((outer) => {
        const stop = effect(() => outer.get());
        neighbour.get();
        stop();
      });
      expect(await isCollected(reference)).toBe(true);
      expect(neighbour.get()).toBe(0);
    });

    it('but not while it is watched', async () => {
      expect(await isCollected(chain((outer) => effect(() => outer.get())))).toBe(false);
    });
  });
});
