import { once } from 'node:events';
import { column, database, model, mutation, query, sql } from 'sconce/data';
import * as v from 'valibot';
import { beforeEach, describe, expect, it } from 'vitest';
import { deferred } from '../../test/support/async.js';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';
import { captureErrors } from '../../test/support/node.js';

const Room = model('rooms', { name: column.text() }, { access: 'public' });
const Post = model(
  'posts',
  {
    room: column.reference(() => Room, { optional: true, onDelete: 'cascade' }),
    topic: column.text({ default: '' }),
    body: column.text({ default: '' }),
  },
  { access: 'public' },
);
const Member = model('members', { name: column.text() });
let ticks = 0;
const Timed = model('timed', {}, { access: { read: () => ({ id: { lte: ticks++ } }) } });
const isMember = async (name) => (await Member.list({ where: { name } })).length > 0;
const bodies = (watch) => watch.value?.map(({ body }) => body).join();

/** A public query that counts its runs. */
function counted(run, options = {}) {
  const runs = [];
  const call = query({
    input: v.any(),
    access: 'public',
    run: (input, context) => (runs.push(input), run(input, context)),
    ...options,
  });
  return Object.assign(call, { runs });
}

onBothDatabases(({ outside, isPostgres }) => {
  beforeEach(async () => void (await sql`truncate rooms, posts, members restart identity`));

  describe('a watch', () => {
    it('sees changes from outside, through joins, views, functions, cascades and TRUNCATE', async () => {
      await outside(
        'create or replace view named as select body from posts join rooms on rooms.id = room',
      );
      await outside(
        `create or replace function said() returns setof text language plpgsql as 'begin return query select body from posts; end'`,
      );
      const queries = {
        joined: counted(() =>
          database(Post, Room)
            .selectFrom('posts')
            .innerJoin('rooms', 'rooms.id', 'room')
            .select(sql`name || body`.as('body')),
        ),
        viewed: counted(() => sql`select * from named`),
        called: counted(() => sql`select said() as body`),
        nested: counted(() =>
          Post.select().where(
            'room',
            'in',
            Room.select().clearSelect().select('id').where('name', '=', 'A'),
          ),
        ),
      };
      const page = await (await serveModule({ ...queries, Post })).connect();
      const watches = [...Object.keys(queries), 'Post.list'].map((name) => page.watch(name));
      const after = async (statement, expected) => {
        await outside(statement);
        await eventually(() => watches.map(bodies)).toEqual(expected);
      };
      await after("insert into rooms (name) values ('A'), ('B')", ['', '', '', '', '']);
      await after("insert into posts (room, body) values (1, 'x')", ['Ax', 'x', 'x', 'x', 'x']);
      await after("update rooms set name = 'C'", ['Cx', 'x', 'x', '', 'x']);
      await after('delete from rooms where id = 1', ['', '', '', '', '']);
      await after("insert into posts (room, body) values (2, 'y')", ['Cy', 'y', 'y', '', 'y']);
      await after('truncate rooms cascade', ['', '', '', '', '']);
    });

    it("follows a table that is not Sconce's, and puts nothing on it", async () => {
      await outside('create table theirs (body text)');
      const page = await (
        await serveModule({ theirs: counted(() => sql`select * from theirs`) })
      ).connect();
      const watch = page.watch('theirs');
      await page.sync();
      await outside("insert into theirs values ('x')");
      await eventually(() => bodies(watch)).toBe('x');
      expect(await sql`select from pg_trigger where tgrelid = 'theirs'::regclass`).toEqual([]);
    });

    it.for(['a model', 'sql'])(
      'does not miss a change made during its first run, on %s',
      async (way) => {
        const [hasRead, mayEnd] = [deferred(), deferred()];
        const slow = counted(async () => {
          const rows = await (way === 'sql' ? sql`select * from posts` : Post.list());
          hasRead.resolve();
          await mayEnd.promise;
          return rows;
        });
        const page = await (await serveModule({ slow, Post })).connect();
        const witness = page.watch('Post.list');
        await page.sync();
        const watch = page.watch('slow');
        await hasRead.promise;
        const write = Post.create({ body: 'x' });
        // The embedded database has one connection, so there the write has to wait.
        if (isPostgres) await eventually(() => bodies(witness)).toBe('x');
        mayEnd.resolve();
        await write;
        await eventually(() => bodies(watch)).toBe('x');
      },
    );

    it('is current when sync is answered', async () => {
      const page = await (await serveModule({ Post })).connect();
      const watch = page.watch('Post.list');
      for (let count = 1; count <= 30; count++) {
        await Post.create({});
        await page.sync();
        expect(watch.value).toHaveLength(count);
      }
    });

    it('sends a change as a patch, and nothing if its result is the same', async () => {
      await sql`insert into posts (body) select 'old ' || n from generate_series(1, 200) n`;
      const page = await (await serveModule({ Post })).connect();
      const watch = page.watch('Post.list', { orderBy: { id: 'desc' } });
      await page.sync();
      await mutation({
        run: () =>
          Promise.all([
            Post.create({ body: 'new' }),
            Post.delete(50),
            Post.save({ id: 9, body: 'edited' }),
          ]),
      })();
      await page.sync();
      await sql`update posts set body = body`;
      await page.sync();
      expect(watch.value).toEqual(await Post.list({ orderBy: { id: 'desc' } }));
      expect(watch.messages).toEqual([expect.any(String), expect.not.stringContaining('old')]);
    });

    it('follows an object that run changes and returns again', async () => {
      const kept = { bodies: [] };
      const same = counted(async () => {
        const rows = await Post.list({ offset: kept.bodies.length });
        kept.bodies.push(...rows.map(({ body }) => body));
        return kept;
      });
      const { connect } = await serveModule({ same });
      const [early, late] = [await connect(), await connect()];
      const watches = [early.watch('same')];
      for (const body of ['x', 'y']) {
        await early.sync();
        await Post.create({ body });
      }
      watches.push(late.watch('same'));
      await Promise.all([early.sync(), late.sync()]);
      expect(watches.map(({ value }) => value.bodies.join())).toEqual(['x,y', 'x,y']);
    });

    it('does not open the database again after its server has closed', async () => {
      const [hasBegun, mayRead, read] = [deferred(), deferred(), deferred()];
      const late = counted(async () => {
        hasBegun.resolve();
        await mayRead.promise;
        read.resolve(await Post.list().catch(String));
      });
      const { connect, close } = await serveModule({ late });
      (await connect()).watch('late');
      await hasBegun.promise;
      await close();
      mayRead.resolve();
      expect(await read.promise).toContain('This watch has ended');
    });

    it('takes a burst in few runs', async () => {
      const [hasBegun, mayEnd] = [deferred(), deferred()];
      const all = counted(async () => {
        if (all.runs.length === 2) await (hasBegun.resolve(), mayEnd.promise);
        return Post.list();
      });
      const page = await (await serveModule({ all })).connect();
      const watch = page.watch('all');
      await page.sync();
      for (let count = 0; count < 100; count++) await Post.create({});
      await hasBegun.promise;
      mayEnd.resolve();
      await page.sync();
      expect(watch.value).toHaveLength(100);
      expect(all.runs.length).toBeLessThanOrEqual(4);
    });

    it('reports a failure, and recovers from it', async () => {
      const { connect, errors } = await serveModule({
        share: counted(() => sql`select 6 / count(*) as share from posts`),
        Post,
      });
      const page = await connect();
      const [watch, wrong, missing] = [
        page.watch('share'),
        page.watch('Post.delete', 1),
        page.watch('nothing'),
      ];
      await page.sync();
      expect([watch, wrong, missing].map(({ error }) => error.code)).toEqual([
        'internal',
        'invalid',
        'not-found',
      ]);
      expect(String(errors[0])).toContain('division by zero');
      await Post.create({});
      await eventually(() => watch.value).toEqual([{ share: 6 }]);
    });

    it.for([
      ['throws', () => JSON.parse('{')],
      ['rejects', async () => JSON.parse('{')],
    ])('goes on when onError %s, and loses neither error', async ([, onError]) => {
      const reported = captureErrors();
      const share = counted(() => sql`select 6 / count(*) as share from posts`);
      const { connect, call } = await serveModule({ share }, { onError });
      expect((await call('share')).error.code).toBe('internal');
      expect(reported.map(String)).toEqual([
        expect.stringContaining('division by zero'),
        expect.stringContaining('SyntaxError'),
      ]);
      const watch = (await connect()).watch('share');
      await eventually(() => watch.error?.code).toBe('internal');
      await Post.create({});
      await eventually(() => watch.value).toEqual([{ share: 6 }]);
    });

    it.for([
      ['list', (topic) => Post.list({ where: { topic, room: null } })],
      [
        'select',
        (topic) => Post.select().where('topic', '=', topic).orderBy('id', 'desc').limit(5),
      ],
    ])('on %s runs again only for rows that can pass its filter', async ([, run]) => {
      const byTopic = counted(run);
      const page = await (await serveModule({ byTopic })).connect();
      const long = 'é'.repeat(300);
      const watches = [long, ...Array.from({ length: 100 }, (_, at) => `t${at + 1}`)].map((topic) =>
        page.watch('byTopic', topic),
      );
      const runsAfter = async (statement) => {
        await page.sync();
        byTopic.runs.length = 0;
        await outside(statement);
        await page.sync();
        return [...new Set(byTopic.runs)].sort();
      };
      expect(await runsAfter("insert into posts (topic, body) values ('t7', 'x')")).toEqual(['t7']);
      expect(await runsAfter(`update posts set topic = '${long}'`)).toEqual(['t7', long]);
      expect([bodies(watches[7]), bodies(watches[0])]).toEqual(['', 'x']);
      expect(
        await runsAfter(
          "insert into posts (topic) select 't' || greatest(1, n - 898) from generate_series(1, 900) n",
        ),
      ).toEqual(['t1', 't2']);
      expect(await runsAfter('delete from posts where false')).toEqual([]);
      expect(
        await runsAfter("insert into posts (topic) select 'other' from generate_series(1, 1001)"),
      ).toHaveLength(101);
    });
  });

  describe('identical watches', () => {
    async function visit(connect, name, users) {
      const pages = await Promise.all(users.map((user, at) => connect({ user, tab: String(at) })));
      const watches = pages.map((page) => page.watch(name));
      const sync = () => Promise.all(pages.map((page) => page.sync()));
      await sync();
      return { watches, sync };
    }

    it.for(['public', ({ user }) => user !== undefined])(
      'share one query, until the last has left: %s',
      async (access) => {
        const all = counted(() => Post.list(), { access });
        const { watches, sync } = await visit((await serveModule({ all })).connect, 'all', [
          ...'abcdefghij',
        ]);
        await Post.create({ body: 'x' });
        await sync();
        expect([watches.map(bodies).join(''), all.runs.length]).toEqual(['xxxxxxxxxx', 2]);
        watches.forEach((watch) => watch.stop());
        await sync();
        await Post.create({});
        await sync();
        expect(all.runs).toHaveLength(2);
      },
    );

    it('are kept apart by user once run looks at the user, and by socket once it looks at the request', async () => {
      const greeting = counted(async (_input, context) => {
        const { length } = await Post.list();
        try {
          return length === 0
            ? 'all'
            : length < 3
              ? context.user.name
              : context.request.headers.get('tab');
        } catch {
          return 'caught';
        }
      });
      const { watches, sync } = await visit((await serveModule({ greeting })).connect, 'greeting', [
        'a',
        'b',
        'a',
      ]);
      const after = async () => {
        greeting.runs.length = 0;
        await Post.create({});
        await sync();
        return watches.map(({ value }) => value).join();
      };
      expect(await after()).toBe('a,b,a');
      expect([await after(), greeting.runs.length]).toEqual(['a,b,a', 2]);
      expect(await after()).toBe('0,1,2');
      expect(watches.flatMap(({ messages }) => messages).join()).not.toContain('caught');
    });

    it('are kept apart for users that are not plain data', async () => {
      const auth = ({ headers }) =>
        new (class {
          #name = headers.get('user');
          name = () => this.#name;
        })();
      const { connect } = await serveModule(
        { name: counted((_input, { user }) => user.name()) },
        { auth },
      );
      expect((await visit(connect, 'name', ['a', 'b'])).watches.map(({ value }) => value)).toEqual([
        'a',
        'b',
      ]);
    });
  });

  describe('a user who loses access', () => {
    const ways = {
      'a rule': { access: ({ user }) => isMember(user.name) },
      auth: {
        access: ({ user }) => user,
        auth: async ({ headers }) =>
          (await isMember(headers.get('user'))) && { name: headers.get('user') },
      },
    };

    it.for(Object.keys(ways))(
      'by %s gets no row of the commit that took it away, and gets it back',
      async (way) => {
        const { access, ...options } = ways[way];
        const { connect } = await serveModule(
          { all: counted(() => Post.list(), { access }) },
          options,
        );
        await Member.create({ name: 'bob' });
        const pages = [await connect({ user: 'ada' }), await connect({ user: 'bob' })];
        const [watch, other] = pages.map((page) => page.watch('all'));
        for (let round = 0; round < 10; round++) {
          await sql`delete from posts`;
          await Member.create({ name: 'ada' });
          await eventually(() => watch.value).toEqual([]);
          // The first write has the query on its way when the second lands.
          await Post.create({});
          await sql`with gone as (delete from members where name = 'ada') insert into posts (body) values ('secret')`;
          await eventually(() => [watch.error?.code, bodies(other)]).toEqual([
            'forbidden',
            ',secret',
          ]);
        }
        expect(watch.messages.join()).not.toContain('secret');
      },
    );

    it.for(['at once', 'by a promise'])(
      'outside the database gets no more rows, where auth answers %s',
      async (way) => {
        let user = { name: 'ada' };
        const options =
          way === 'at once'
            ? { auth: () => user }
            : { auth: async () => user, limits: { accessAge: 1 } };
        const page = await (
          await serveModule(
            { all: counted(() => Post.list(), { access: ({ user }) => user }) },
            options,
          )
        ).connect();
        const watch = page.watch('all');
        await page.sync();
        user = undefined;
        await outside("insert into posts (body) select 'secret' from pg_sleep(0.002)");
        await page.sync();
        expect([watch.error.code, watch.messages.join()]).toEqual([
          'forbidden',
          expect.not.stringContaining('secret'),
        ]);
      },
    );
  });

  describe('a rule', () => {
    it("never runs in another user's call", async () => {
      const seen = new Set();
      const whoever = query({
        run: (_input, { user }) => Member.list().then(() => seen.add(user?.name)),
      });
      const { connect } = await serveModule({
        own: counted((_input, { user }) => Post.list().then(() => user.name)),
        guarded: counted(() => 1, { access: () => whoever() }),
      });
      for (const [user, name] of [
        ['ada', 'own'],
        ['bob', 'guarded'],
      ]) {
        const page = await connect({ user });
        page.watch(name);
        await page.sync();
        seen.clear();
        await Member.create({ name });
      }
      await eventually(() => [...seen]).toEqual([undefined]);
    });

    it('may give another filter each time', async () => {
      const page = await (await serveModule({ Timed })).connect();
      const watch = page.watch('Timed.list');
      await eventually(() => watch.value).toEqual([]);
    });

    it('is asked again after it has failed', async () => {
      let failures = 2;
      const auth = async () =>
        failures-- > 0 ? Promise.reject(new Error('Down')) : { name: 'ada' };
      const page = await (
        await serveModule({ one: counted(() => 1, { access: ({ user }) => user }) }, { auth })
      ).connect();
      const watch = page.watch('one');
      await eventually(() => watch.value).toBe(1);
      expect(watch.messages[0]).toContain('internal');
    });
  });

  it('keeps no change in memory once it has been dealt with', async () => {
    await sql`insert into posts (body) select n from generate_series(1, 400) n`;
    const page = await (await serveModule({ Post })).connect();
    page.watch('Post.fetch', 1);
    const heapAfter = async (updates) => {
      for (let count = 0; count < updates; count++) await sql`update posts set topic = ${count}`;
      await page.sync();
      globalThis.gc();
      return process.memoryUsage().heapUsed;
    };
    const before = await heapAfter(3);
    // Kept, these would take about 5 MB.
    expect((await heapAfter(40)) - before).toBeLessThan(2_000_000);
  });

  describe('a socket', () => {
    it('is held to its limits', async () => {
      const { connect } = await serveModule(
        { Post },
        { limits: { watches: 2, messageSize: 100, callsPerSecond: 2, connections: 4 } },
      );
      const pages = [await connect(), await connect(), await connect(), await connect()];
      await expect(connect()).rejects.toThrow('503');
      const watches = [1, 2, 3].map((id) => pages[0].watch('Post.fetch', id));
      await pages[0].sync();
      expect(watches.map(({ error }) => error?.code)).toEqual([undefined, undefined, 'too-large']);
      pages[1].socket.send('x'.repeat(2000));
      pages[2].socket.send('["watch",1,null]');
      for (let count = 0; count < 100; count++) pages[3].socket.send('["stop",1]');
      const closes = await Promise.all(pages.slice(1).map(({ socket }) => once(socket, 'close')));
      expect(closes.map(([code]) => code)).toEqual([1009, 1008, 1008]);
    });

    it('that stops reading is sent nothing more, and then only the latest', async () => {
      const large = counted(async () => String((await Post.list()).length).padEnd(1_000_000));
      const { connect } = await serveModule({ large });
      const [stalled, reading] = [await connect(), await connect()];
      const [behind, current] = [stalled.watch('large'), reading.watch('large')];
      await stalled.sync();
      stalled.socket.pause();
      for (let count = 0; count < 60; count++) {
        await Post.create({});
        await reading.sync();
      }
      stalled.socket.resume();
      await stalled.sync();
      expect([behind.value.trim(), current.messages.length]).toEqual(['60', 61]);
      // The system's own buffers take the first few.
      expect(behind.messages.length).toBeLessThan(25);
    });
  });
});
