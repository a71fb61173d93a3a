import { type Backend, column, model, type User } from 'sconce/data';
import { type Endpoint, endpoint, trusted } from 'sconce/server';
import { expectTypeOf, it } from 'vitest';

it("infers an endpoint's parameters from its pattern", () => {
  const made = endpoint('GET /feeds/:tag/*', {
    access: ({ params }) => params.tag !== 'drafts',
    run({ params, request, user }) {
      expectTypeOf(params).toEqualTypeOf<Record<'tag' | '*', string>>();
      expectTypeOf(request).toEqualTypeOf<Request>();
      expectTypeOf(user).toEqualTypeOf<User | undefined>();
      return new Response();
    },
  });
  expectTypeOf(made).toEqualTypeOf<Endpoint>();
  // @ts-expect-error The pattern has no such parameter.
  endpoint('GET /feeds', { run: ({ params }) => new Response(params.tag) });
  // @ts-expect-error It is no Response.
  endpoint('GET /feeds', { run: async () => ({ items: [] }) });
});

it('gives back what the work of trusted and asVisitor gives', () => {
  const Note = model('notes', { text: column.text() });
  type Notes = Promise<{ id: number; text: string }[]>;
  expectTypeOf(trusted(() => Note.list())).toEqualTypeOf<Notes>();
  expectTypeOf(trusted(() => Note.select())).resolves.toBeArray();
  expectTypeOf(
    ({} as Backend).asVisitor(new Request(''), () => Note.list()),
  ).toEqualTypeOf<Notes>();
});
