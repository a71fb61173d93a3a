import { computed, effect, flush, resource, scope, signal } from 'sconce';
import { channel, task } from 'sconce/streams';
import { describe, expect, it } from 'vitest';
import { isCollected } from '../../test/support/node.js';

describe('a stop function that is kept', () => {
  const count = signal(0);

  /** Gives `start` a function that reads a signal, and returns its result and a weak reference. */
  function started(start) {
    const work = () => count.get();
    return [start(work), new WeakRef(work)];
  }

  it.each([
    ["its effect's function", (work) => effect(work)],
    ['a computed that its effect read', (work) => effect(() => computed(work).get())],
    ["its task's function", (work) => task(work)],
    ["a stream's listener", (work) => channel().listen(work)],
    ['an effect in its scope', (work) => scope(() => effect(work))],
  ])('does not keep alive %s, once it is called', async (_, start) => {
    const [stop, reference] = started(start);
    stop();
    expect(await isCollected(reference)).toBe(true);
    stop();
  });

  it('does not keep alive an effect that ended with its scope, or the effects beside it', async () => {
    const [stops, reference] = started((work) => {
      let stops;
      scope(() => (stops = [effect(work), effect(() => {})]))();
      return stops;
    });
    expect(await isCollected(reference)).toBe(true);
    stops.forEach((stop) => stop());
  });

  it('does not keep alive an effect that ended when its owner ran again', async () => {
    const round = signal(0);
    let stop, reference;
    effect(() => void (round.get() === 0 && ([stop, reference] = started(effect))));
    round.set(1);
    flush();
    expect(await isCollected(reference)).toBe(true);
    stop();
  });

  it('still runs the cleanup of an effect that nothing else holds', async () => {
    let cleanups = 0;
    const stop = effect(() => () => cleanups++);
    await isCollected(new WeakRef({}));
    stop();
    expect(cleanups).toBe(1);
  });
});

it('a resource that is kept does not keep alive the effect that made it', async () => {
  const loader = () => 1;
  let user;
  const reference = (() => {
    const work = () => void (user = resource(loader));
    effect(work)();
    return new WeakRef(work);
  })();
  expect(await isCollected(reference)).toBe(true);
  expect(user.get()).toBe(1);
});
