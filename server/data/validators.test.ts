import { boundary, html } from 'sconce';
import { CallError, column, model, mutation, query, sql } from 'sconce/data';
import { watch } from 'sconce/live';
import * as v from 'valibot';
import { beforeEach, describe, expect, it } from 'vitest';
import { z as zod3 } from 'zod/v3';
import { z as zod4 } from 'zod/v4';
import { root } from '../../scripts/root.mjs';
import { launch } from '../../test/support/command.js';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Name = model('names', { name: column.text(), note: column.text({ default: '' }) });
const isFree = async (name) => (await Name.list({ where: { name } })).length === 0;
const freeName = v.pipeAsync(v.string(), v.checkAsync(isFree, 'Taken.'));
const [ada, bob] = [{ user: 'ada' }, { user: 'bob' }];
const ofZod = (z) =>
  z
    .object({ owner: z.string().toLowerCase(), name: z.string().refine(isFree, 'Taken.') })
    .refine(() => true);
const schemas = {
  Valibot: v.objectAsync({ owner: v.pipe(v.string(), v.toLowerCase()), name: freeName }),
  'Zod 3': ofZod(zod3),
  'Zod 4': ofZod(zod4),
};

it('a validator that throws fails its call, and only the rejections of others end the process', async () => {
  const { code, output } = await launch(root, [
    '--input-type=module',
    '-e',
    `import { stringify } from 'devalue';
    import { CallError, createBackend, query } from 'sconce/data';
    import { createApp, serve } from 'sconce/server';
    import * as v from 'valibot';
    import { z as zod3 } from 'zod/v3';
    import { z as zod4 } from 'zod/v4';
    const fail = async () => { throw new Error('Down'); };
    const slow = () => new Promise((resolve) => setImmediate(resolve, true));
    const inputs = [zod3, zod4].flatMap((z) => [
      z.any().refine(fail),
      z.any().superRefine(fail),
      z.any().transform(fail),
      z.object({ a: z.any().refine(slow), b: z.any().refine(fail) }),
      z.object({ a: z.any().refine(fail), b: z.any().refine(() => slow().then(fail)) }),
      z.any().refine(slow).refine(fail),
    ]);
    inputs.push(v.pipeAsync(v.any(), v.checkAsync(fail)), v.pipe(v.any(), v.check(fail)));
    inputs.push(zod4.any().refine(async () => { throw CallError('mine', 'No.'); }));
    const app = { ...inputs.map((input) => query({ input, access: 'public', run() {} })) };
    let errors = 0;
    const backend = createBackend({ modules: { app }, onError: () => errors++ });
    const { url } = await serve(createApp({ view: () => '', backend }), { port: 0 });
    const statuses = [];
    for (const name in app) {
      const headers = { 'content-type': 'application/vnd.sconce+json' };
      const body = stringify({ a: 1, b: 1 });
      statuses.push((await fetch(url + '_sconce/call/app/' + name, { method: 'POST', headers, body })).status);
    }
    console.log(statuses.join(), 'errors:', errors);
    Promise.reject(new Error('Of another'));`,
  ]).ended;
  expect(output).toContain(`${Array(13).fill(500).join()},200,400 errors: 14`);
  expect(output).not.toMatch(/Warning|Error: Down/);
  expect([code, output]).toEqual([1, expect.stringContaining('Error: Of another')]);
});

onBothDatabases(({ isPostgres, outside }) => {
  beforeEach(async () => {
    await sql`truncate names restart identity`;
    await Name.create({ name: 'taken' });
  });

  describe('a visitor without access', () => {
    it('does not make a validator run, if the rule needs no input', async () => {
      let runs = 0;
      const input = zod3.string().refine(async () => (runs++, false), 'Taken.');
      const rules = { missing: undefined, closed: false, ofUser: ({ user }) => user };
      const entries = Object.entries(rules).map(([name, access]) => [
        name,
        query({ input, access, run() {} }),
      ]);
      const { call, connect, post } = await serveModule({ ...Object.fromEntries(entries), Name });
      const page = await connect();
      for (const name of Object.keys(rules)) {
        const watched = page.watch(name, 'taken');
        await page.sync();
        expect([(await call(name, 'taken')).status, watched.error.code]).toEqual([
          403,
          'forbidden',
        ]);
      }
      expect((await post('Name.create', new URLSearchParams('other=1'))).status).toBe(403);
      expect([runs, (await call('ofUser', 'taken', ada)).error.message, runs]).toEqual([
        0,
        'Taken.',
        1,
      ]);
    });

    it.each(Object.keys(schemas))(
      'learns nothing from %s if the rule reads the input, and its owner does',
      async (vendor) => {
        const options = {
          input: schemas[vendor],
          access: (...[{ user }, { owner }]) => user?.name === owner,
          run: () => 'Free.',
        };
        const [ask, claim] = [query(options), mutation(options)];
        const view = () =>
          boundary(
            () => html`${watch(ask, { owner: 'ADA', name: 'taken' })}`,
            ({ message }) => message,
          );
        const { url, call, post, connect, errors } = await serveModule({ ask, claim }, { view });
        async function heard(input, visitor) {
          const page = await connect(visitor);
          const watched = page.watch('ask', input);
          await page.sync();
          return [
            JSON.stringify(await call('ask', input, visitor)),
            await (await post('claim', new URLSearchParams(input), visitor)).text(),
            watched.messages.join(),
          ];
        }
        for (const visitor of [{}, bob]) {
          const free = await heard({ owner: 'ADA', name: 'free' }, visitor);
          expect(free).toEqual(Array(3).fill(expect.stringContaining('not allowed')));
          expect(await heard({ owner: 'ADA', name: 'taken' }, visitor)).toEqual(free);
          expect(await heard({ name: 'taken' }, visitor)).toEqual(free);
          expect(await (await fetch(url, { headers: visitor })).text()).not.toContain('Taken.');
        }
        expect(await heard({ owner: 'ADA', name: 'taken' }, ada)).toEqual(
          Array(3).fill(expect.stringContaining('Taken.')),
        );
        expect(await (await fetch(url, { headers: ada })).text()).toContain('Taken.');
        expect(
          (await call('ask', { owner: 'ada', name: 5 }, ada)).error.data.fields,
        ).toHaveProperty('name');
        expect([(await call('ask', { owner: 'ADA', name: 'free' }, ada)).value, errors]).toEqual([
          'Free.',
          [],
        ]);
      },
    );

    it('learns nothing from what a validator or a rule throws, and a rule sees no wrong type', async () => {
      const seen = [];
      const input = v.pipeAsync(
        v.string(),
        v.checkAsync(
          async (name) => (await isFree(name)) || Promise.reject(CallError('taken', 'Taken.')),
        ),
      );
      const { call } = await serveModule({
        ask: query({ input, access: ({ user }, name) => seen.push(name.length) && user, run() {} }),
        careless: query({ input, access: ({ user }, name) => user.name === name, run() {} }),
      });
      const code = async (...rest) => (await call(...rest)).error.code;
      expect([await code('ask', 'taken'), await code('ask', 'taken', ada)]).toEqual([
        'forbidden',
        'taken',
      ]);
      expect([await code('ask', [1], ada), seen]).toEqual(['forbidden', [5, 5]]);
      expect(await code('careless', 'taken')).toBe(await code('careless', 'free'));
    });

    it('is refused, and the error is logged, if a validator of another library throws', async () => {
      const validate = () => Promise.reject(new Error('A bug'));
      const input = { '~standard': { version: 1, vendor: 'other', validate } };
      const ask = query({ input, access: (_, { owner }) => owner === 'ada', run: () => 1 });
      const { call, errors } = await serveModule({ ask });
      expect((await call('ask', { owner: 'bob' })).error.code).toBe('forbidden');
      expect(errors).toMatchObject([{ message: 'A bug' }]);
    });

    it("is not told when the validator's data changes", async () => {
      const ask = query({ input: freeName, access: ({ user }, name) => user && name, run() {} });
      const page = await (await serveModule({ ask })).connect();
      const watched = page.watch('ask', 'taken');
      await page.sync();
      await Name.delete(1);
      await page.sync();
      expect(watched.messages).toEqual([expect.stringContaining('forbidden')]);
    });
  });

  describe('a watch', () => {
    it.each([
      ['is public', 'public'],
      ['reads the user', ({ user }) => user],
      ['reads the input', ({ user }, name) => user && name],
    ])('follows its validator, if access %s', async (_title, access) => {
      const ask = query({ input: freeName, access, run: async () => (await Name.list()).length });
      const page = await (await serveModule({ ask })).connect(ada);
      const watched = page.watch('ask', 'taken');
      await eventually(() => watched.error?.message).toBe('Taken.');
      await outside('delete from names');
      await eventually(() => watched.value).toBe(0);
      await Name.create({ name: 'taken' });
      await page.sync();
      expect([watched.error?.message, watched.messages.length]).toEqual(['Taken.', 3]);
    });

    it('follows what a transform reads, and shares no older input with a new page', async () => {
      const input = v.pipeAsync(
        v.number(),
        v.transformAsync((id) => Name.fetch(id)),
      );
      const { connect } = await serveModule({
        ask: query({ input, access: 'public', run: ({ note }) => note }),
      });
      const [first, second] = [await connect(), await connect()];
      const old = first.watch('ask', 1);
      await first.sync();
      await Name.save({ id: 1, note: 'new' });
      const fresh = second.watch('ask', 1);
      await Promise.all([first.sync(), second.sync()]);
      expect([old.value, fresh.value]).toEqual(['new', 'new']);
    });

    it('recovers from a validator that failed', async () => {
      let isDown = true;
      const input = zod4.string().refine(async () => !isDown || Promise.reject(new Error('Down')));
      const page = await (
        await serveModule({ ask: query({ input, access: 'public', run: (name) => name }) })
      ).connect();
      const watched = page.watch('ask', 'a');
      await eventually(() => watched.error?.code).toBe('internal');
      isDown = false;
      await eventually(() => watched.value).toBe('a');
    });

    it.runIf(isPostgres)('recovers if its validator loses the database', async () => {
      let runs = 0;
      const cut = () => sql`select pg_terminate_backend(pg_backend_pid())`;
      const input = v.pipeAsync(
        v.string(),
        v.checkAsync(async () => runs++ > 0 || Boolean(await cut())),
      );
      const page = await (
        await serveModule({ ask: query({ input, access: 'public', run: (name) => name }) })
      ).connect();
      const watched = page.watch('ask', 'a');
      await eventually(() => watched.value).toBe('a');
      expect(runs).toBe(2);
    });
  });
});
