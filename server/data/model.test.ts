import { column, database, model, mutation, query, sql } from 'sconce/data';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';

const Shelf = model('shelves', { name: column.text({ unique: true }) });
const Book = model('books', {
  title: column.text(),
  pages: column.integer({ default: 0 }),
  price: column.number({ optional: true }),
  isLent: column.boolean({ default: false }),
  added: column.timestamp({ default: 'now' }),
  tags: column.json({ default: () => [] }),
  shelf: column.reference(() => Shelf, { optional: true }),
});
const titles = async (options) => (await Book.list(options)).map(({ title }) => title).join();
const inMutation = (run) => mutation({ run })();

onBothDatabases(() => {
  beforeEach(async () => void (await sql`truncate books, shelves restart identity`));

  it('creates, fetches, saves and deletes rows, with every kind of column', async () => {
    const row = {
      title: `'"\\ ${'$1'}; drop table books; -- é 🕯`,
      pages: -(2 ** 31 - 1),
      price: 0.1 + 0.2,
      isLent: true,
      added: new Date('1850-02-03T04:05:06.789Z'),
      tags: ['a', { b: null }],
      shelf: (await Shelf.create({ name: 'Top' })).id,
    };
    expect(await Book.create(row)).toEqual({ id: 1, ...row });
    expect(await Book.save({ id: 1, tags: 'text', price: null })).toEqual({
      id: 1,
      ...row,
      tags: 'text',
      price: null,
    });
    expect(await Book.select().execute()).toEqual([await Book.fetch(1)]);
    expect([await Book.delete(1), await Book.delete(1), await Book.fetch(1)]).toEqual([
      true,
      false,
      undefined,
    ]);
    expect(await Book.create({ title: 'B' })).toEqual({
      id: 2,
      title: 'B',
      pages: 0,
      price: null,
      isLent: false,
      added: expect.any(Date),
      tags: [],
      shelf: null,
    });
    await expect(Book.save({ id: 9, title: 'C' })).rejects.toMatchObject({ code: 'not-found' });
  });

  it('gives the same types from raw SQL, and takes them as parameters', async () => {
    const time = new Date('2026-01-02T03:04:05.006Z');
    const [row] =
      await sql`select count(*) as count, 9007199254740993 as big, 1.50 as exact, 1.5::float8 as float,
      date '2026-01-02' as day, timestamp '2026-01-02 03:04:05.006789' as plain, ${time}::timestamptz as zoned,
      ${new Date('-000043-03-15T00:00:00Z')}::timestamptz as ancient,
      ${new Uint8Array([0, 255])}::bytea as bytes, ${{ a: [1] }}::jsonb as json, '"1"'::jsonb as "jsonText",
      ${['a,"\\', null, 'NULL']}::text[] as texts, array[[1], [2]] as grid, ${2n ** 60n}::bigint as given,
      interval '1 day' as span, ${true}::boolean as yes, ${null}::text as nothing`;
    expect(row).toStrictEqual({
      count: 1,
      big: 9007199254740993n,
      exact: '1.50',
      float: 1.5,
      day: new Date('2026-01-02'),
      plain: time,
      zoned: time,
      ancient: new Date('-000043-03-15T00:00:00Z'),
      bytes: new Uint8Array([0, 255]),
      json: { a: [1] },
      jsonText: '1',
      texts: ['a,"\\', null, 'NULL'],
      grid: [[1], [2]],
      given: 2n ** 60n,
      span: '1 day',
      yes: true,
      nothing: null,
    });
  });

  it('filters, orders and pages a list', async () => {
    for (const [title, pages, price] of [
      ['a', 3, 1],
      ['b', 1, null],
      ['c', 3, 2],
      ['d', 2, null],
    ])
      await Book.create({ title, pages, price });
    await Book.save({ id: 1, isLent: true });
    expect(await titles()).toBe('a,b,c,d');
    expect(await titles({ orderBy: 'pages' })).toBe('b,d,a,c');
    expect(await titles({ orderBy: { pages: 'desc', id: 'desc' }, limit: 2, offset: 1 })).toBe(
      'a,d',
    );
    expect(await titles({ where: { pages: 3, isLent: false } })).toBe('c');
    expect(await titles({ where: { price: null } })).toBe('b,d');
    expect(await titles({ where: { price: { not: 1 }, pages: { gt: 1, lte: 3 } } })).toBe('c,d');
    expect(await titles({ where: { title: { in: ['d', 'a', '}'] } } })).toBe('a,d');
  });

  it.each([
    [{ where: { 'title" or true --': 'a' } }, /no column of books/],
    [{ where: { constructor: 'a' } }, /no column/],
    [{ where: { title: undefined } }, /Is undefined/],
    [{ where: { pages: '1' } }, /whole number/],
    [{ where: { pages: { like: 1 } } }, /lt, lte/],
    [{ where: { pages: {} } }, /whole number/],
    [{ orderBy: 'random()' }, /no column/],
    [{ orderBy: { id: 'desc; drop table books' } }, /'asc' or 'desc'/],
    [{ limit: '1; drop table books' }, /whole number/],
    [{ were: {} }, /any of where/],
  ])('refuses the list %j', async (options, message) => {
    await expect(Book.list(options)).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringMatching(message),
    });
  });

  it('names each field that cannot be stored', async () => {
    const bad = {
      id: 1,
      pages: 2 ** 31,
      price: NaN,
      isLent: 1,
      added: new Date(NaN),
      tags: [new Date()],
      more: 1,
    };
    const { code, data } = await Book.create(bad).catch((error) => error);
    expect([code, Object.keys(data.fields).sort()]).toEqual([
      'invalid',
      [...Object.keys(bad), 'title'].sort(),
    ]);
    for (const title of ['a\0', '\ud800'])
      await expect(Book.create({ title })).rejects.toThrow('cannot be stored');
    await expect(Book.save({ title: 'a' })).rejects.toThrow('id: Required.');
  });

  it('reports a repeated value and a broken reference as conflicts', async () => {
    const { id } = await Shelf.create({ name: 'Top' });
    await Book.create({ title: 'a', shelf: id });
    await expect(Shelf.create({ name: 'Top' })).rejects.toMatchObject({
      code: 'conflict',
      data: { fields: { name: 'Already taken.' } },
    });
    await expect(Book.create({ title: 'b', shelf: 9 })).rejects.toMatchObject({
      data: { fields: { shelf: 'Refers to no row.' } },
    });
    await expect(Shelf.delete(id)).rejects.toThrow('Other rows refer');
  });

  it("reports a repeat in an index of the app's own as a conflict too", async () => {
    await sql`create unique index editions on books (title, pages)`;
    onTestFinished(async () => void (await sql`drop index editions`));
    for (const title of ['a', 'f(x)=1']) {
      await Book.create({ title });
      await expect(Book.create({ title })).rejects.toMatchObject({
        code: 'conflict',
        data: undefined,
      });
    }
  });

  it('runs models, builders and sql in the one transaction of a mutation', async () => {
    const failing = inMutation(async () => {
      await Promise.all([
        Book.create({ title: 'a' }),
        sql`insert into books (title, tags) values (${'b'}, '0')`,
      ]);
      await database(Book).insertInto('books').values({ title: 'c', tags: '[]' }).execute();
      const seen = await query({ run: () => Book.select().where(sql`title <> ${'z'}`) })();
      throw new Error(`Saw ${seen.length}`);
    });
    await expect(failing).rejects.toThrow('Saw 3');
    expect(await titles()).toBe('');
    await inMutation(() => sql`insert into shelves (name) values ('a'), (${sql`upper(${'b'})`})`);
    expect(
      await inMutation(() => database(Shelf).deleteFrom('shelves').where('name', 'in', ['a', 'B'])),
    ).toEqual([{ numDeletedRows: 2n }]);
  });

  it('does not let a query write, or a statement end the transaction', async () => {
    await expect(query({ run: () => Book.create({ title: 'a' }) })()).rejects.toThrow(
      'use a mutation. The statement: insert into "books"',
    );
    await expect(inMutation(() => sql`commit`)).rejects.toThrow('one transaction already');
    await expect(
      database()
        .transaction()
        .execute(async () => {}),
    ).rejects.toThrow('one transaction already');
  });

  it('does not call a mutation done when a caught error has undone it', async () => {
    const swallowing = inMutation(async () => {
      await Book.create({ title: 'a' });
      await sql`select 1 / 0`.catch(() => {});
    });
    await expect(swallowing).rejects.toThrow('nothing could be committed');
  });

  it('keeps nothing of an inner mutation that threw, and goes on after one that had not written', async () => {
    const inner = (title) =>
      inMutation(() => Book.create({ title }).then(() => Promise.reject(new Error('No')))).catch(
        () => {},
      );
    await expect(inMutation(() => inner('a'))).rejects.toThrow('failed after it had written');
    await inMutation(() => inner(5).then(() => Book.create({ title: 'b' })));
    expect(await titles()).toBe('b');
  });

  it('knows that an inner mutation has written, also inside a select', async () => {
    await Book.create({ title: 'a' });
    const failingAfter = (statement) =>
      inMutation(() =>
        inMutation(() => statement.then(() => Promise.reject(new Error('No')))).catch(() => {}),
      );
    await failingAfter(sql`with locked as (select id from books for update) select * from locked`);
    await expect(
      failingAfter(sql`with gone as (delete from books returning id) select count(*) from gone`),
    ).rejects.toThrow('failed after it had written');
    expect(await titles()).toBe('a');
  });

  it('refuses what a failed mutation has left running', async () => {
    let late;
    const failing = inMutation(() => {
      late = failing.catch(() => Book.create({ title: 'late' }));
      throw new Error('Failed');
    });
    await expect(failing).rejects.toThrow('Failed');
    await expect(late).rejects.toThrow('after its call had ended');
    expect(await titles()).toBe('');
  });
});

describe('a declaration', () => {
  it.each([
    [() => model('a b', {}), /letters, digits/],
    [() => model('books', {}), /Two models/],
    [() => model('a', { id: column.text() }), /has an id already/],
    [() => model('a', { b: column.text }), /must be a column/],
    [() => model('a', { b: column.text({ uniqe: true }) }), /no option "uniqe"/],
    [() => model('a', { b: column.integer({ default: 1.5 }) }), /default of a.b/],
    [() => model('a', { b: column.reference(Shelf) }), /needs a function/],
    [
      () => model('a', { b: column.reference(() => Shelf, { onDelete: 'set null' }) }),
      /if it is optional/,
    ],
    [() => model('a', {}, { access: { write: true } }), /no option "write"/],
    [() => model('a', {}, { access: { read: 'admin' } }), /'public', true, false or a function/],
    [() => query({ input: String, run() {} }), /Standard Schema/],
    [() => sql('select 1'), /is a tag/],
  ])('is refused with its cause: %s', (declare, message) => expect(declare).toThrow(message));
});
