import {
  CallError,
  column,
  createBackend,
  database,
  model,
  mutation,
  query,
  sql,
} from 'sconce/data';
import * as v from 'valibot';
import { beforeEach, describe, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launch } from '../../test/support/command.js';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Counter = model('counters', { count: column.integer({ default: 0 }) }, { access: 'public' });
const Strict = model(
  'strict',
  {},
  { access: { create: async () => (await isolationNow()) === 'serializable' } },
);
const open = (run, options?) => mutation({ input: v.any(), access: 'public', run, ...options });
const serializable = (run, options?) => open(run, { isolation: 'serializable', ...options });
const times = (count, act) => Promise.all(Array.from({ length: count }, (_, at) => act(at)));
const counts = async () => (await Counter.list()).map(({ count }) => count);
const withId = (id) => ({ 'sconce-call-id': String(id) });
const isolationNow = async () => (await sql`show transaction_isolation`)[0].transaction_isolation;
const conflict = () => sql`do $$ begin raise exception using errcode = '40001'; end $$`;

async function increment(id = 1) {
  const { count } = await Counter.fetch(id);
  return (await Counter.save({ id, count: count + 1 })).count;
}

/** A function whose calls all wait until it has been called `count` times. */
function meeting(count) {
  let release;
  const met = new Promise((resolve) => (release = resolve));
  return () => (--count === 0 && release(), met);
}

const script = (text) =>
  launch(root, [
    '--input-type=module',
    '-e',
    `import { column, model, mutation } from 'sconce/data';
    const Counter = model('counters', { count: column.integer({ default: 0 }) });
    ${text}`,
  ]).ended;

onBothDatabases(({ isPostgres }) => {
  beforeEach(async () => {
    await sql`truncate counters restart identity`;
    await sql`insert into counters (count) values (0), (0)`;
  });

  describe('a serializable mutation', { timeout: 60_000 }, () => {
    it('loses none of many increments from pages', async () => {
      // The embedded database has one connection, so more would only test its speed.
      const count = isPostgres ? 200 : 50;
      const { call, errors } = await serveModule({ add: serializable(() => increment()) });
      const answers = await times(count, (at) => call('add', 0, withId(`many ${at}`)));
      expect(answers.filter(({ status }) => status !== 200)).toEqual([]);
      expect(new Set(answers.map(({ value }) => value)).size).toBe(count);
      expect([await counts(), errors]).toEqual([[count, 0], []]);
    });

    it('loses none from forms and scripts, even if it catches or wraps the conflict', async () => {
      const caught = serializable(() => increment().catch(() => 'caught'));
      const wrapped = serializable(() =>
        increment().catch(() => Promise.reject(CallError('mine', 'Sorry.'))),
      );
      const { post } = await serveModule({ wrapped });
      const [posts, results] = await Promise.all([
        times(25, () => post('wrapped', new URLSearchParams())),
        times(25, () => caught(0)),
      ]);
      expect(new Set(posts.map(({ status }) => status))).toEqual(new Set([303]));
      expect(results).not.toContain('caught');
      expect(await counts()).toEqual([50, 0]);
    });

    it('takes effect once for one id', async () => {
      const { call } = await serveModule({ add: serializable(() => increment()) });
      const answers = await times(30, (at) => call('add', 0, withId(`repeated ${at % 3}`)));
      expect(answers.map(({ value }) => value)).toEqual(
        answers.map((_, at) => answers[at % 3].value),
      );
      expect(await counts()).toEqual([3, 0]);
    });

    it("is the backend's default if that says so, also for models and scripts", async () => {
      const plain = open(isolationNow);
      const weak = open(() => Counter.create({}).then(() => plain(0)), {
        isolation: 'read committed',
      });
      const { call } = await serveModule({ plain, weak, Strict }, { isolation: 'serializable' });
      const seen = [(await call('plain')).value, await plain(0), await open(isolationNow)(0)];
      expect(seen).toEqual(Array(3).fill('serializable'));
      expect((await call('Strict.create', {})).status).toBe(200);
      expect((await call('weak')).value).toBe('read committed');
    });

    it('refuses to run inside a weaker one', async () => {
      const inner = serializable(() => increment());
      await expect(open(() => inner(0))(0)).rejects.toThrow(/is serializable, but .* is not/);
      expect(await serializable(() => inner(0))(0)).toBe(1);
    });

    it('gets its input as it was sent each time, and keeps only the last headers', async () => {
      let runs = 0;
      const take = serializable(async (list, { headers }) => {
        headers.append('set-cookie', `run=${++runs}`);
        const last = list.pop();
        return runs < 3 ? conflict() : last;
      });
      const { value, headers } = await (await serveModule({ take })).call('take', [1, 2, 3]);
      expect([value, headers.get('set-cookie')]).toEqual([3, 'run=3']);
    });

    it('gives up at its time limit, with an error that a page does not try again', async () => {
      const { call } = await serveModule({
        doomed: serializable(conflict, { limits: { queryTime: 500 } }),
      });
      expect(await call('doomed')).toMatchObject({ status: 504, error: { code: 'timeout' } });
    });
  });

  describe.runIf(isPostgres)('with several connections', { timeout: 60_000 }, () => {
    it('a conflict at the commit is tried again', async () => {
      const [read, written] = [meeting(2), meeting(2)];
      const claim = serializable(async (id) => {
        const isFree = (await counts()).every((count) => count === 0);
        await read();
        await (isFree && Counter.save({ id, count: 1 }));
        await written();
        return isFree;
      });
      expect((await Promise.all([claim(1), claim(2)])).sort()).toEqual([false, true]);
    });

    it('receipts cause no conflicts', async () => {
      let runs = 0;
      const all = meeting(8);
      const { call } = await serveModule({ wait: serializable(() => (runs++, all())) });
      await sql`vacuum analyze _sconce.receipts`;
      await times(8, (at) => call('wait', 0, withId(`apart ${at}`)));
      expect(runs).toBe(8);
    });

    it('a deadlock of ordinary mutations is tried again', async () => {
      const both = meeting(2);
      const cross = open(async (id) => {
        await sql`update counters set count = count + 1 where id = ${id}`;
        await both();
        await sql`update counters set count = count + 1 where id = ${3 - id}`;
      });
      const { call, errors } = await serveModule({ cross });
      const answers = await Promise.all([call('cross', 1), call('cross', 2)]);
      expect([answers.map(({ status }) => status), errors]).toEqual([[200, 200], []]);
      expect(await counts()).toEqual([2, 2]);
    });

    it('two processes lose no increment, nor a callback when they exit', async () => {
      const text = `
        let called = 0;
        const add = mutation({ isolation: 'serializable', async run(_, { afterCommit }) {
          afterCommit(() => Counter.fetch(1).then(() => called++));
          await Counter.save({ id: 1, count: (await Counter.fetch(1)).count + 1 });
        } });
        await Counter.create({});
        while ((await Counter.list()).length < 4);
        await Promise.all(Array.from({ length: 100 }, () => add()));
        process.exit(called);`;
      const ends = await Promise.all([script(text), script(text)]);
      expect(ends).toMatchObject([{ code: 100 }, { code: 100 }]);
      expect((await counts())[0]).toBe(200);
    });
  });

  it('logs the failure that a call has caught, when the next statement fails for it', async () => {
    const careless = open(() => sql`select 1 / 0`.catch(() => Counter.list()));
    const { call, errors } = await serveModule({ careless });
    expect((await call('careless', 0)).error.code).toBe('internal');
    expect(errors[0].message).toMatch(/^An earlier statement failed.*division by zero/);
  });

  describe('afterCommit', () => {
    it('runs once, after the last attempt, and not for a repeated or a failed call', async () => {
      const calls = [];
      let runs = 0;
      const add = open(async (fails, { afterCommit }) => {
        const run = ++runs;
        afterCommit(() => calls.push(run));
        await (run === 1 ? conflict() : increment());
        return fails && Promise.reject(CallError('no', 'No.'));
      });
      const { call } = await serveModule({ add });
      await call('add', false, withId('callback'));
      await call('add', false, withId('callback'));
      await call('add', true);
      await call('add', false);
      expect(calls).toEqual([2, 4]);
    });

    it('waits for the outermost commit, and drops what a failed inner mutation left', async () => {
      const calls = [];
      const note = open((name, { afterCommit }) => afterCommit(() => calls.push(name)));
      const failing = open(async (_, { afterCommit }) => {
        afterCommit(() => calls.push('failing'));
        await note('inside failing');
        throw new Error('No');
      });
      await open(async (_, { afterCommit }) => {
        await Promise.allSettled([failing(0), note('beside failing')]);
        afterCommit(() => afterCommit(() => calls.push('added late')));
        afterCommit(() => calls.push('outer'));
        calls.push('end of run');
      })(0);
      expect(calls).toEqual(['end of run', 'beside failing', 'outer', 'added late']);
    });

    it('may call mutations as its user, and fails neither the call nor later callbacks', async () => {
      const names = [];
      const later = open((_, { user }) => increment(2).then(() => names.push(user.name)));
      const add = open((_, { afterCommit }) => {
        afterCommit(() => Promise.reject(new Error('No mail')));
        afterCommit(() => later(0));
        return increment();
      });
      const { call, errors } = await serveModule({ add });
      expect((await call('add', 0, { user: 'ada' })).value).toBe(1);
      await eventually(counts).toEqual([1, 1]);
      expect([names, errors]).toMatchObject([['ada'], [{ message: 'No mail', call: 'app/add' }]]);
    });

    it('runs a builder that a callback returns', async () => {
      const setAll = () => database(Counter).updateTable('counters').set({ count: 7 });
      await open((_, { afterCommit }) => afterCommit(setAll))(0);
      expect(await counts()).toEqual([7, 7]);
    });

    it('does not hold up the answer, and is waited for by a backend that closes', async () => {
      const answered = meeting(2);
      let isDone = false;
      const add = open((_, { afterCommit }) =>
        afterCommit(() =>
          answered()
            .then(() => increment())
            .then(() => (isDone = true)),
        ),
      );
      await (await serveModule({ add })).call('add');
      const closed = createBackend({ modules: {} }).close();
      answered();
      await closed;
      expect(isDone).toBe(true);
    });

    it('is refused inside a query', async () => {
      const inner = open((_, { afterCommit }) => afterCommit(() => {}));
      await expect(query({ run: () => inner(0) })()).rejects.toThrow('inside a query');
    });
  });
});

it('refuses an isolation that it does not have', () => {
  expect(() => open(() => {}, { isolation: 'snapshot' })).toThrow(`not "snapshot"`);
  expect(() => createBackend({ modules: {}, isolation: true })).toThrow("'serializable' or");
  expect(() => query({ isolation: 'serializable', run() {} })).toThrow('no option "isolation"');
});
