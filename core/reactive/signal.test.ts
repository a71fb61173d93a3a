import { computed, decrement, effect, flush, increment, signal, toggle, untrack } from 'sconce';
import { describe, expect, it } from 'vitest';

describe('signal', () => {
  it('shows a write to the next read at once', () => {
    const count = signal(0);
    const double = computed(() => count.get() * 2);
    count.set(2);
    count.update((value) => value + 1);
    expect([count.get(), count.peek(), double.get(), double.peek()]).toEqual([3, 3, 6, 6]);
  });

  it('has shortcuts for numbers and flags', () => {
    const count = signal(0);
    const open = signal(false);
    increment(count);
    increment(count, 10);
    decrement(count);
    decrement(count, 2);
    toggle(open);
    expect([count.get(), open.get()]).toEqual([8, true]);
  });

  it('is not followed through peek, untrack or update', () => {
    const count = signal(0);
    const double = computed(() => count.get() * 2);
    let runs = 0;
    effect(() => {
      runs++;
      count.peek();
      double.peek();
      untrack(() => count.get());
      increment(count);
    });
    count.set(5);
    flush();
    expect(runs).toBe(1);
  });

  it('wakes nobody for an equal value, NaN included, or for a write that is undone', () => {
    const value = signal(NaN);
    let runs = 0;
    effect(() => void (value.get(), runs++));
    value.set(NaN);
    flush();
    value.set(1);
    value.set(NaN);
    flush();
    expect(runs).toBe(1);
  });

  it('compares with equals', () => {
    const point = signal({ x: 1 }, { equals: (a, b) => a.x === b.x });
    const list = signal([], { equals: () => false });
    const seen = [];
    effect(() => seen.push(`${point.get().x}/${list.get().length}`));
    point.set({ x: 1 });
    flush();
    list.peek().push('a');
    list.set(list.peek());
    flush();
    expect(seen).toEqual(['1/0', '1/1']);
  });

  it('holds a function as a value', () => {
    const callback = () => 1;
    const held = signal(null);
    held.set(callback);
    expect(held.get()).toBe(callback);
  });
});
