import {
  attributes,
  boundary,
  computed,
  createContext,
  each,
  html,
  inject,
  prop,
  provide,
  resource,
  signal,
  suspense,
  view,
  when,
} from 'sconce';
import { currentUrl } from 'sconce/router';
import { renderToStream, renderToString } from 'sconce/server';
import { describe, expect, it, vi } from 'vitest';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { component, textOf } from '../../test/support/server.js';

/** A component that reads a resource of its own in `render`, and shows `inside` after it. */
const loading = (loader, inside) =>
  component({
    create: () => resource(loader),
    render() {
      return html`${this.state.get()}${inside?.()}`;
    },
  });

describe('resources in a render', () => {
  it('load side by side and once each, at any depth, even below one that is still loading', async () => {
    const loader = manualLoader();
    const leaf = loading(loader);
    const middle = loading(loader, () => [leaf(), suspense(() => leaf(), 'wait')]);
    const title = resource(loader);
    const text = renderToString(
      () => html`<p title=${title}>${loading(loader, middle)()}</p>${leaf()}`,
    );
    expect(loader.loads).toHaveLength(6);
    for (const index of [3, 0, 2, 5, 1, 4]) await loader.resolve(index, index);
    expect([textOf(await text), loader.loads.length]).toEqual(['12345', 6]);
    expect(await text).toContain('<p title="0">');
  });

  it('wait for those that they depend on, through computeds, props and `loading`', async () => {
    const child = component(
      {
        create() {
          return resource(async () => `child of ${this.name}`);
        },
        render() {
          return this.state;
        },
      },
      { props: { name: prop.string() } },
    );
    const user = resource(async () => ({ team: 7 }));
    const team = resource(async () => `team ${user.get().team}`);
    const name = computed(() => team.get()?.toUpperCase());
    const text = await renderToString(() =>
      when(
        team.loading,
        () => 'busy',
        () => child(attributes({ name })),
      ),
    );
    expect(textOf(text)).toBe('child of TEAM 7');
  });

  it('share one load for one key, and name a value that cannot travel', async () => {
    const loader = vi.fn(async () => 'a');
    const errors = [];
    const odd = resource(() => () => 'f', { key: 'odd' });
    const twins = [1, 2].map(() => resource(loader, { key: 'same' }));
    const text = await renderToString([twins, odd], {
      onError: (error) => errors.push(error.message),
    });
    expect([textOf(text), loader.mock.calls.length, text.match(/<script/g).length]).toEqual([
      'aaf',
      1,
      1,
    ]);
    expect(errors.join()).toContain('"odd" cannot travel');
  });

  it("never reach another of 200 renders, nor do its context and address, even from a module's computeds", async () => {
    const gates = [];
    const pause = () => new Promise((resolve) => gates.push(resolve));
    const visitor = createContext('visitor');
    const path = computed(() => currentUrl.get().pathname);
    const shared = resource(async () => (await pause(), path.get()), { key: 'shared' });
    const derived = computed(() => shared.get()?.slice(1));
    const next = resource(async () => derived.get() + (await pause(), currentUrl.get().pathname));
    const Deep = view(() => html`${inject(visitor)} ${path} ${derived} ${next}`);
    const ids = [...Array(200).keys()];
    const renders = Promise.all(
      ids.map((id) =>
        renderToString(() => html`<p ${provide(visitor, id)}>${pause().then(() => Deep())}</p>`, {
          url: `/${id}`,
        }),
      ),
    );
    for (let seed = 1; gates.length > 0; await microtasks()) {
      // In an order of their own.
      for (let step = 0; step < 7; step++)
        gates.splice((seed = (seed * 48271) % 2147483647) % gates.length, 1)[0]?.();
    }
    const texts = await renders;
    expect(texts.map(textOf)).toEqual(ids.map((id) => `${id} /${id} ${id} ${id}/${id}`));
    expect(texts.map((text) => text.match(/"shared","(.*?)"/)[1])).toEqual(
      ids.map((id) => `/${id}`),
    );
  });

  it('warn of a write to a shared signal, but not to their own', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const shared = signal(0);
    await renderToString(() => (signal(0).set(1), resource(async () => 1)));
    expect(warn).not.toHaveBeenCalled();
    await renderToString(() => resource(async () => (await null, shared.set(1))), { url: '/a' });
    expect(warn.mock.calls.join()).toMatch(__DEV__ ? /Rendering \/a .*\[shared-signal]$/ : /^$/);
    warn.mockRestore();
  });

  it('warn of a key that was made before its props were there', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    await renderToString([1, 2].map((id) => resource(() => id, { key: `user/${undefined}` })));
    expect(warn.mock.calls.join()).toMatch(__DEV__ ? /shared-key/ : /^$/);
    warn.mockRestore();
  });

  it('stop at the time limit, where a boundary can stand in', async () => {
    const loader = manualLoader();
    await expect(renderToString(resource(loader), { timeout: 5 })).rejects.toThrow(
      'time limit of 5 ms',
    );
    const guarded = boundary(
      () => resource(loader),
      (error) => error.name,
    );
    expect(textOf(await renderToString(guarded, { timeout: 5, onError() {} }))).toBe(
      'TimeoutError',
    );
    expect(loader.loads.map((load) => load.signal.aborted)).toEqual([true, true]);
  });

  it('stop when the signal aborts or the stream is cancelled', async () => {
    const loader = manualLoader();
    const controller = new AbortController();
    const text = renderToString(resource(loader), { signal: controller.signal });
    controller.abort('gone');
    await expect(text).rejects.toBe('gone');
    const reader = renderToStream(resource(loader)).getReader();
    await reader.read();
    const waiting = reader.read();
    await reader.cancel();
    expect([(await waiting).done, ...loader.loads.map((load) => load.signal.aborted)]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe('a stream', () => {
  function open(content, options) {
    const errors = [];
    const reader = renderToStream(content, {
      ...options,
      onError: (error) => errors.push(error),
    }).getReader();
    const next = async () => new TextDecoder().decode((await reader.read()).value);
    return { errors, next, cancel: () => reader.cancel() };
  }
  const slowPair = (loader) => [
    'a',
    suspense(() => resource(loader), 'wait'),
    suspense(() => resource(loader), 'wait'),
    'z',
  ];

  it('sends what is ready, in order', async () => {
    const loader = manualLoader();
    const { next } = open(slowPair(loader));
    expect(textOf(await next())).toBe('a');
    await loader.resolve('second', 1);
    await loader.resolve('first', 0);
    expect(textOf(await next())).toBe('firstsecondz');
  });

  it('sends fallbacks first out of order, and each part as it comes, with the nonce', async () => {
    const loader = manualLoader();
    const { next } = open(slowPair(loader), { order: 'out-of-order', nonce: 'n' });
    expect(textOf(await next())).toBe('awaitwaitz');
    await loader.resolve('second', 1);
    expect(await next()).toMatch(/^<template>second<\/template><script nonce="n">/);
    await loader.resolve('first', 0);
    expect(textOf(await next())).toBe('first');
  });

  it.each(['in-order', 'out-of-order'])(
    "shows a late error's boundary, and no stack trace: %s",
    async (order) => {
      const loader = manualLoader();
      const content = () => suspense(() => resource(loader), 'wait');
      const { next, errors } = open(
        ['a', boundary(content, (error) => `${error.stack} ${error.cause}`)],
        { order },
      );
      await next();
      const error = new RangeError('broken', { cause: new Error('inner') });
      await loader.reject(error);
      expect([textOf(await next()), errors]).toEqual(['RangeError: broken undefined', [error]]);
    },
  );

  it('goes on after an error with no boundary, and sends nothing of it', async () => {
    const { next, errors } = open(['a', () => JSON.secret.y, 'b']);
    expect([textOf(await next()), errors.length]).toEqual(['ab', 1]);
  });

  it('renders a long list no faster than it is read', async () => {
    let rows = 0;
    const { next, cancel } = open(
      each(Array(100_000).keys(), String, () => (rows++, html`<p>${'text'.repeat(20)}</p>`)),
    );
    await next();
    await microtasks();
    expect(rows).toBeLessThanOrEqual(1000);
    await cancel();
  });
});
