import { computed, html, resource, suspense, view } from 'sconce';
import { renderToString } from 'sconce/server';
import { describe, expect, it } from 'vitest';
import { manualLoader, until } from '../../../test/support/async.js';
import { range } from '../../../test/support/graphs.js';
import { textOf } from '../../../test/support/server.js';

describe('a function that reads the resources of 2,000 rows', () => {
  const ROWS = 2000;

  it.each([
    ['itself', (read) => read],
    ['through a computed', (read) => computed(read)],
    ['in a loader', (read) => resource(async () => read())],
  ])('%s runs far fewer times than there are rows', async (_, wrap) => {
    const loader = manualLoader();
    const values = range(ROWS, () => resource(loader));
    let runs = 0;
    const read = () => (runs++, values.map((value) => value.get()).join(''));
    const text = renderToString(html`${wrap(read)}`, { timeout: Infinity });
    for (const load of loader.loads) {
      await new Promise(setImmediate);
      load.resolve('x');
    }
    expect(textOf(await text)).toBe('x'.repeat(ROWS));
    expect(runs).toBeLessThan(ROWS / 10);
  });

  it('does not wait for the loads that it no longer needs', async () => {
    const loader = manualLoader();
    const values = range(ROWS, () => resource(loader));
    const text = renderToString(() => (values.some((value) => value.get()) ? 'found' : ''));
    await loader.resolve(false, 5);
    await loader.resolve(true, 0);
    expect(textOf(await text)).toBe('found');
  });
});

describe('a function inside one that is waiting', () => {
  it('does not run twice as often with each level of nesting', async () => {
    const DEPTH = 14;
    const loader = manualLoader();
    const values = range(DEPTH, () => resource(loader));
    let runs = 0;
    const level = (depth) =>
      depth < DEPTH ? suspense(() => (runs++, [values[depth].get(), level(depth + 1)])) : '';
    const text = renderToString(level(0));
    for (let depth = 0; depth < DEPTH; depth++) await loader.resolve('x', depth);
    expect(textOf(await text)).toBe('x'.repeat(DEPTH));
    expect(runs).toBeLessThan(DEPTH ** 2);
  });

  it('starts its next load when its view comes back, while the page waits for something else', async () => {
    const loader = manualLoader();
    const [top, hides, shows, last, first, second] = range(6, () => resource(loader));
    const Steps = view(() => () => first.get() && second.get());
    const isShown = () => [hides.get(), shows.get(), last.get()].filter(Boolean).length !== 1;
    const text = renderToString([top, () => (isShown() ? Steps() : '')]);
    await loader.resolve('hides', 1);
    await loader.resolve('first', 4);
    await loader.resolve('shows', 2);
    await until(() => loader.loads.length === 6);
    for (const index of [5, 3, 0]) await loader.resolve(index, index);
    expect(textOf(await text)).toBe('05');
  });
});
