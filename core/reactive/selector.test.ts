import { computed, effect, flush, selector, signal } from 'sconce';
import { describe, expect, it } from 'vitest';
import { captureErrors, isCollected } from '../../test/support/node.js';

describe('selector', () => {
  it('wakes only the two readers that change', () => {
    const selected = signal(1);
    const isSelected = selector(selected);
    const log = [];
    for (let id = 0; id < 100; id++) {
      effect(() => log.push([id, isSelected(id)]));
    }
    log.length = 0;
    selected.set(7);
    flush();
    expect(log).toEqual([
      [1, false],
      [7, true],
    ]);
  });

  it('wakes nobody for keys that were selected only in passing', () => {
    const selected = signal(1);
    const isSelected = selector(selected);
    const log = [];
    [1, 2, 3].forEach((id) => effect(() => log.push([id, isSelected(id)])));
    log.length = 0;
    [2, 3, 1].forEach((id) => selected.set(id));
    flush();
    expect(log).toEqual([]);
  });

  it('shows a write at once, through computeds on both sides', () => {
    const selected = signal(1);
    const isSelected = selector(() => selected.get() * 2);
    const label = computed(() => (isSelected(4) ? 'yes' : 'no'));
    effect(() => label.get());
    selected.set(2);
    expect([isSelected(4), label.get()]).toEqual([true, 'yes']);
  });

  it('passes an error of its source to its readers, and recovers', () => {
    const errors = captureErrors();
    const row = signal({ id: 1 });
    const isSelected = selector(() => row.get().id);
    const seen = [];
    effect(() => seen.push(isSelected(2)));
    for (const value of [null, { id: 2 }]) {
      row.set(value);
      flush();
    }
    expect([seen, errors.length]).toEqual([[false, true], 1]);
  });

  it('forgets a key that nobody reads any more', async () => {
    const isSelected = selector(signal(null));
    effect(() => isSelected('other'));
    const reference = (() => {
      const key = {};
      effect(() => isSelected(key))();
      return new WeakRef(key);
    })();
    expect(await isCollected(reference)).toBe(true);
    expect(isSelected('other')).toBe(false);
  });
});
