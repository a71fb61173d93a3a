// The accounts template in Chromium, under a base path, with an OAuth provider added as the manual says.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { addProvider, startProvider } from '../support/accounts-oauth.js';
import { createAccountsProject, PASSWORD, SECRET, visitor } from '../support/accounts-project.js';
import { launchChromium } from '../support/browser.js';
import { writeFiles } from '../support/command.js';
import { hasPostgres } from '../support/databases.js';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 300_000 });

let project, browser, provider;
beforeAll(async () => {
  [project, browser, provider] = await Promise.all([
    createAccountsProject(),
    launchChromium(),
    startProvider(),
  ]);
  writeFiles(project.folder, { 'vite.config.js': `export default { base: '/app/' };` });
  addProvider(project.folder);
  await project.build();
});
afterAll(async () => {
  await browser?.close();
  provider?.close();
  await project?.remove();
});

async function openTab(context, url, hasScript = true) {
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => /\[[a-z-]+]$/.test(message.text()) && problems.push(message.text()),
  );
  const hydrated = () => hasScript && page.waitForFunction(() => history.state?.sconce);
  await page.goto(url);
  await hydrated();
  return Object.assign(page, {
    problems,
    shows: (text) => page.getByText(text).first().waitFor(),
    isAt: async (name) => (await page.getByRole('heading', { name }).waitFor(), hydrated()),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    async submit(fields) {
      for (const [label, text] of Object.entries(fields)) {
        await page.getByLabel(label, { exact: true }).fill(text);
      }
      await page.keyboard.press('Enter');
    },
  });
}

async function newContext(javaScriptEnabled = true) {
  const context = await browser.newContext({ javaScriptEnabled });
  context.setDefaultTimeout(90_000);
  onTestFinished(() => context.close());
  return context;
}

describe.each([
  ['dev', 'embedded'],
  ['start', hasPostgres ? 'PostgreSQL' : 'embedded'],
])('sconce %s, on %s', (command, kind) => {
  let server, env;
  beforeAll(async () => {
    env = {
      ...(command === 'start' && SECRET),
      ...provider.env,
      ...(await project.database(kind)),
    };
    server = await project.serve(command, env);
  });

  describe.each([
    ['with script', true],
    ['without script', false],
  ])('%s', (_name, hasScript) => {
    it('signs up, changes the password, signs out and signs in', async () => {
      const email = `Pages.${hasScript}@example.com`;
      const page = await openTab(await newContext(hasScript), `${server.url}account`, hasScript);
      async function expectRefusal(label, message, secret) {
        await page.getByRole('alert').getByText(message).waitFor();
        expect(await page.getByLabel(label, { exact: true }).getAttribute('aria-invalid')).toBe(
          'true',
        );
        expect(await page.content()).not.toContain(secret);
      }
      await page.getByRole('link', { name: 'Create an account' }).click();
      await page.isAt('Create an account');
      await page.submit({ Name: 'Some <b>one', Email: email, Password: 'sh0rt' });
      await expectRefusal('Password', 'Use at least 8 characters.', 'sh0rt');
      await page.submit({ Password: PASSWORD });
      await page.isAt('Your account');
      expect(await page.locator('dd').allTextContents()).toEqual([
        'Some <b>one',
        email.toLowerCase(),
      ]);

      await page.submit({ 'Current password': 'wrong horse', 'New password': 'another horse' });
      await expectRefusal('Current password', 'That is not your password.', 'horse');
      await page.submit({ 'Current password': PASSWORD, 'New password': 'another horse' });
      await page.shows('Your password is changed');

      await page.getByRole('link', { name: 'Notes', exact: true }).click();
      for (const text of ['Buy candles', 'Trim the wick']) {
        await page.submit({ 'New note': text });
        await page.shows(text);
        await expect
          .poll(() => page.getByLabel('New note').inputValue(), { timeout: 15_000 })
          .toBe('');
      }
      await page.press('Delete: Buy candles');
      await page.getByText('Buy candles').waitFor({ state: 'detached' });
      await page.press('Sign out');
      await page.isAt('A place for your notes');
      if (!hasScript) {
        // The browser has stored no copy of the notes.
        await page.goBack();
        await page.isAt('Sign in');
        await page.goto(server.url);
      }

      await page.getByRole('link', { name: 'Open your notes' }).click();
      await page.isAt('Sign in');
      await page.submit({ Email: email, Password: PASSWORD });
      await expectRefusal('Password', 'The email address or the password is wrong.', 'horse');
      await page.submit({ Password: 'another horse' });
      await page.shows('Trim the wick');
      expect(page.url()).toBe(`${server.url}notes`);
      expect(page.problems).toEqual([]);
    });

    it('signs in through an OAuth provider, and says so when that is refused', async () => {
      provider.user = {
        id: `id-${hasScript}`,
        name: 'Provided',
        email: `Provided.${hasScript}@example.com`,
      };
      const page = await openTab(await newContext(hasScript), `${server.url}account`, hasScript);
      // The first time makes the account, and the second finds it.
      for (let time = 0; time < 2; time++) {
        await page.press('Sign in with your company');
        await page.getByRole('link', { name: 'Allow' }).click();
        await page.isAt('Your account');
        await page.shows(provider.user.email.toLowerCase());
        await page.press('Sign out');
        await page.isAt('A place for your notes');
        await page.goto(`${server.url}account`);
      }
      await page.press('Sign in with your company');
      await page.getByRole('link', { name: 'Deny' }).click();
      await page.shows('That sign-in did not work.');
    });
  });

  it('does not join a provider to an account whose address nobody has verified', async () => {
    const { email, signUp } = visitor(server);
    await signUp();
    provider.user = { id: 'another', name: 'Provided', email };
    const page = await openTab(await newContext(), `${server.url}sign-in`);
    await page.press('Sign in with your company');
    await page.getByRole('link', { name: 'Allow' }).click();
    await page.shows('That sign-in did not work.');
  });

  it.each([
    ['the button', (page) => page.press('Sign out')],
    [
      "Better Auth's API",
      (page) =>
        page.evaluate(async () => {
          const headers = { 'content-type': 'application/json' };
          await fetch('/app/api/auth/sign-out', { method: 'POST', headers, body: '{}' });
        }),
    ],
  ])('takes every tab along when it signs in, and when %s signs out', async (_way, signOut) => {
    const context = await newContext();
    const [first, second] = [
      await openTab(context, `${server.url}sign-up`),
      await openTab(context, `${server.url}notes`),
    ];
    await first.submit({ Name: 'Someone', Email: visitor(server).email, Password: PASSWORD });
    await first.submit({ 'New note': 'Private' });
    await second.shows('Private');
    await signOut(first);
    await second.isAt('Sign in');
    expect(await second.content()).not.toContain('Private');
    expect([...first.problems, ...second.problems]).toEqual([]);
  });

  it.runIf(command === 'dev')(
    'makes a secret of its own, and keeps it over a restart',
    async () => {
      const user = visitor(server);
      await user.signUp();
      await server.stop();
      Object.assign(server, await project.serve('dev', env));
      expect(await user.me()).toBe(user.email);
      const read = (name) => fs.readFileSync(join(project.folder, name), 'utf8');
      expect(read('.sconce/auth-secret')).toMatch(/^[\da-f]{64}$/);
      expect(read('.gitignore')).toMatch(/^\.sconce\/$/m);
      expect((await user.send('.sconce/auth-secret')).status).not.toBe(200);
    },
  );
});
