// Whose access a call has in an endpoint, inside `asVisitor` and inside `trusted`.
import { html } from 'sconce';
import {
  CallError,
  column,
  createBackend,
  model,
  mutation,
  query,
  sql,
  trusted,
} from 'sconce/data';
import { watch } from 'sconce/live';
import { endpoint, renderToString } from 'sconce/server';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const isOwner = ({ user, row }) => row.owner === user?.name;
const Note = model(
  'notes',
  { owner: column.text(), text: column.text() },
  {
    access: { read: ({ user }) => user && { owner: user.name }, create: isOwner, delete: isOwner },
  },
);
const Session = model('sessions', { name: column.text() });
const texts = async () => (await Note.list()).map(({ text }) => text);
const count = query({ access: 'public', run: async () => (await Note.list()).length });
const whoAmI = query({ access: 'public', run: (_, { user }) => user?.name });

/** It reads a closed model, as a real one does. */
async function auth({ headers }) {
  const [session] = await Session.list({ where: { name: headers.get('user') ?? '' } });
  return session && { name: session.name };
}

/** Serves `run` for any method, and gives a way to call it as a user. */
async function served(run, options?, others?) {
  const one = endpoint('/run', {
    access: 'public',
    run: async (context) => toResponse(await run(context)),
  });
  const server = await serveModule({ Note, one, ...others }, { auth, ...options });
  const send = (user = '', method = 'POST') =>
    fetch(`${server.url}run`, { method, headers: { user } });
  const as = async (user?, method?) => {
    const response = await send(user, method);
    return response.ok ? response.json() : response.status;
  };
  return { ...server, send, as };
}

const toResponse = (value) => (value instanceof Response ? value : Response.json(value ?? null));
const requestOf = (user, headers?) =>
  new Request('http://localhost/', { headers: { user, ...headers } });

function ownBackend() {
  const backend = createBackend({ modules: {}, auth });
  onTestFinished(() => backend.retire());
  return backend;
}

onBothDatabases(() => {
  let mine;
  beforeEach(async () => {
    await sql`truncate notes, sessions`;
    await Promise.all(['first', 'second'].map((name) => Session.create({ name })));
    mine = await Note.create({ owner: 'first', text: 'Mine' });
    await Note.create({ owner: 'second', text: 'Theirs' });
  });

  it("gives each of many requests at once its own visitor's rows", async () => {
    const { as } = await served(async () => [await texts(), await whoAmI(), await count()]);
    const users = Array.from({ length: 30 }, (_, at) => ['first', 'second', ''][at % 3]);
    const expected = { first: [['Mine'], 'first', 2], second: [['Theirs'], 'second', 2], '': 403 };
    expect(await Promise.all(users.map((user) => as(user)))).toEqual(
      users.map((user) => expected[user]),
    );
  });

  it('lets only the owner delete a row', async () => {
    const { as, errors } = await served(() => Note.delete(mine.id));
    expect([await as(), await as('second')]).toEqual([
      expect.toBeOneOf([403, 404]),
      expect.toBeOneOf([403, 404]),
    ]);
    expect(await texts()).toEqual(['Mine', 'Theirs']);
    await as('first');
    expect([await texts(), errors]).toEqual([['Theirs'], []]);
  });

  it('skips access inside trusted, and only there', async () => {
    const { as } = await served(async () => [
      ...(await Promise.all([trusted(texts), texts()])),
      await texts(),
      await trusted(() => Note.create({ owner: 1 })).catch(({ code }) => code),
    ]);
    expect(await as('first')).toEqual([['Mine', 'Theirs'], ['Mine'], ['Mine'], 'invalid']);
    expect(() => trusted(Promise.resolve())).toThrow(/takes a function/);
  });

  it("keeps the visitor's access in a streamed body, in a timer and in a view that it renders", async () => {
    const notes = watch(Note.list);
    async function* lines() {
      yield Buffer.from('[0');
      for (let line = 0; line < 3; line++) yield Buffer.from(`,${JSON.stringify(await texts())}`);
      yield Buffer.from(']');
    }
    expect(await (await served(() => new Response(lines()))).as('first')).toEqual([
      0,
      ['Mine'],
      ['Mine'],
      ['Mine'],
    ]);
    const later = () => new Promise((resolve) => setImmediate(() => resolve(texts())));
    expect(await (await served(later)).as('first')).toEqual(['Mine']);
    const view = () =>
      html`<p>${() =>
        notes
          .get()
          ?.map(({ text }) => text)
          .join()}</p>`;
    const page = await (await served(() => renderToString(view))).as('second');
    expect([page.includes('Mine'), page.includes('Theirs')]).toEqual([false, true]);
  });

  it("trusts a mutation's own code, its afterCommit, the endpoint's rule and onError", async () => {
    const write = mutation({
      access: 'public',
      async run(_, { afterCommit }) {
        await Session.create({ name: 'run' });
        afterCommit(() => Session.create({ name: 'after' }));
      },
    });
    const ruled = endpoint('POST /ruled', {
      access: async () => (await Session.list()).length > 0,
      run: () => write().then(() => Promise.reject(new Error('logged'))),
    });
    const onError = ({ message }) => Session.create({ name: message });
    const { url } = await served(() => {}, { onError }, { ruled });
    expect((await fetch(`${url}ruled`, { method: 'POST' })).status).toBe(500);
    await eventually(async () => (await Session.list()).map(({ name }) => name).sort()).toEqual([
      'after',
      'first',
      'logged',
      'run',
      'second',
    ]);
  });

  it('refuses a mutation for a GET, unless it is trusted', async () => {
    const { as, errors } = await served(() => Note.delete(mine.id));
    expect(await as('first', 'GET')).toBe(500);
    expect(errors[0].message).toMatch(/cannot call app\/Note.delete for a GET.*trusted/);
    expect(await texts()).toEqual(['Mine', 'Theirs']);
    await (await served(() => trusted(() => Note.delete(mine.id)))).as('', 'GET');
    expect(await texts()).toEqual(['Theirs']);
  });

  it('still tells a trusted call who its visitor is, and passes on its cookies', async () => {
    const closed = mutation({
      run(_, { user, headers }) {
        headers.append('set-cookie', 'a=1');
        return user;
      },
    });
    const response = await (await served(() => trusted(closed))).send('first');
    expect([await response.json(), response.headers.getSetCookie()]).toEqual([
      { name: 'first' },
      ['a=1'],
    ]);
    expect(await ownBackend().asVisitor(requestOf('second'), () => trusted(whoAmI))).toBe('second');
  });

  it("refuses a model's select(), which would skip its rules", async () => {
    const all = Note.select();
    const { as, errors } = await served(() => all.execute());
    expect(await as('first')).toBe(500);
    expect(errors[0].message).toMatch(/select\(\) of notes cannot apply the model's access/);
    const inQuery = query({ access: 'public', run: () => all });
    const allowed = await served(async () => [await trusted(() => all), await inQuery()]);
    expect((await allowed.as()).map((rows) => rows.length)).toEqual([2, 2]);
  });

  it('runs SQL, which has no access rules', async () => {
    const { as } = await served(() => sql`select count(*)::int as all from notes`);
    expect(await as('', 'GET')).toEqual([{ all: 2 }]);
  });

  it("passes on a mutation's cookies, but not those of one that crashed", async () => {
    const setting = (name, error?) =>
      mutation({
        access: 'public',
        run(_, { headers }) {
          headers.append('set-cookie', `${name}=1`);
          if (error) throw error;
        },
      })();
    const { send, errors } = await served(async () => {
      await setting('saved');
      await setting('refused', CallError('invalid', 'No.')).catch(() => {});
      const { code } = await setting('crashed', new Error('hunter2')).catch((error) => error);
      return Response.json(code, { headers: { 'set-cookie': 'own=1' } });
    });
    const response = await send();
    expect(response.headers.getSetCookie()).toEqual(['own=1', 'saved=1', 'refused=1']);
    expect([await response.json(), errors.map(({ message }) => message)]).toEqual([
      'internal',
      ['hunter2'],
    ]);
  });

  it("applies a mutation's own rate, whichever way it is called", async () => {
    const guess = mutation({ access: 'public', limits: { callsPerSecond: 0.01 }, run() {} });
    const { as, call } = await served(() => guess(), {}, { guess });
    expect([await as(), await as(), (await call('guess')).status]).toEqual([null, 429, 429]);
  });

  it("keeps an answer with a user's rows from shared caches", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const headers = { 'cache-control': 'public, s-maxage=60', 'cdn-cache-control': 'max-age=60' };
    const response = await (
      await served(async () => Response.json(await texts(), { headers }))
    ).send('first', 'GET');
    expect(response.headers.get('cache-control')).toBe('private, no-cache');
    expect(response.headers.has('cdn-cache-control')).toBe(false);
  });

  it("cuts a shared stream before it sends a user's rows", async () => {
    const pull = async (controller) => controller.enqueue(JSON.stringify(await texts()));
    const headers = { 'cache-control': 'public, max-age=60' };
    const { send, errors } = await served(
      () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), { headers }),
    );
    const read = async () => (await (await send('first', 'GET')).body.getReader().read()).value;
    expect(String(Buffer.from((await read().catch(() => '')) ?? ''))).not.toContain('Mine');
    expect(errors[0].message).toMatch(/stream turned out to depend on the user/);
  });

  it("keeps the visitor's access in a listener for their leaving", async () => {
    let seen;
    const { send } = await served(({ request }) => {
      request.signal.addEventListener('abort', async () => (seen = await texts()));
      return new Response(new ReadableStream({ start: (controller) => controller.enqueue('.') }));
    });
    await (await send('first')).body.cancel();
    await eventually(() => seen).toEqual(['Mine']);
  });

  it("applies a request's access inside asVisitor, wherever that is called", async () => {
    const backend = ownBackend();
    const asUser = (user, work = texts) => backend.asVisitor(requestOf(user), work);
    expect(await Promise.all([asUser('first'), asUser('second'), texts()])).toEqual([
      ['Mine'],
      ['Theirs'],
      ['Mine', 'Theirs'],
    ]);
    await expect(asUser('')).rejects.toMatchObject({ code: 'forbidden' });
    expect(await trusted(() => asUser('first'))).toEqual(['Mine']);
    expect(await asUser('first', () => trusted(texts))).toEqual(['Mine', 'Theirs']);
    await expect(backend.asVisitor({ headers: {} }, texts)).rejects.toThrow(/takes a web Request/);

    const inMutation = mutation({
      async run() {
        await asUser('first', () => Note.create({ owner: 'first', text: 'Undone' }));
        throw CallError('seen', 'Seen.', [await asUser('first'), await asUser('first', count)]);
      },
    });
    await expect(inMutation()).rejects.toMatchObject({ data: [['Mine', 'Undone'], 3] });
    expect(await texts()).toEqual(['Mine', 'Theirs']);
  });

  it("refuses another site's mutation inside asVisitor", async () => {
    const request = requestOf('first', { 'sec-fetch-site': 'cross-site' });
    const backend = ownBackend();
    expect(await backend.asVisitor(request, texts)).toEqual(['Mine']);
    await expect(backend.asVisitor(request, () => Note.delete(mine.id))).rejects.toThrow(
      /another origin/,
    );
    expect(await texts()).toEqual(['Mine', 'Theirs']);
  });

  it('gives asVisitor the cookies of its calls, and warns if they would be lost', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const signIn = mutation({
      access: 'public',
      run: (_, { headers }) => headers.append('set-cookie', 'a=1'),
    });
    const backend = ownBackend();
    const headers = new Headers();
    await backend.asVisitor(requestOf(''), signIn, headers);
    expect([headers.getSetCookie(), warn.mock.calls]).toEqual([['a=1'], []]);
    await backend.asVisitor(requestOf(''), () => signIn());
    expect(warn.mock.calls).toEqual([[expect.stringContaining('[lost-cookie]')]]);
  });
});
