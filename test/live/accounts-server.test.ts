// The accounts template, built, over HTTP and sockets.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { createAccountsProject, PASSWORD, SECRET, visitor } from '../support/accounts-project.js';
import { hasPostgres } from '../support/databases.js';
import { eventually } from '../support/live-client.js';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 300_000 });

let project;
beforeAll(async () => {
  project = await createAccountsProject();
  await project.build();
});
afterAll(() => project?.remove());

const statusesOf = async (count, attempt) =>
  (await Promise.all(Array.from({ length: count }, (_, index) => attempt(index))))
    .map(({ status }) => status)
    .sort();

describe.each(['embedded', ...(hasPostgres ? ['PostgreSQL'] : [])])('on %s', (kind) => {
  /** `other` is a second process, where the database allows one. */
  let server, other;
  beforeAll(async () => {
    const env = { ...SECRET, ...(await project.database(kind)) };
    server = await project.serve('start', env);
    other = kind === 'embedded' ? server : await project.serve('start', env);
  });

  async function signedUp() {
    const user = visitor(server);
    expect((await user.signUp()).status).toBe(200);
    return user;
  }
  const sessionOf = ({ email }) => `"userId" = (select id from users where email = '${email}')`;

  it('takes an address in any case for one account, also when sign-ups come at once', async () => {
    const spellings = ['Same@Example.com', ' same@example.COM ', 'SAME@example.com'];
    const answers = await Promise.all(
      spellings.map((email, index) => visitor(index ? other : server).signUp(email)),
    );
    const taken = { email: 'That address has an account already.' };
    expect(answers.flatMap(({ error }) => error?.data.fields ?? [])).toEqual([taken, taken]);
    const user = visitor(server);
    await user.signIn('sAme@example.com');
    expect(await user.me()).toBe('same@example.com');
  });

  it('stores no user whose password could not be stored', async () => {
    const user = visitor(server);
    await server.sql('alter table accounts add constraint broken check (false) not valid');
    const statuses = [
      (await user.signUp()).status,
      (await user.api('sign-up/email', { name: 'A', email: user.email, password: PASSWORD }))
        .status,
    ];
    await server.sql('alter table accounts drop constraint broken');
    expect(statuses).not.toContain(200);
    expect((await user.signUp()).status).toBe(200);
  });

  it('names the field of a bad input, on every way in', async () => {
    const good = { name: 'A', email: 'fields@example.com', password: PASSWORD };
    for (const bad of [
      { name: ' ' },
      { name: 'a\0b' },
      { name: 'n'.repeat(61) },
      { email: 'nobody' },
      { email: 'a\0@example.com' },
      { email: `${'e'.repeat(3000)}@example.com` },
      { password: 'short' },
      { password: 'p'.repeat(129) },
    ]) {
      const { error } = await visitor(server).call('signUp', { ...good, ...bad });
      expect(Object.keys(error.data.fields)).toEqual(Object.keys(bad));
      expect((await visitor(server).api('sign-up/email', { ...good, ...bad })).status).toBe(400);
    }
  });

  it('counts wrong passwords over forms, calls, the API and processes, and forgets them in time', async () => {
    const { email } = await signedUp();
    const from = (forged) => ({
      'x-forwarded-for': `${forged}, 203.0.113.9`,
      'x-caller-address': forged,
    });
    const guess = (index, password = 'wrong') => {
      const guesser = visitor(index % 2 ? other : server, from(`198.51.100.${index}`));
      const body = { email: index % 2 ? email.toUpperCase() : email, password };
      return [
        () => guesser.call('signIn', body),
        () => guesser.form('signIn', body, 'sign-in'),
        () => guesser.api('sign-in/email', body),
      ][index % 3]();
    };
    const statuses = await statusesOf(12, guess);
    expect(statuses.filter((status) => status === 429)).toHaveLength(7);
    expect(await statusesOf(3, (index) => guess(index, PASSWORD))).toEqual([429, 429, 429]);
    expect(await (await guess(1)).text()).toContain('Too many attempts. Try again in 15 minutes.');
    expect((await visitor(server).signIn(email)).status).toBe(200);

    await server.sql(`update attempts set until = until - interval '15 minutes'`);
    expect(await statusesOf(3, (index) => guess(index, PASSWORD))).toEqual([200, 200, 303]);
  });

  it('lets a browser that has signed in before pass, however many strangers guess', async () => {
    const [user, stranger] = [await signedUp(), await signedUp()];
    await user.call('signOut');
    await server.sql('delete from attempts');
    await visitor(server).signIn(user.email, 'wrong');
    // As after guesses from many addresses.
    await server.sql('update attempts set count = 50');
    expect((await visitor(server).signIn(user.email)).status).toBe(429);
    expect((await stranger.signIn(user.email)).status).toBe(429);
    expect((await user.signIn()).status).toBe(200);
  });

  it('limits what one address tries on many accounts', async () => {
    const guesser = visitor(server);
    await server.sql('delete from attempts');
    await guesser.signIn('one@example.com', 'wrong');
    await server.sql('update attempts set count = 100');
    expect((await guesser.signIn('two@example.com', 'wrong')).status).toBe(429);
    expect((await guesser.signUp()).status).toBe(429);
  });

  it('counts guesses of the current password, which no other success clears', async () => {
    const user = await signedUp();
    const change = (currentPassword) => ({ currentPassword, newPassword: 'another password' });
    const guesses = await statusesOf(4, (index) =>
      index
        ? user.api('verify-password', { password: 'wrong' })
        : user.call('changePassword', change('wrong')),
    );
    expect(guesses).toEqual([400, 400, 400, 400]);
    await user.api('update-user', { name: 'Renamed', password: 'ignored' });
    expect((await user.call('changePassword', change(PASSWORD))).status).toBe(429);
    expect((await user.api('change-password', change(PASSWORD))).status).toBe(429);
  });

  it.each([
    ['a form', (user, body) => user.call('changePassword', body)],
    ['the API', (user, body) => user.api('change-password', body)],
  ])('ends the other sessions when %s changes the password', async (_way, change) => {
    const [user, device] = [await signedUp(), visitor(other)];
    await device.signIn(user.email);
    const [kept, ended] = [await user.watch(), await device.watch()];
    const { status } = await change(user, {
      currentPassword: PASSWORD,
      newPassword: 'another password',
    });
    expect(status).toBe(200);
    await eventually(() => ended.error?.code).toBe('forbidden');
    await kept.sync();
    expect(kept.value).toBe(user.email);
    expect((await device.signIn(user.email)).status).toBe(400);
    expect((await device.signIn(user.email, 'another password')).status).toBe(200);
  });

  it.each([
    ['a form', (user) => user.form('signOut', {}, 'notes')],
    ['the API', (user) => user.api('sign-out')],
  ])('ends the watches of every tab and process when %s signs out', async (_way, signOut) => {
    const user = await signedUp();
    const tabs = [await user.watch(server), await user.watch(other)];
    expect(tabs.map(({ value }) => value)).toEqual([user.email, user.email]);
    await signOut(user);
    await eventually(() => tabs.map(({ error }) => error?.code)).toEqual([
      'forbidden',
      'forbidden',
    ]);
  });

  it('gives no session to a sign-in whose password changes while it is checked', async () => {
    const { email } = await signedUp();
    await server.sql(`create function change() returns trigger language plpgsql as $$
      begin update accounts set password = 'another' where "userId" = new."userId"; return new; end $$`);
    await server.sql(
      'create trigger change before insert on sessions for each row execute function change()',
    );
    const { status } = await visitor(server).signIn(email);
    await server.sql('drop function change cascade');
    expect(status).toBe(400);
    expect(await server.sql(`select id from sessions where ${sessionOf({ email })}`)).toHaveLength(
      1,
    );
  });

  it('does not judge a watch again when others sign up, in and out', async () => {
    const watch = await (await signedUp()).watch();
    const timesJudged = async () => (await server.call('timesJudged')).value;
    const before = await timesJudged();
    const another = await signedUp();
    await another.call('signOut');
    await another.signIn();
    await watch.sync();
    expect(await timesJudged()).toBe(before);
  });

  it('renews a session that a page uses, but not beyond a year, and refuses one that has expired', async () => {
    const user = await signedUp();
    const set = (values) => server.sql(`update sessions set ${values} where ${sessionOf(user)}`);
    const daysLeft = async () => {
      const [{ expiresAt }] = await server.sql(`select * from sessions where ${sessionOf(user)}`);
      return Math.round((expiresAt - Date.now()) / 86_400_000);
    };
    expect(await daysLeft()).toBe(30);
    for (const [age, left] of [
      [29, 30],
      [360, 5],
    ]) {
      await set(
        `"expiresAt" = now() + interval '1 hour', "createdAt" = now() - interval '${age} days'`,
      );
      expect((await user.send('notes')).status).toBe(200);
      await eventually(daysLeft).toBe(left);
    }
    await set(`"expiresAt" = now() - interval '1 minute'`);
    expect((await user.send('notes')).headers.get('location')).toBe('/sign-in?next=%2Fnotes');
    expect((await user.watch()).error.code).toBe('forbidden');
    await user.signIn();
    expect(await server.sql(`select id from sessions where ${sessionOf(user)}`)).toHaveLength(1);
  });

  it('leads on only to its own pages', async () => {
    const user = await signedUp();
    const after = async (next) =>
      (await user.send(`sign-in?next=${encodeURIComponent(next)}`)).headers.get('location');
    for (const next of [
      '//other.example',
      '/\\other.example',
      '/\t/other.example',
      '/.//other.example',
      'https://other.example',
      'javascript:1',
      '',
    ]) {
      expect(await after(next)).toBe('/notes');
    }
    expect(await after('/account?tab=é')).toBe('/account?tab=%C3%A9');
    const body = { email: user.email, password: PASSWORD, next: '//other.example' };
    expect((await user.form('signIn', body, 'sign-in')).headers.get('location')).toBe('/notes');
    const callbackURL = 'https://other.example';
    expect((await user.api('sign-in/email', { ...body, callbackURL })).status).toBe(403);
  });

  it('knows its origin behind a proxy, and makes its cookies Secure there', async () => {
    const user = visitor(server, {
      'x-forwarded-proto': 'https',
      'x-forwarded-host': 'app.example:8443',
    });
    const cookies = (await user.signUp()).headers.getSetCookie();
    expect(cookies).toEqual(Array(2).fill(expect.stringMatching(/HttpOnly; Secure; SameSite=Lax/)));
    expect((await user.api('sign-out', {}, { origin: 'https://other.example' })).status).toBe(403);
    expect(await user.me()).toBe(user.email);
    expect((await user.api('sign-out', {}, { origin: 'https://app.example:8443' })).status).toBe(
      200,
    );
    expect(await user.me()).toBeUndefined();
    expect((await visitor(server).signUp()).headers.get('set-cookie')).not.toContain('Secure');
  });
});

describe('the settings', () => {
  it.each([
    [{}, /BETTER_AUTH_SECRET is not set.*node -p/],
    [{ BETTER_AUTH_SECRET: 'short', NODE_ENV: 'development' }, /fewer than 32 characters/],
    [
      { ...SECRET, BETTER_AUTH_URL: 'app.example' },
      /BETTER_AUTH_URL is "app.example", which is no URL/,
    ],
  ])('keep the build from starting with %j', async (env, message) => {
    const { code, output } = await project.run(['start', '--port', '0'], env);
    expect(output).toMatch(message);
    expect(code).toBe(1);
  });

  it('need no secret for sconce db, on a server that has only the build', async () => {
    const [source, aside] = ['src', 'aside'].map((name) => join(project.folder, name));
    fs.renameSync(source, aside);
    const { code, output } = await project.run(['db', 'push'], await project.database('embedded'));
    fs.renameSync(aside, source);
    expect(output).toMatch(/Ran \d+ statements/);
    expect(code).toBe(0);
  });

  it('take the origin from BETTER_AUTH_URL, whatever a request says', async () => {
    const env = { ...SECRET, BETTER_AUTH_URL: 'https://app.example/' };
    const server = await project.serve('start', {
      ...env,
      ...(await project.database('embedded')),
    });
    const user = visitor(server);
    expect((await user.signUp()).headers.get('set-cookie')).toMatch(
      /^__Secure-notes\.session_token=/,
    );
    expect(await user.me()).toBe(user.email);
  });
});
