import { Component, css, define, event, html, prop, relay, type Signal } from 'sconce';
import { expectTypeOf, it } from 'vitest';

class Counter extends Component({
  props: {
    count: prop.number({ default: 0 }),
    label: prop.string(),
    name: prop.string({ required: true }),
    open: prop.boolean(),
    size: prop.oneOf(['small', 'large'], { default: 'small' }),
    tone: prop.oneOf(['calm']),
    tags: prop.json<string[]>({ default: [] }),
    data: prop.json(),
    date: prop.value<Date>({ required: true }),
    anything: prop.value(),
  },
  events: { 'count-change': event<number>(), close: event(), input: event<string>() },
}) {
  render() {
    return html`${this.$.count}`;
  }
}

class Board extends Component({
  events: { 'score-change': event<number>(), rename: event<string>(), close: event() },
}) {
  render() {
    return null;
  }
}

const counter = new Counter();

it('infers each prop, with no any', () => {
  expectTypeOf(counter.count).toEqualTypeOf<number>();
  expectTypeOf(counter.label).toEqualTypeOf<string | undefined>();
  expectTypeOf(counter.name).toEqualTypeOf<string>();
  expectTypeOf(counter.open).toEqualTypeOf<boolean>();
  expectTypeOf(counter.size).toEqualTypeOf<'small' | 'large'>();
  expectTypeOf(counter.tone).toEqualTypeOf<'calm' | undefined>();
  expectTypeOf(counter.tags).toEqualTypeOf<string[]>();
  expectTypeOf(counter.date).toEqualTypeOf<Date>();
  expectTypeOf(counter.data).toBeUnknown();
  expectTypeOf(counter.anything).toBeUnknown();
  expectTypeOf(counter.$.count).toEqualTypeOf<Signal<number>>();
  expectTypeOf(counter).toExtend<HTMLElement>();
  define('x-counter', Counter);
});

it('refuses wrong values, defaults and declarations', () => {
  // @ts-expect-error: not a number
  counter.count = '1';
  // @ts-expect-error: not one of the words
  counter.$.size.set('huge');
  // @ts-expect-error: no such prop
  counter.$.missing.get();
  // @ts-expect-error: not a number
  prop.number({ default: '1' });
  // @ts-expect-error: not one of the words
  prop.oneOf(['a'], { default: 'b' });
  // @ts-expect-error: it has no attribute
  prop.value({ reflect: true });
  // @ts-expect-error: not made by prop
  Component({ props: { count: { type: Number } } });
  // @ts-expect-error: not called
  Component({ events: { close: event } });
  // @ts-expect-error: not a css value
  Component({ styles: 'p {}' });
  // @ts-expect-error: not a css value or a number
  void css`p { color: ${'red'} }`;
});

it('has a value for a prop only if its default is one', () => {
  const maybe = undefined as Date | undefined;
  class Picker extends Component({ props: { date: prop.value({ default: maybe }) } }) {
    render() {
      return null;
    }
  }
  expectTypeOf(new Picker().date).toEqualTypeOf<Date | undefined>();
});

it('checks emit', () => {
  expectTypeOf(counter.emit('count-change', 1)).toEqualTypeOf<boolean>();
  counter.emit('close');
  // @ts-expect-error: wrong detail
  counter.emit('count-change', '1');
  // @ts-expect-error: no detail
  counter.emit('count-change');
  // @ts-expect-error: takes no detail
  counter.emit('close', 1);
  // @ts-expect-error: no such event
  counter.emit('open');
});

it('types listeners, for its own events and for native ones', () => {
  counter.addEventListener('count-change', (item) =>
    expectTypeOf(item).toEqualTypeOf<CustomEvent<number>>(),
  );
  counter.addEventListener('input', (item) => expectTypeOf(item.detail).toEqualTypeOf<string>());
  counter.addEventListener('keydown', (item) => expectTypeOf(item).toEqualTypeOf<KeyboardEvent>());
  counter.addEventListener('other', (item) => expectTypeOf(item).toEqualTypeOf<Event>());
  counter.removeEventListener('count-change', (item: CustomEvent<number>) => item);
  // @ts-expect-error: wrong detail
  counter.addEventListener('count-change', (item: CustomEvent<string>) => item);
});

it('checks relay against the classes that it is given', () => {
  relay('any', 'name');
  relay<Counter>('count-change', 'name');
  relay<Counter, Board>('count-change', 'score-change');
  relay<Counter, Board>('close');
  relay<HTMLDialogElement, Board>('cancel', 'close');
  // @ts-expect-error: the source has no such event
  relay<Counter>('open');
  // @ts-expect-error: the host has no such event
  relay<Counter, Board>('count-change');
  // @ts-expect-error: the host has no such event
  relay<HTMLDialogElement, Board>('cancel');
  // @ts-expect-error: the details differ
  relay<Counter, Board>('count-change', 'rename');
});

it('needs render, and modifiers from host', () => {
  // @ts-expect-error: no render
  class Empty extends Component() {}
  abstract class Unfinished extends Component({ props: { label: prop.string() } }) {}
  // @ts-expect-error: still no render
  class Derived extends Component({}, Unfinished) {}
  class Wrong extends Board {
    // @ts-expect-error: not a modifier
    host() {
      return 'even';
    }
  }
  void [Empty, Derived, Wrong];
});

it('inherits props, events and members', () => {
  class Stepper extends Component(
    { props: { step: prop.number({ default: 1 }) }, events: { limit: event<boolean>() } },
    Counter,
  ) {
    override render() {
      return html`${super.render()}`;
    }
  }
  const stepper = new Stepper();
  expectTypeOf(stepper).toExtend<Counter>();
  expectTypeOf([stepper.$.step, stepper.$.count]).toEqualTypeOf<Signal<number>[]>();
  stepper.emit('limit', true);
  stepper.emit('count-change', 1);
  stepper.addEventListener('count-change', (item) =>
    expectTypeOf(item.detail).toEqualTypeOf<number>(),
  );
  relay<Stepper, Board>('count-change', 'score-change');
  relay<Stepper>('limit');
  // @ts-expect-error: wrong detail
  stepper.emit('limit', 1);
});

it('can host a controller that was written for Lit', () => {
  expectTypeOf(counter).toExtend<import('lit').ReactiveControllerHost>();
});

it('infers the type of a custom prop from parse, and gives it to format and normalize', () => {
  class Typed extends Component({
    props: {
      day: prop.custom({
        parse: (text) => new Date(text),
        format: (date) => date.toISOString(),
        reflect: true,
      }),
      link: prop.custom({
        parse: (text) => (URL.canParse(text) ? new URL(text) : undefined),
        default: new URL('a:b'),
      }),
      stars: prop.number({ default: 0, normalize: (stars) => Math.min(stars, 5) }),
      size: prop.oneOf(['s', 'm'], { normalize: (size) => (size === 'm' ? 's' : size) }),
      items: prop.value<string[]>({ default: [], normalize: (items) => items.toSorted() }),
    },
  }) {
    render() {}
  }
  expectTypeOf<Pick<Typed, 'day' | 'link' | 'stars' | 'size' | 'items'>>().toEqualTypeOf<{
    day: Date | undefined;
    link: URL;
    stars: number;
    size: 's' | 'm' | undefined;
    items: string[];
  }>();
  // @ts-expect-error It must return the prop's type.
  prop.number({ normalize: String });
  // @ts-expect-error It needs parse.
  prop.custom({ format: String });
});
