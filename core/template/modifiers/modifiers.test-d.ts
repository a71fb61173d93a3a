import {
  attributes,
  bind,
  classes,
  computed,
  type Modifier,
  on,
  properties,
  signal,
  styles,
  use,
} from 'sconce';
import { expectTypeOf, it } from 'vitest';

it('binds only signals that can be written', () => {
  expectTypeOf(bind(signal('a'))).toEqualTypeOf<Modifier>();
  bind(signal(0), { property: 'count', event: 'count-change' });
  // @ts-expect-error -- read-only
  bind(computed(() => 1));
  // @ts-expect-error -- a plain value
  bind('a');
});

it('converts only to what the signal can hold', () => {
  bind(signal<Date | null>(null), { as: 'date' });
  bind(signal<number[]>([]), { as: 'number' });
  bind(signal<boolean>(), { as: 'boolean' });
  // @ts-expect-error -- it holds strings
  bind(signal(''), { as: 'number' });
});

it('takes plain and live values in records', () => {
  attributes({ id: signal('a'), hidden: () => true, tabindex: 0, title: null });
  styles(() => ({ color: computed(() => 'red'), opacity: 0, top: false }));
  classes({ a: signal(1), b: undefined });
  properties({ items: signal([1]) });
  // @ts-expect-error -- an object is no attribute
  attributes({ id: {} });
  // @ts-expect-error -- true is no style
  styles({ color: true });
  // @ts-expect-error -- not a record
  classes('a');
});

it('knows the event of a listener', () => {
  on('keydown', (event) => expectTypeOf(event).toEqualTypeOf<KeyboardEvent>());
  on('ping', (event) => expectTypeOf(event.detail).toBeUnknown());
  on('ping', (event: CustomEvent<number>) => event.detail);
  // @ts-expect-error -- not the event of a click
  on('click', (event: KeyboardEvent) => event.key);
});

it('knows the element of use', () => {
  use((element) => expectTypeOf(element).toEqualTypeOf<HTMLElement>());
  use((input: HTMLInputElement) => input.select());
  // @ts-expect-error -- not an element
  use((text: string) => text);
});

it('counts nested lists with gaps as modifiers, and nothing else', () => {
  expectTypeOf([classes({}), null, false as const, [on('click', () => {})]]).toExtend<Modifier>();
  expectTypeOf({ id: 'a' }).not.toExtend<Modifier>();
  expectTypeOf(['a']).not.toExtend<Modifier>();
});
