import { signal as preactSignal } from '@preact/signals-core';
import { atom } from 'nanostores';
import { legacy_createStore as createReduxStore } from 'redux';
import { BehaviorSubject, defer, EMPTY, Observable, of, Subject, throwError } from 'rxjs';
import { computed, effect, flush, fromStore, html, settled, signal, view } from 'sconce';
import { currentUrl } from 'sconce/router';
import { renderToString } from 'sconce/server';
import { readable, writable } from 'svelte/store';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createStore as createZustandStore } from 'zustand/vanilla';
import { captureErrors, isCollected } from '../../test/support/node.js';
import { textOf } from '../../test/support/server.js';

/** Each makes a store of `first`, and the function that writes to it. */
const libraries = {
  RxJS(first) {
    const store = new BehaviorSubject(first);
    return [store, (value) => store.next(value)];
  },
  Svelte(first) {
    const store = writable(first);
    return [store, store.set];
  },
  Preact(first) {
    const store = preactSignal(first);
    return [store, (value) => (store.value = value)];
  },
  'Nano Stores'(first) {
    const store = atom(first);
    return [store, (value) => store.set(value)];
  },
  Redux(first) {
    const store = createReduxStore((state = first, { value = state }) => value);
    return [store, (value) => store.dispatch({ type: 'set', value })];
  },
  Zustand(first) {
    const store = createZustandStore(() => first);
    return [store, (value) => store.setState(() => value, true)];
  },
};

/** Counts the subscriptions to `store`: those that are open, and all that were made. */
function count(store) {
  const counts = { open: 0, made: 0 };
  const subscribe = store.subscribe.bind(store);
  store.subscribe = (...parameters) => {
    counts.open++;
    counts.made++;
    const result = subscribe(...parameters);
    return typeof result === 'function'
      ? () => (counts.open--, result())
      : { unsubscribe: () => (counts.open--, result.unsubscribe()) };
  };
  return counts;
}

function watch(read) {
  const seen = [];
  const stop = effect(() => void seen.push(read()));
  onTestFinished(stop);
  return { seen, stop };
}

describe.each(Object.keys(libraries))('a store of %s', (library) => {
  function setUp(first = 1) {
    const [store, write] = libraries[library](first);
    return { write, counts: count(store), state: fromStore(store) };
  }

  it('is subscribed to once, from the first reader to the last', () => {
    const { state, write, counts } = setUp();
    const double = computed(() => state.get() * 2);
    expect(counts.made).toBe(0);
    const indirect = watch(() => double.get());
    const direct = watch(() => state.get());
    write(2);
    flush();
    direct.stop();
    flush();
    write(3);
    flush();
    expect([direct.seen, indirect.seen]).toEqual([
      [1, 2],
      [2, 4, 6],
    ]);
    indirect.stop();
    flush();
    expect(counts).toEqual({ open: 0, made: 1 });
  });

  it('shows a later reader no stale value', () => {
    const { state, write } = setUp();
    const double = computed(() => state.get() * 2);
    watch(() => double.get()).stop();
    flush();
    write(2);
    const { seen } = watch(() => double.get());
    flush();
    write(3);
    flush();
    expect(seen).toEqual([4, 6]);
  });

  it('gives plain code the current value, also through computeds', async () => {
    const { state, write, counts } = setUp();
    const inner = computed(() => state.get());
    const outer = computed(() => inner.get());
    for (const read of [() => state.get(), () => outer.get()]) {
      for (const value of [2, 2, 3]) {
        write(value);
        expect(read()).toBe(value);
        write(value * 10);
        expect(read()).toBe(value * 10);
        await settled();
        expect(counts.open).toBe(0);
      }
    }
  });

  it('may hold a function', () => {
    const [first, second] = [() => 'first', () => 'second'];
    const { state, write } = setUp(first);
    const { seen } = watch(() => state.get());
    write(second);
    flush();
    expect(seen).toEqual([first, second]);
  });

  it('wakes nobody for the same number', () => {
    const { state, write } = setUp();
    const { seen } = watch(() => state.get());
    write(1);
    flush();
    expect(seen).toEqual([1]);
  });

  it('is current in each render on a server, and is let go by its end', async () => {
    const { state, write, counts } = setUp();
    const double = computed(() => state.get() * 2);
    const page = () => html`${state} ${double} ${Promise.resolve(() => state.get())}`;
    expect(textOf(await renderToString(page))).toBe('1 2 1');
    expect(counts.open).toBe(0);
    write(2);
    expect(textOf(await renderToString(page))).toBe('2 4 2');
    expect(counts.open).toBe(0);
  });
});

describe('an observable', () => {
  it('has the initial value until it emits, and again when it may have been missed', () => {
    const subject = new Subject();
    const state = fromStore(subject, 'none');
    const { seen, stop } = watch(() => state.get());
    subject.next('a');
    flush();
    stop();
    flush();
    subject.next('b');
    expect([...seen, state.get()]).toEqual(['none', 'a', 'none']);
  });

  it('is not restarted when one reader makes way for the next', () => {
    const subject = new Subject();
    const counts = count(subject);
    const state = fromStore(subject);
    const turn = signal(0);
    const seen = [];
    state.peek();
    watch(() => (turn.get(), effect(() => void seen.push(state.get()))));
    subject.next('a');
    flush();
    turn.set(1);
    flush();
    expect(seen).toEqual([undefined, 'a', 'a']);
    expect(counts.made).toBe(1);
  });

  it('throws its error to readers, and is tried again after they have left', () => {
    const errors = captureErrors();
    const failure = new Error('Lost');
    let source = new Subject();
    const state = fromStore(defer(() => source));
    const derived = computed(() => state.get());
    const { stop } = watch(() => derived.get());
    source.error(failure);
    flush();
    expect(errors).toEqual([failure]);
    stop();
    flush();
    source = new Subject();
    expect(derived.get()).toBeUndefined();
  });

  it('throws an error that comes while it subscribes', () => {
    const failure = new Error('At once');
    const broken = {
      subscribe() {
        throw failure;
      },
    };
    expect(() => fromStore(throwError(() => failure)).get()).toThrow(failure);
    expect(() => fromStore(broken).get()).toThrow(failure);
  });

  it('keeps the last value of a subject that has completed', () => {
    const subject = new Subject();
    const state = fromStore(subject);
    const { stop } = watch(() => state.get());
    subject.next('last');
    subject.complete();
    stop();
    flush();
    expect(state.get()).toBe('last');

    const ended = new BehaviorSubject('held');
    ended.complete();
    expect(fromStore(ended).get()).toBe('held');
  });

  it('runs again for a later reader if it is cold, though it has completed', () => {
    const sources = [of(1, 2), EMPTY];
    const state = fromStore(
      defer(() => sources.shift()),
      0,
    );
    const { seen, stop } = watch(() => state.get());
    flush();
    expect([...seen, state.get()]).toEqual([2, 2]);
    stop();
    flush();
    expect(state.get()).toBe(0);
  });

  it('may read and write signals while a computed subscribes to it', () => {
    const starts = signal(0);
    const state = fromStore(
      new Observable((observer) => {
        starts.set(starts.get() + 1);
        observer.next('ready');
      }),
    );
    const loud = computed(() => state.get().toUpperCase());
    const { seen } = watch(() => loud.get());
    starts.set(5);
    flush();
    expect([seen, starts.get()]).toEqual([['READY'], 5]);
  });

  it('does not give one render on a server what it gave another', async () => {
    const path = fromStore(defer(() => of(currentUrl.get().pathname)));
    const shared = computed(() => path.get());
    const Page = view(() => html`${shared}`);
    const pages = ['/a', '/b'].map((url) => renderToString(Page(), { url }));
    expect((await Promise.all(pages)).map(textOf)).toEqual(['/a', '/b']);
  });
});

it('follows an object that a Svelte store changes in place, watched or not', () => {
  const store = writable({ count: 1 });
  const add = () => store.update((value) => (value.count++, value));
  const state = fromStore(store);
  const total = computed(() => state.get().count);
  const { seen, stop } = watch(() => total.get());
  add();
  flush();
  stop();
  flush();
  add();
  expect([...seen, total.get()]).toEqual([1, 2, 3]);
});

it('wakes nobody for a Redux action that changes nothing', () => {
  const store = createReduxStore((state = {}) => state);
  const state = fromStore(store);
  const { seen } = watch(() => state.get());
  store.dispatch({ type: 'other' });
  flush();
  expect(seen).toHaveLength(1);
});

it('follows a store that changes because a computed subscribes to another', () => {
  const status = writable('idle');
  const statusSignal = fromStore(status);
  const data = fromStore(readable(0, () => status.set('started')));
  const isOn = signal(false);
  const label = computed(() => statusSignal.get());
  const amount = computed(() => (isOn.get() ? data.get() : 0));
  const { seen } = watch(() => `${label.get()} ${amount.get()}`);
  isOn.set(true);
  flush();
  expect(seen).toEqual(['idle 0', 'started 0']);
});

it('takes a store that expects an observer, and reports an unsubscribe that throws', () => {
  const errors = captureErrors();
  const failure = new Error('Stuck');
  const state = fromStore({
    subscribe(observer) {
      observer.next('a');
      return () => {
        throw failure;
      };
    },
  });
  expect(state.get()).toBe('a');
  flush();
  expect(errors).toEqual([failure]);
});

it('is not kept alive by its store', async () => {
  const store = writable(1);
  const reference = new WeakRef(fromStore(store));
  reference.deref().get();
  expect(await isCollected(reference)).toBe(true);
  store.set(2);
});

it('refuses what has no subscribe()', () => {
  for (const value of [undefined, null, {}, Promise.resolve(), signal(1)]) {
    expect(() => fromStore(value)).toThrow('fromStore() takes a store');
  }
});
