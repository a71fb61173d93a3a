import {
  Component,
  event,
  createContext,
  inject,
  provide,
  type ReadonlySignal,
  resource,
  signal,
  signalList,
  signalMap,
  each,
} from 'sconce';
import { channel, events, hold, merge, type Sink, type Stream } from 'sconce/streams';
import { expectTypeOf, it } from 'vitest';

it('infers messages', () => {
  const numbers = channel<number>();
  expectTypeOf(merge(numbers, channel<string>())).toEqualTypeOf<Stream<number | string>>();
  expectTypeOf(numbers.filterMap((n) => (n ? `${n}` : undefined))).toEqualTypeOf<Stream<string>>();
  expectTypeOf(
    hold(
      numbers.fold(0, async (sum, n) => sum + n),
      0,
    ),
  ).toEqualTypeOf<ReadonlySignal<number>>();
  expectTypeOf(numbers.contraMap((text: string) => text.length)).toEqualTypeOf<Sink<string>>();
  expectTypeOf(events(window, 'keydown')).toEqualTypeOf<Stream<KeyboardEvent>>();
  const Picker = Component({ events: { pick: event<number>() } });
  expectTypeOf(events(new Picker(), 'pick')).toEqualTypeOf<Stream<CustomEvent<number>>>();
  // @ts-expect-error -- not a number
  numbers.send('a');
});

it('infers resources, contexts and collections', () => {
  expectTypeOf(resource(async () => 1).get()).toEqualTypeOf<number | undefined>();
  const theme = createContext<'light' | 'dark'>('theme');
  expectTypeOf(inject(theme, 'dark').get()).toEqualTypeOf<'light' | 'dark'>();
  provide(theme, signal<'light' | 'dark'>('dark'));
  // @ts-expect-error -- not a theme
  provide(theme, 'blue');
  each(signalList<number>(), String, (item) => expectTypeOf(item).toEqualTypeOf<number>());
  each(
    signalMap<string, number>(),
    ([key]) => key,
    (item) => expectTypeOf(item).toEqualTypeOf<[string, number]>(),
  );
});
