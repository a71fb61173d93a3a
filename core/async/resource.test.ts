import { computed, effect, flush, increment, resource, signal } from 'sconce';
import { describe, expect, it } from 'vitest';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { isCollected } from '../../test/support/node.js';

function watched() {
  const id = signal(1);
  const loader = manualLoader(() => id.get());
  const user = resource(loader);
  const seen = [];
  const stop = effect(
    () => void seen.push(user.error.get() ?? `${user.get()} ${user.loading.get()}`),
  );
  return { id, loader, user, seen, stop };
}

describe('resource', () => {
  it('loads when first read, and only once for many readers', async () => {
    const loader = manualLoader();
    const user = resource(loader);
    await microtasks();
    expect(loader.loads).toHaveLength(0);
    effect(() => void user.get());
    effect(() => void user.loading.get());
    expect(loader.loads).toHaveLength(1);
  });

  it('loads again for a signal, aborts what it replaces, and keeps the last value meanwhile', async () => {
    const { id, loader, seen } = watched();
    await loader.resolve('a');
    for (const next of [2, 3]) {
      id.set(next);
      flush();
    }
    expect(loader.loads.map((load) => [load.input, load.signal.aborted])).toEqual([
      [1, false],
      [2, true],
      [3, false],
    ]);
    await loader.resolve('c');
    expect(seen).toEqual(['undefined true', 'a false', 'a true', 'c false']);
  });

  it('never lets an old load overwrite a newer one, with a value or an error', async () => {
    const { id, loader, user } = watched();
    for (const next of [2, 3]) {
      id.set(next);
      flush();
    }
    await loader.resolve('new');
    await loader.resolve('old', 0);
    await loader.reject('older', 1);
    expect(user.get()).toBe('new');
  });

  it('does not follow what is read after an await', async () => {
    const late = signal(0);
    const value = resource(async () => (await null, late.get()));
    effect(() => void value.get());
    await microtasks();
    late.set(1);
    await microtasks();
    expect(value.get()).toBe(0);
  });

  it('throws when read after a failure, until a refetch', async () => {
    const { loader, user, seen } = watched();
    await loader.reject('broken');
    expect(() => user.get()).toThrow('broken');
    user.refetch();
    await loader.resolve('a');
    expect(seen).toEqual(['undefined true', 'broken', 'undefined true', 'a false']);
  });

  it('stops when nothing reads it, and starts again for the next reader', async () => {
    const { id, loader, user, stop } = watched();
    stop();
    await microtasks();
    id.set(2);
    await microtasks();
    expect(loader.loads.map((load) => load.signal.aborted)).toEqual([true]);
    effect(() => void user.get());
    await loader.resolve('b');
    expect([loader.loads[1].input, user.get()]).toEqual([2, 'b']);
  });

  it('goes on when one reader makes way for another', async () => {
    const { loader, user, stop } = watched();
    stop();
    effect(() => void user.get());
    await microtasks();
    expect(loader.loads.map((load) => load.signal.aborted)).toEqual([false]);
  });

  it('gives plain code its value in the end', async () => {
    const loader = manualLoader();
    const name = computed(
      (
        (user) => () =>
          user.get()
      )(resource(loader)),
    );
    expect(name.get()).toBe(undefined);
    await microtasks();
    await loader.resolve('a');
    expect([name.get(), loader.loads.length]).toEqual(['a', 1]);
  });

  it('takes a loader that answers at once, throws at once, or writes to a signal', () => {
    const attempts = signal(0);
    expect(resource(() => (increment(attempts), 'a')).get()).toBe('a');
    expect(attempts.get()).toBe(1);
    expect(resource(() => JSON.parse('{')).error.get()).toBeInstanceOf(SyntaxError);
    expect(() => resource(Promise.resolve())).toThrow('takes a function');
  });

  it('can be collected after it failed', async () => {
    const id = signal(0);
    const reference = await (async () => {
      const error = new Error('gone');
      const user = resource(() => (id.get(), Promise.reject(error)));
      const stop = effect(() => {
        try {
          user.get();
        } catch {
          // Shown, as a boundary would.
        }
      });
      await microtasks();
      stop();
      return new WeakRef(error);
    })();
    expect(await isCollected(reference)).toBe(true);
    id.set(1);
  });
});
