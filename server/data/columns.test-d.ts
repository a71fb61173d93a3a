import { type Column, column, database, type Model, model, type Row } from 'sconce/data';
import { watch } from 'sconce/live';
import { expectTypeOf, it } from 'vitest';

export const Team = model(
  'teams',
  { captain: column.reference(() => Player, { optional: true }) },
  { id: 'text', access: { update: ({ row, user }) => row.captain === user?.id } },
);
export const Player = model(
  'players',
  {
    team: column.reference(() => Team),
    coach: column.reference(() => Player, { optional: true }),
    status: column.oneOf(['active', 'retired'], { default: 'active' }),
    born: column.date(),
    fee: column.decimal({ optional: true }),
    photo: column.bytes({ optional: true }),
    token: column.uuid({ default: () => crypto.randomUUID() }),
  },
  {
    id: 'uuid',
    unique: [['team', 'born']],
    index: [['status', 'id']],
    access: {
      create: ({ row }) => row.coach?.startsWith('a'),
      update: ({ row }) => row.id.length > 0 && row.team.length > 0,
    },
  },
);
export const Goal = model(
  'goals',
  {
    player: column.reference(() => Player),
    after: column.reference(() => Goal, { optional: true }),
  },
  { access: { update: ({ row }) => row.after?.toFixed(), delete: ({ row }) => row.after } },
);
export const Customer = model('customers', { name: column.text() }, { existing: true });

it('infers each kind of column, and references from the ids of their targets', () => {
  expectTypeOf<Row<typeof Player>>().toEqualTypeOf<{
    id: string;
    team: string;
    coach: string | null;
    status: 'active' | 'retired';
    born: string;
    fee: string | null;
    photo: Uint8Array | null;
    token: string;
  }>();
  expectTypeOf<Row<typeof Team>>().toEqualTypeOf<{ id: string; captain: string | null }>();
  expectTypeOf<Row<typeof Goal>>().toEqualTypeOf<{
    id: number;
    player: string;
    after: number | null;
  }>();
});

it('types the methods by the id', async () => {
  await Player.create({ team: 'a', born: '2000-01-02' });
  await Player.create({ id: 'a', team: 'a', born: '2000-01-02', photo: new Uint8Array() });
  await Player.save({ id: 'a', status: 'retired' });
  await Player.list({ where: { id: { in: ['a'] }, status: { not: 'active' }, fee: { gt: '1' } } });
  await Team.delete('a');
  watch(Team.fetch, 'a');
  await Customer.create({});
  // @ts-expect-error -- The id is a string.
  await Player.fetch(1);
  // @ts-expect-error -- An integer id is given by the database.
  await Goal.create({ id: 1, player: 'a' });
  // @ts-expect-error -- A player's id is a string.
  await Goal.create({ player: 1 });
  // @ts-expect-error -- There is no such status.
  await Player.save({ id: 'a', status: 'gone' });
  // @ts-expect-error -- A decimal is a string.
  await Player.save({ id: 'a', fee: 1.5 });
});

it('checks the options', () => {
  // @ts-expect-error -- The default is none of the values.
  column.oneOf(['a', 'b'], { default: 'c' });
  // @ts-expect-error -- There is no such column.
  model('a', { b: column.text() }, { unique: [['b', 'c']] });
  // @ts-expect-error -- It is a list of lists.
  model('a', { b: column.text() }, { index: ['b'] });
  // @ts-expect-error -- There is no such type of id.
  model('a', {}, { id: 'serial' });
});

it('types the tables for Kysely', async () => {
  const all = database(Player, Goal, Customer);
  const rows = await all
    .selectFrom('goals')
    .innerJoin('players', 'players.id', 'goals.player')
    .select(['goals.id', 'player', 'born', 'status'])
    .execute();
  expectTypeOf(rows).toEqualTypeOf<
    { id: number; player: string; born: string; status: 'active' | 'retired' }[]
  >();
  all.updateTable('players').set({ photo: new Uint8Array() }).where('id', '=', 'a');
  all.insertInto('customers').values({});
  // @ts-expect-error -- There is no such status.
  all.updateTable('players').set({ status: 'gone' });
});

it('still fits the types that a program has written out', () => {
  const after: Column<number, false> = column.reference(() => Goal);
  const written: Model<'a', { after: Column<number, false> }> = model('a', {
    after: column.reference(() => Goal),
  });
  const idsOf = async <Name extends string, Of extends Record<string, Column>>(
    one: Model<Name, Of>,
  ) => (await one.list()).map(({ id }) => id);
  expectTypeOf(idsOf(Goal)).resolves.items.toExtend<number>();
  void [after, written];
});

export const Club = model(
  'clubs',
  { parent: column.reference(() => Club, { optional: true }) },
  {
    id: 'uuid',
    access: {
      async read({ user }) {
        const members = await Member.list({ where: { name: String(user?.name) } });
        return { id: { in: members.map((member) => member.club) } };
      },
      async update({ row }) {
        const [member] = await Member.list({ where: { club: row.id } });
        return member?.name === 'Ada' && row.parent !== null;
      },
      delete: async ({ row }): Promise<boolean> => (await Member.fetch(1))?.club === row.id,
    },
  },
);
export const Member = model('members', { name: column.text(), club: column.reference(() => Club) });

it('infers a model whose rules read a model that refers to it', () => {
  expectTypeOf<Row<typeof Club>>().toEqualTypeOf<{ id: string; parent: string | null }>();
  expectTypeOf<Row<typeof Member>>().toEqualTypeOf<{ id: number; name: string; club: string }>();
});
