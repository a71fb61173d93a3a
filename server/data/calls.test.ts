import { request } from 'node:http';
import { boundary, html, resource } from 'sconce';
import { CallError, column, model, mutation, query, sql } from 'sconce/data';
import { watch } from 'sconce/live';
import { renderToString } from 'sconce/server';
import * as v from 'valibot';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { serveModule } from '../../test/support/live-client.js';

const isOwner = ({ user, row }) => row.owner === user?.name;
const Note = model(
  'notes',
  { owner: column.text(), body: column.text({ default: '' }) },
  {
    access: {
      read: ({ user }) => ({ owner: user?.name }),
      create: isOwner,
      update: isOwner,
      delete: isOwner,
    },
  },
);
const Secret = model(
  'secrets',
  { word: column.text(), seen: column.integer({ default: 0 }) },
  { access: { update: true } },
);
const Entry = model(
  'entries',
  {
    size: column.integer({ optional: true }),
    done: column.boolean(),
    due: column.timestamp({ optional: true }),
  },
  { access: 'public' },
);
const open = (make, run, input = v.any()) => make({ input, access: 'public', run });
const echo = open(query, (input) => input);
const [ada, bob] = [{ user: 'ada' }, { user: 'bob' }];

onBothDatabases(() => {
  beforeEach(async () => void (await sql`truncate notes, secrets, entries restart identity`));

  describe('a call', () => {
    it('carries dates, bigints, maps and bytes both ways', async () => {
      const { call } = await serveModule({ echo });
      const input = [
        new Date(5),
        2n ** 70n,
        new Map([[{ a: 1 }, new Set([undefined])]]),
        new Uint8Array([1, 255]),
      ];
      expect((await call('echo', input)).value).toStrictEqual(input);
    });

    it('validates its input, and takes none without a schema', async () => {
      const typed = open(
        query,
        (input) => input,
        v.object({ a: v.pipe(v.string('Text, please.'), v.trim()) }),
      );
      const { call } = await serveModule({
        typed,
        bare: query({ access: 'public', run: () => 1 }),
      });
      expect((await call('typed', { a: ' x ', extra: 1 })).value).toEqual({ a: 'x' });
      expect(await call('typed', { a: 1 })).toMatchObject({
        status: 400,
        error: { code: 'invalid', data: { fields: { a: 'Text, please.' } } },
      });
      expect([(await call('bare')).value, (await call('bare', 0)).error.code]).toEqual([
        1,
        'invalid',
      ]);
      expect((await call('constructor')).status).toBe(404);
    });

    it('sends a CallError, and logs any other without sending it', async () => {
      const { call, errors } = await serveModule({
        known: open(mutation, () => Promise.reject(CallError('full', 'No seats.', { seats: 0n }))),
        broken: open(query, () => sql`select secret_column from notes`),
        unsendable: open(mutation, async () => [await Note.create({ owner: 'a' }), () => {}]),
      });
      expect((await call('known')).error).toEqual({
        code: 'full',
        message: 'No seats.',
        data: { seats: 0n },
      });
      for (const name of ['broken', 'unsendable'])
        expect(await call(name)).toMatchObject({
          status: 500,
          error: { code: 'internal', message: 'Something went wrong on the server.' },
        });
      expect(errors[0].call).toBe('app/broken');
      expect(errors.join()).toMatch(/select secret_column.*cannot travel/);
      expect(await Note.list()).toEqual([]);
    });

    it('takes effect once for one id, however often and however soon it is repeated', async () => {
      const add = open(mutation, (_input, { headers }) => {
        headers.append('set-cookie', 'session=hidden');
        return Note.create({ owner: 'a' });
      });
      const { call } = await serveModule({ add });
      const answers = await Promise.all(
        [1, 2, 3].map(() => call('add', 0, { 'sconce-call-id': 'one' })),
      );
      expect(answers.map(({ value, headers }) => [value.id, headers.get('set-cookie')])).toEqual(
        Array(3).fill([1, 'session=hidden']),
      );
      expect((await call('add', 0, { 'sconce-call-id': 'two' })).value.id).toBe(2);
      expect(
        await sql`select from _sconce.receipts where position('hidden' in answer) > 0`,
      ).toEqual([]);
    });
  });

  describe('access', () => {
    it('is closed unless it says otherwise', async () => {
      await Secret.create({ word: 'x' });
      const { call } = await serveModule({
        Secret,
        ask: query({ run: () => 1 }),
        act: mutation({ run: () => 1 }),
      });
      const calls = [
        ['ask'],
        ['act'],
        ['Secret.list'],
        ['Secret.fetch', 1],
        ['Secret.create', { word: 'y' }],
        ['Secret.delete', 1],
      ];
      for (const [name, input] of calls)
        expect((await call(name, input, ada)).status, name).toBe(403);
      expect((await call('Secret.select')).status).toBe(404);
      expect((await call('Secret.save', { id: 1, seen: 1 })).value).toEqual({ id: 1, seen: 1 });
    });

    it('gives a rule the user and the input, waits for it, and trusts what runs after', async () => {
      await Secret.create({ word: 'x' });
      const ask = query({
        input: v.string(),
        access: async ({ user }, name) => user?.name === name,
        run: () => Secret.fetch(1),
      });
      const { call } = await serveModule({ ask });
      expect((await call('ask', 'ada', ada)).value.word).toBe('x');
      expect([(await call('ask', 'ada', bob)).status, (await call('ask', 'ada')).status]).toEqual([
        403, 403,
      ]);
    });

    it("keeps reads to the rule's filter, which lets nobody in by an undefined", async () => {
      await Note.create({ owner: 'ada' });
      await Note.create({ owner: 'bob' });
      const { call } = await serveModule({ Note });
      expect((await call('Note.list', undefined, bob)).value).toMatchObject([{ id: 2 }]);
      expect((await call('Note.list', { where: { owner: 'ada' } }, bob)).value).toEqual([]);
      expect(await call('Note.fetch', 1, bob)).toMatchObject({ status: 200, value: undefined });
      expect((await call('Note.list')).status).toBe(403);
    });

    it('checks a row when it is made, before and after it is changed, and when it is deleted', async () => {
      const { call } = await serveModule({ Note });
      const statuses = [];
      for (const [name, input, user] of [
        ['create', { owner: 'ada' }, bob],
        ['create', { owner: 'ada' }, ada],
        ['save', { id: 1, owner: 'bob' }, bob],
        ['save', { id: 1, owner: 'bob' }, ada],
        ['save', { id: 1, body: 'x' }, ada],
        ['delete', 1, bob],
      ])
        statuses.push((await call(`Note.${name}`, input, user)).status);
      expect(statuses).toEqual([403, 200, 403, 403, 200, 403]);
      expect(await Note.list()).toEqual([{ id: 1, owner: 'ada', body: 'x' }]);
      expect((await call('Note.delete', 1, ada)).value).toBe(true);
    });

    it('refuses calls and sockets from another origin', async () => {
      const { url, call, connect } = await serveModule(
        { echo },
        { origins: ['https://app.example'] },
      );
      for (const headers of [
        { origin: 'https://other.example' },
        { origin: 'null' },
        { origin: 'http://127.0.0.1:1' },
        { 'sec-fetch-site': 'same-site' },
      ]) {
        expect((await call('echo', 1, headers)).status).toBe(403);
        await expect(connect(headers)).rejects.toThrow('403');
      }
      for (const origin of [new URL(url).origin, 'https://app.example']) {
        expect((await call('echo', 1, { origin })).value).toBe(1);
        await connect({ origin });
      }
    });

    it('holds for a page that renders on the server, visitor by visitor', async () => {
      await Note.create({ owner: 'ada', body: 'Of Ada' });
      await Note.create({ owner: 'bob', body: 'Of Bob' });
      const notes = watch(Note.list);
      const view = () => html`${() => notes.get()?.map(({ body }) => body)}`;
      const { url } = await serveModule({ Note }, { view });
      const users = Array.from({ length: 40 }, (_, at) => (at % 2 ? ada : bob));
      const pages = await Promise.all(
        users.map(async (headers) => (await fetch(url, { headers })).text()),
      );
      expect(pages.map((page) => page.match(/Of \w+/g).join())).toEqual(
        users.map((one) => (one === ada ? 'Of Ada,Of Ada' : 'Of Bob,Of Bob')),
      );
      expect((await fetch(url)).status).toBe(403);
    });

    it('answers a page whose input is invalid with 400, and logs that only in development', async () => {
      const view = () => html`${watch(Note.fetch, Number('abc'))}`;
      const { url, errors } = await serveModule({ Note }, { view });
      expect((await fetch(url, { headers: ada })).status).toBe(400);
      expect(errors.map(({ code }) => code)).toEqual(__DEV__ ? ['invalid'] : []);
    });

    it('does not log a refusal that a boundary shows', async () => {
      const view = () =>
        boundary(
          () => html`${watch(Secret.list)}`,
          ({ message }) => message,
        );
      const { url, errors } = await serveModule({ Secret }, { view });
      expect([await (await fetch(url)).text(), errors]).toEqual([
        expect.stringContaining('no `access.read`'),
        [],
      ]);
    });

    it('does not let a rendering page write, run SQL, or see an internal error', async () => {
      const shown = (load) =>
        renderToString(
          () =>
            boundary(
              () => html`${resource(load)}`,
              (error) => error.message,
            ),
          { onError() {} },
        );
      expect(await shown(() => Entry.create({ done: true }))).toContain('cannot call a mutation');
      expect(await shown(() => Secret.select().execute())).toContain('cannot run SQL');
      expect(await shown(() => sql`select 1`)).toContain('cannot run SQL');
      expect(await shown(() => Promise.resolve().then(() => Secret.list()))).toContain(
        'not allowed',
      );
    });
  });

  describe('a form', () => {
    it('is read by the columns of a model, and goes back to its page, never to another site', async () => {
      const { url, post } = await serveModule({ Entry });
      const send = async (name, text, referer) =>
        (await post(name, new URLSearchParams(text), { referer })).headers.get('location');
      expect(await send('Entry.create', 'size=12&due=2026-01-02T03:04', `${url}list?a=1`)).toBe(
        '/list?a=1',
      );
      expect(await send('Entry.create', 'size=&done=on', 'https://other.example/x')).toBe('/');
      expect(await send('Entry.save?from=/.//other.example', 'id=2&done=false', url)).toBe('/');
      expect(await Entry.list()).toEqual([
        { id: 1, size: 12, done: false, due: new Date('2026-01-02T03:04Z') },
        { id: 2, size: null, done: false, due: null },
      ]);
    });

    it('reads a time as UTC, wherever the server stands', async () => {
      vi.stubEnv('TZ', 'Asia/Kathmandu');
      onTestFinished(() => void vi.unstubAllEnvs());
      const { post } = await serveModule({ Entry });
      for (const due of ['2026-01-02T03:04', '2026-01-02 03:04', '2026-01-02 04:04+01:00'])
        await post('Entry.create', new URLSearchParams({ due }));
      expect((await Entry.list()).map(({ due }) => due)).toEqual(
        Array(3).fill(new Date('2026-01-02T03:04Z')),
      );
    });

    it('gets its errors on a plain page, as text, if its own does not show them', async () => {
      const response = await (
        await serveModule({ Entry })
      ).post('Entry.create', new URLSearchParams('size=ten&<b>=1'));
      expect([response.status, await response.text()]).toEqual([
        400,
        expect.stringMatching(/size: Must be a whole number[^]*&lt;b/),
      ]);
    });
  });

  describe('limits', () => {
    const nested = (depth) => (depth === 0 ? 0 : [nested(depth - 1)]);

    it('refuse an input that is large or deep, also where its text is short', async () => {
      const { url, call, callRaw } = await serveModule(
        { echo },
        { limits: { messageSize: 100_000, depth: 20 } },
      );
      const cycle = [];
      cycle.push(cycle);
      let shared = [1];
      for (let level = 0; level < 15; level++) shared = Array(10).fill(shared);
      const inputs = [
        'x'.repeat(100_001),
        nested(21),
        cycle,
        shared,
        Array(2 ** 31),
        Array(1000).fill('x'.repeat(1000)),
      ];
      for (const input of inputs) expect((await call('echo', input)).error.code).toBe('too-large');
      const deep = JSON.stringify(
        Array.from({ length: 12_000 }, (_, at) => (at < 11_999 ? [at + 1] : 0)),
      );
      expect((await callRaw('echo', deep)).error.code).toBe('too-large');
      expect((await callRaw('echo', '{')).error.code).toBe('invalid');
      expect((await call('echo', nested(20))).status).toBe(200);
      // A body that does not say its length, and never ends.
      const endless = request(`${url}_sconce/call/app/echo`, {
        method: 'POST',
        headers: { 'content-type': 'application/vnd.sconce+json' },
      });
      endless.on('error', () => {}).write('x'.repeat(200_000));
      expect(
        await new Promise((resolve) =>
          endless.on('response', (response) => resolve(response.statusCode)),
        ),
      ).toBe(413);
      endless.destroy();
    });

    it('refuse too many rows, and do not cut them off', async () => {
      await sql`insert into entries (done) select true from generate_series(1, 4)`;
      const { call } = await serveModule(
        { Entry, all: open(query, () => Entry.select()) },
        { limits: { rows: 3 } },
      );
      expect([(await call('Entry.list')).status, (await call('all')).status]).toEqual([413, 413]);
      expect((await call('Entry.list', { limit: 3 })).value).toHaveLength(3);
    });

    it('slow one address, and no other', async () => {
      const { call } = await serveModule({ echo }, { limits: { callsPerSecond: 1 } });
      const from = (address) =>
        call('echo', 1, { 'x-forwarded-for': `${Math.random()}, ${address}` });
      const answers = await Promise.all(
        Array.from({ length: 30 }, (_, at) => from(`2001:db8::${at + 1}`)),
      );
      expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 429]));
      expect((await from('192.0.2.1')).status).toBe(200);
    });

    it('end a call that takes too long, undo it, and go on', async () => {
      const slow = (wait) => open(mutation, () => Note.create({ owner: 'slow' }).then(wait));
      await Note.create({ owner: 'kept' });
      const { call } = await serveModule(
        {
          inSql: slow(() => sql`select pg_sleep(600)`),
          inScript: slow(() => new Promise(() => {})),
        },
        { limits: { queryTime: 1000 } },
      );
      for (const name of ['inSql', 'inScript']) {
        expect(await call(name)).toMatchObject({ status: 504, error: { code: 'timeout' } });
        expect(await Note.list()).toMatchObject([{ owner: 'kept' }]);
      }
    });
  });
});

it('refuses settings that make no sense', async () => {
  await expect(serveModule({}, { limits: { row: 1 } })).rejects.toThrow('no option "row"');
  await expect(serveModule({}, { limits: { rows: 0 } })).rejects.toThrow('limits.rows');
  await expect(serveModule({}, { origins: ['example.com'] })).rejects.toThrow('list of origins');
});
