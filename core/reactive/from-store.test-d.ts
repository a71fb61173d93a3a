import { signal as preactSignal } from '@preact/signals-core';
import { atom, map } from 'nanostores';
import { legacy_createStore as createReduxStore } from 'redux';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { fromStore, type ReadonlySignal } from 'sconce';
import { readable, writable } from 'svelte/store';
import { expectTypeOf, it } from 'vitest';
import { createStore as createZustandStore } from 'zustand/vanilla';

it('infers the value of a store that always has one', () => {
  expectTypeOf(fromStore(new BehaviorSubject(1))).toEqualTypeOf<ReadonlySignal<number>>();
  expectTypeOf(fromStore(writable('a')).get()).toEqualTypeOf<string>();
  expectTypeOf(fromStore(readable(() => 1)).get()).toEqualTypeOf<() => 1>();
  expectTypeOf(fromStore(preactSignal(1)).get()).toEqualTypeOf<number>();
  expectTypeOf(fromStore(atom(1)).get()).toEqualTypeOf<number>();
  expectTypeOf(fromStore(map({ name: 'a' })).get().name).toEqualTypeOf<string>();
  const redux = createReduxStore((state: { count: number } = { count: 0 }) => state);
  expectTypeOf(fromStore(redux).get()).toEqualTypeOf<{ count: number }>();
  const zustand = createZustandStore(() => ({ count: 0 }));
  expectTypeOf(fromStore(zustand).get()).toEqualTypeOf<{ count: number }>();
});

it('adds undefined, or the initial value, for a store that may have none yet', () => {
  expectTypeOf(fromStore(new Subject<number>()).get()).toEqualTypeOf<number | undefined>();
  expectTypeOf(fromStore(of('a')).get()).toEqualTypeOf<string | undefined>();
  expectTypeOf(fromStore(new Subject<'a' | 'b'>(), 'a').get()).toEqualTypeOf<'a' | 'b'>();
  expectTypeOf(fromStore(new Subject<string[]>(), []).get()).toEqualTypeOf<string[]>();
  expectTypeOf(fromStore(new Subject<number>(), null).get()).toEqualTypeOf<number | null>();
});

it('takes only a store, and gives a signal that cannot be written', () => {
  // @ts-expect-error -- it has no subscribe()
  fromStore(Promise.resolve(1));
  expectTypeOf(fromStore(writable(1))).not.toHaveProperty('set');
});
