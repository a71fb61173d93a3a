import { type Content, each, html, type ReadonlySignal, signal, view, when } from 'sconce';
import { expectTypeOf, it } from 'vitest';

it('each infers the item, from a plain or a live iterable', () => {
  type Todo = { id: number };
  const todos = signal<readonly Todo[] | undefined>([]);
  const result = each(
    todos,
    (todo) => todo.id,
    (todo, index) => {
      expectTypeOf(todo).toEqualTypeOf<Todo>();
      expectTypeOf(index).toEqualTypeOf<ReadonlySignal<number>>();
    },
  );
  expectTypeOf(result).toEqualTypeOf<Content>();
  each(
    () => new Set(['a']),
    String,
    (item) => expectTypeOf(item).toEqualTypeOf<string>(),
  );
  each(new Map([[1, 'a']]), String, (item) => expectTypeOf(item).toEqualTypeOf<[number, string]>());
  // @ts-expect-error -- a number is not iterable
  each(signal(1), String, String);
  // @ts-expect-error -- the row function is missing
  each(todos, String);
  // @ts-expect-error -- a todo has no name
  each(todos, (todo) => todo.name, String);
});

it('when takes any condition, and functions as branches', () => {
  expectTypeOf(when(signal(0), () => html``)).toEqualTypeOf<Content>();
  when(
    () => 'a',
    () => 'yes',
    () => null,
  );
  // @ts-expect-error -- a branch is a function
  when(true, html``);
  // @ts-expect-error -- a branch gets no argument
  when(true, (value: boolean) => value);
});

it('a view keeps the parameters of its function', () => {
  const Todo = view((title: string, done?: boolean) => html`${title}${done}`);
  expectTypeOf(Todo).toEqualTypeOf<(title: string, done?: boolean) => Content>();
  // @ts-expect-error -- the title is a string
  Todo(1);
  const First = view(<Item>(items: Item[], show: (item: Item) => unknown) => show(items[0]));
  First([1], (item) => expectTypeOf(item).toEqualTypeOf<number>());
});
