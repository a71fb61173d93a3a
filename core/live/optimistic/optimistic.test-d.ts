import { column, model, mutation, query } from 'sconce/data';
import { type Mutation, optimistic, submission } from 'sconce/live';
import * as v from 'valibot';
import { expectTypeOf, it } from 'vitest';

const Task = model('tasks', { title: column.text(), state: column.oneOf(['open', 'done']) });
type Row = { id: number; title: string; state: 'open' | 'done' };
const article = query({ input: v.string(), run: (slug) => ({ slug, likes: 0 }) });
const total = query({ run: () => 0 });
const like = mutation({ input: v.object({ slug: v.string() }), run: () => true });
const clear = mutation({ run: () => {} });

it('gives a mutation of the type that it was given', () => {
  const likeNow = optimistic(like, (_cache, input) => {
    expectTypeOf(input).toEqualTypeOf<{ slug: string }>();
  });
  expectTypeOf(likeNow).toEqualTypeOf<Mutation<{ slug: string }, boolean>>();
  submission(likeNow, { onSuccess: (result) => expectTypeOf(result).toEqualTypeOf<boolean>() });
  void optimistic(clear, (cache) => cache.update(total, undefined, () => 0))();
  // @ts-expect-error -- a query writes nothing.
  optimistic(article, () => {});
});

it('infers the input and the value of each query', () => {
  optimistic(Task.save, (cache, { id }) => {
    cache.update(article, 'a', (old) => ({ ...old, likes: old.likes + 1 }));
    cache.update(Task.list, { where: { state: 'open' } }, (old) => {
      expectTypeOf(old).toEqualTypeOf<Row[]>();
      return [...old, { id: 0, title: '', state: 'open' }];
    });
    cache.update(Task.fetch, id, (old) => {
      expectTypeOf(old).toEqualTypeOf<Row | undefined>();
      return old && { ...old, state: 'done' };
    });
    cache.update(
      article,
      (slug) => slug.startsWith('a'),
      (old) => old,
    );
    // @ts-expect-error -- its input is a string.
    cache.update(article, 1, (old) => old);
    // @ts-expect-error -- the value needs its slug.
    cache.update(article, 'a', () => ({ likes: 1 }));
    // @ts-expect-error -- it must return the new value.
    cache.update(Task.list, undefined, (old) => void old.pop());
    // @ts-expect-error -- a mutation cannot be watched.
    cache.update(like, { slug: 'a' }, (old) => old);
  });
});
