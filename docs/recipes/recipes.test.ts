// The recipes that need a server, a database and a browser, as one app made of their blocks.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { readSamples } from '../../scripts/manual/read-samples.mjs';
import { root } from '../../scripts/root.mjs';
import { startCluster } from '../../test/programs/postgres-cluster.mjs';
import { launchChromium } from '../../test/support/browser.js';
import { edit, launch, writeFiles } from '../../test/support/command.js';
import { hasPostgres } from '../../test/support/databases.js';

const PAGES = [
  'docs/recipes/background-jobs.md',
  'docs/recipes/file-uploads.md',
  'docs/recipes/fonts-and-tailwind.md',
  'docs/recipes/paging.md',
];
const PACKAGES = [
  '@tailwindcss/vite',
  '@types/node',
  'kysely',
  'lit-html',
  'pg-boss',
  'tailwindcss',
  'valibot',
];
/** A block whose first line is a comment that names its file. */
const FILE_BLOCK = /^```\w+\n(?:\/\/|\/\*|<!--) ([\w./-]+).*\n([^]*?)^```$/gm;
const PNG = Buffer.from('89504e470d0a1a0a', 'hex');
/** Each of its characters is a box 2 em wide, so a text's width tells whether the font applies. */
const FONT = fs.readFileSync(join(root, 'test/fixtures/fonts/wide-boxes.woff2'));

const APP = `import { html } from 'sconce';
import { lazy, outlet, route } from 'sconce/router';
import './acme-logo.js';
import './buy-button.js';
import './lamp-label.js';
import './product-card.js';
import './sale-badge.js';
import { EndlessPage } from './endless-page.js';
import { FeedPage } from './feed-page.js';
import { FilesPage } from './files-page.js';
import { MailingsPage } from './mailings-page.js';
import { PostsPage } from './posts-page.js';

export default () => outlet([
  route('/files', () => FilesPage()),
  route('/posts', () => PostsPage()),
  route('/feed', () => FeedPage()),
  route('/endless', () => EndlessPage()),
  route('/mailings', () => MailingsPage()),
  route('/styles', () => html\`<buy-button></buy-button><lamp-label></lamp-label><acme-logo></acme-logo>
    <sale-badge></sale-badge><product-card>Lamp</product-card>\`),
  route('/offer', lazy(() => import('./offer-page.js'))),
]);
`;
const OFFER_PAGE = `import { html } from 'sconce';
import './acme-offer.js';

export default () => html\`<acme-offer></acme-offer>\`;
`;
const AUTH = `declare module 'sconce/data' {
  interface User {
    id: string;
  }
}

export default function auth(request: Request) {
  const id = /user=(\\w+)/.exec(request.headers.get('cookie') ?? '')?.[1];
  return id ? { id } : undefined;
}
`;
/** Put before the page's `sendMail`. The second subscriber's mail waits or fails, by its subject. */
const FAULTY_MAIL = `import { existsSync, writeFileSync } from 'node:fs';
export async function sendMail(to: string, subject: string) {
  if (to.startsWith('second')) {
    while (subject === 'Slow' && !existsSync('go-on')) await new Promise((resolve) => setTimeout(resolve, 20));
    if (subject === 'Broken' || (subject === 'Flaky' && !existsSync('failed-Flaky'))) {
      writeFileSync('failed-' + subject, '');
      throw new Error('The mail service refused ' + subject);
    }
  }
`;

let folder, cluster, databaseUrl, server, origin, browser, checked;
const running = [];

function filesOfPages() {
  const files = {};
  for (const { markdown } of readSamples(root).filter(({ page }) => PAGES.includes(page))) {
    for (const [, name, code] of markdown.matchAll(FILE_BLOCK)) {
      files[name] = (files[name] ?? '') + code;
    }
  }
  return files;
}

function writeApp() {
  const files = filesOfPages();
  const template = (path) => fs.readFileSync(join(root, 'cli/templates', path), 'utf8');
  writeFiles(folder, {
    ...files,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': template('shared/tsconfig.json'),
    'index.html': `<!doctype html><meta charset="utf-8">${files['index.html']}<body><!--app-->`,
    'public/fonts/inter.woff2': FONT,
    'public/fonts/icons.woff2': FONT,
    'src/acme-display.woff2': FONT,
    'src/css.d.ts': template('app/src/css.d.ts'),
    'src/app.ts': APP,
    'src/offer-page.ts': OFFER_PAGE,
    'src/auth.server.ts': AUTH,
  });
  // The same endpoints again, with the other store.
  for (const name of ['receive-upload', 'serve-upload', 'delete-upload']) {
    const code = files[`src/${name}.server.ts`].replace('disk-store', 'database-store');
    writeFiles(folder, { [`src/db-${name}.server.ts`]: code.replace(' /uploads', ' /db-uploads') });
  }
  edit(folder, 'tsconfig.json', '["mocha"]', '["node"]');
  edit(folder, 'tsconfig.json', '["src"]', '["src", "worker.ts", "print-posts.ts"]');
  edit(folder, 'src/mail.server.ts', files['src/mail.server.ts'].split('\n')[0], FAULTY_MAIL);
  // Only numbers change, so that no test waits for minutes or sends half a gigabyte.
  edit(folder, 'src/recordings.server.ts', '500_000_000', '2_000_000');
  edit(folder, 'worker.ts', 'retryLimit: 5', 'retryLimit: 1');
  edit(folder, 'worker.ts', 'retryDelay: 30', 'retryDelay: 1');
  edit(folder, 'worker.ts', '0 3 * * *', '* * * * *');
  for (const name of ['sconce', ...PACKAGES]) {
    const link = join(folder, 'node_modules', name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(name === 'sconce' ? root : join(root, 'node_modules', name), link, 'junction');
  }
}

function sconce(...args) {
  const run = launch(folder, [join(root, 'cli/bin.mjs'), ...args], { DATABASE_URL: databaseUrl });
  running.push(run);
  return run;
}

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const psql = (text) => cluster.psql(databaseUrl, text);
const filesIn = (name) =>
  fs.existsSync(join(folder, name)) ? fs.readdirSync(join(folder, name)) : [];

function request(path, user, { headers = {}, ...options } = {}) {
  return fetch(origin + path, { ...options, headers: { cookie: `user=${user}`, ...headers } });
}

/** Opens a page as `user`, and fails the test if the page throws. */
async function open(path, { user = 'first', isLive = true, ...options } = {}) {
  const context = await browser.newContext(options);
  const errors = [];
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await context.addCookies([{ name: 'user', value: user, url: origin }]);
  const page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  await Promise.all([isLive && page.waitForEvent('websocket'), page.goto(origin + path)]);
  return page;
}

describe.runIf(hasPostgres)('an app made of the recipes', { timeout: 90_000 }, () => {
  beforeAll(async () => {
    folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-recipes-')));
    writeApp();
    const built = sconce('build').ended;
    checked = sconce('check').ended;
    cluster = await startCluster();
    databaseUrl = await cluster.createDatabase();
    browser = await launchChromium();
    expect(await built).toMatchObject({ code: 0 });
    server = sconce('start', '--port', '0');
    await vi.waitFor(() => expect(server.output).toMatch(/http:\/\/\S+\s/), 60_000);
    origin = new URL(/http:\/\/\S+/.exec(server.output)[0]).origin;
  }, 180_000);

  afterAll(async () => {
    await browser?.close();
    for (const { child } of running) child.kill('SIGKILL');
    await Promise.all(running.map(({ ended }) => ended));
    await cluster?.remove();
    fs.rmSync(folder, { recursive: true });
  });

  describe('fonts and Tailwind', () => {
    const widthOf = async (page, selector) => (await page.locator(selector).boundingBox()).width;
    const lookOf = (page, selector) =>
      page.locator(selector).evaluate((node) => {
        const { paddingTop, borderTopWidth, boxShadow } = getComputedStyle(node);
        return [paddingTop, borderTopWidth, boxShadow !== 'none'];
      });

    it('draws text and icons in shadow roots with the web fonts', async () => {
      const page = await open('/styles', { isLive: false });
      await eventually(() => widthOf(page, 'buy-button span')).toBe(3 * 32);
      await eventually(() => widthOf(page, 'acme-logo span')).toBe(4 * 32);
      await eventually(() => widthOf(page, 'lamp-label .icon-lamp')).toBe(32);
      const loaded = () => [...document.fonts].filter(({ status }) => status === 'loaded').length;
      expect(await page.evaluate(loaded)).toBe(3);
    });

    it("applies Tailwind's classes in the light DOM, and through pageStyles", async () => {
      const page = await open('/styles', { isLive: false });
      await eventually(() => lookOf(page, 'sale-badge span')).toEqual(['16px', '2px', false]);
      await eventually(() => lookOf(page, 'product-card div')).toEqual(['16px', '2px', true]);
    });

    it('keeps borders and shadows in a page without Tailwind, by the copied @property rules', async () => {
      const page = await open('/offer', { isLive: false });
      await page.waitForFunction(() => customElements.get('acme-offer'));
      await page.evaluate(() =>
        document.querySelectorAll('link[rel=stylesheet]').forEach((link) => link.remove()),
      );
      await eventually(() => lookOf(page, 'acme-offer p')).toEqual(['16px', '2px', true]);
      await page.evaluate(() => void (document.adoptedStyleSheets = []));
      await eventually(() => lookOf(page, 'acme-offer p')).toEqual(['16px', '0px', false]);
    });
  });

  describe('file uploads', () => {
    const image = (size) => Buffer.concat([PNG, Buffer.alloc(size - PNG.length, 7)]);

    function upload(path, user, content, name, headers = {}) {
      const body = new FormData();
      body.set('file', new File([content], name, { type: 'image/png' }));
      return request(path, user, { method: 'POST', body, headers });
    }

    async function choose(page, name, buffer) {
      await page.setInputFiles('input', { name, mimeType: 'image/png', buffer });
      await page.getByRole('button', { name: 'Upload' }).click();
    }

    it('uploads with progress, says why it refuses a file, and downloads and deletes it', async () => {
      const page = await open('/files');
      await choose(page, 'huge.png', image(5_000_001));
      await page.getByText('The file is larger than 5 MB.').waitFor();
      await choose(page, 'page.png', Buffer.from('<h1>Not an image</h1>'));
      await page.getByText('Choose a PNG, JPEG or PDF file.').waitFor();

      const session = await page.context().newCDPSession(page);
      const slow = {
        offline: false,
        latency: 0,
        downloadThroughput: -1,
        uploadThroughput: 500_000,
      };
      await session.send('Network.emulateNetworkConditions', slow);
      const content = Buffer.concat([Buffer.from('%PDF-1.7'), Buffer.alloc(700_000)]);
      const isPartway = page.waitForFunction(() => {
        const { hidden, value } = document.querySelector('progress');
        return !hidden && value > 0 && value < 1;
      });
      await Promise.all([isPartway, choose(page, 'Café menu.html', content)]);

      const link = page.getByRole('link', { name: 'Café menu.pdf' });
      const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
      expect(download.suggestedFilename()).toMatch(/^Caf.+ menu\.pdf$/);
      expect(fs.readFileSync(await download.path()).equals(content)).toBe(true);
      expect(filesIn('.sconce/uploads')).toHaveLength(1);
      await page.getByRole('button', { name: 'Delete' }).click();
      await link.waitFor({ state: 'detached' });
      await eventually(() => filesIn('.sconce/uploads')).toEqual([]);
    });

    it('uploads without JavaScript', async () => {
      const page = await open('/files', { user: 'plain', isLive: false, javaScriptEnabled: false });
      await choose(page, 'lamp.png', image(100));
      await page.getByRole('link', { name: 'lamp.png' }).waitFor();
      expect(page.url()).toBe(`${origin}/files`);
    });

    it.each(['/uploads', '/db-uploads'])('serves a file in %s to its owner alone', async (path) => {
      const content = image(5_000_000);
      const { id, name } = await (await upload(path, 'owner', content, '../../a"b.exe')).json();
      expect(name).toBe('a_b.png');
      const response = await request(`${path}/${id}`, 'owner');
      expect(Buffer.from(await response.arrayBuffer()).equals(content)).toBe(true);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'content-type': 'image/png',
        'content-disposition': "inline; filename*=UTF-8''a_b.png",
        'content-security-policy': 'sandbox',
        'x-content-type-options': 'nosniff',
        'cache-control': 'private, no-cache',
      });
      const headers = {
        'if-none-match': response.headers.get('etag'),
        'cache-control': 'max-age=0',
      };
      expect((await request(`${path}/${id}`, 'owner', { headers })).status).toBe(304);
      expect((await request(`${path}/${id}`, 'other')).status).toBe(404);
      expect((await request(`${path}/${id}`, '')).status).toBe(403);
      expect((await request(`${path}/not-an-id`, 'owner')).status).toBe(400);
    });

    it('stores nothing that is too large, empty, or from a stranger or another site', async () => {
      const before = filesIn('.sconce/uploads');
      const statusOf = async (...args) => (await upload('/uploads', ...args)).status;
      expect(await statusOf('owner', image(5_000_001), 'a.png')).toBe(413);
      expect(await statusOf('owner', '', 'a.png')).toBe(400);
      expect(await statusOf('', image(100), 'a.png')).toBe(403);
      const crossSite = { 'sec-fetch-site': 'cross-site', origin: 'https://other.example' };
      expect(await statusOf('owner', image(100), 'a.png', crossSite)).toBe(403);
      expect(filesIn('.sconce/uploads')).toEqual(before);
    });

    it('streams a large file to disk, and keeps no part of one that passes the limit', async () => {
      const send = (size) => {
        const body = new Blob([Buffer.alloc(size)]).stream();
        return request('/recordings', 'owner', { method: 'POST', body, duplex: 'half' });
      };
      const { id } = await (await send(1_500_000)).json();
      expect(fs.statSync(join(folder, '.sconce/recordings', id)).size).toBe(1_500_000);
      expect((await send(2_000_001)).status).toBe(413);
      await eventually(() => filesIn('.sconce/recordings')).toEqual([id]);
    });
  });

  describe('paging', () => {
    const titles = (from, to) =>
      Array.from({ length: from - to + 1 }, (_, index) => `Post ${from - index}`);
    const rowsOf = (page) => eventually(() => page.locator('li').allTextContents());
    /** Seven posts at a time have the same time, so that ties cross the ends of pages. */
    const seed = (count) =>
      psql(`delete from posts; insert into posts (title, created)
        select 'Post ' || n, timestamptz '2020-01-01' + n / 7 * interval '1 ms' from generate_series(1, ${count}) n`);

    it('keeps the page number in the URL, and takes a bad number for the first page', async () => {
      await seed(45);
      const page = await open('/posts?page=-3');
      await rowsOf(page).toEqual(titles(45, 26));
      for (const rows of [titles(25, 6), titles(5, 1)]) {
        await page.getByRole('link', { name: 'Next' }).click();
        await rowsOf(page).toEqual(rows);
      }
      expect(page.url()).toBe(`${origin}/posts?page=3`);
      expect(await page.getByRole('link').allTextContents()).toEqual(['Previous']);
      await page.goBack();
      await page.getByText('Page 2 of 3').waitFor();
      await psql(`insert into posts (title) values ('Post 46')`);
      await rowsOf(page).toEqual(titles(26, 7));
      expect(await (await request('/posts?page=3', '')).text()).toContain('Post 6');
      expect((await request('/posts?page=99999', '')).status).toBe(200);
    });

    it('reads every post once by cursor', async () => {
      await seed(60);
      const { output } = await sconce('run', 'print-posts.ts').ended;
      expect(output.match(/^Post \d+/gm)).toEqual(titles(60, 1));
    });

    it.for(['timestamp', 'timestamptz'])(
      'skips no post in an existing %s(6) column',
      async (type) => {
        await psql(`create table old_${type} (id serial primary key, title text not null, created ${type}(6) not null);
        insert into old_${type} (title, created)
        select 'Post ' || n, ${type} '2020-01-01' + n / 3 * interval '70 microseconds' from generate_series(1, 60) n`);
        const files = filesOfPages();
        for (const name of ['print-posts.ts', 'src/post.server.ts', 'src/older-posts.server.ts']) {
          writeFiles(folder, { [`${type}/${name}`]: files[name] });
        }
        edit(folder, `${type}/src/post.server.ts`, "'posts'", `'old_${type}'`);
        edit(folder, `${type}/src/post.server.ts`, '{ index:', '{ existing: true, index:');
        const { output } = await sconce('run', `${type}/print-posts.ts`).ended;
        expect(output.match(/^Post \d+/gm), output).toEqual(titles(60, 1));
      },
    );

    it('loads more with no gap and no repeat, while posts are added, changed and deleted', async () => {
      await seed(45);
      const page = await open('/feed');
      const more = page.getByRole('button', { name: 'Load more' });
      await more.click();
      await rowsOf(page).toEqual(titles(45, 6));
      await psql(`insert into posts (title) values ('Post 46'), ('Post 47')`);
      await rowsOf(page).toEqual(titles(47, 6));
      // The first page's cursor is that of Post 26.
      await psql(`delete from posts where title = 'Post 26'`);
      await psql(`update posts set title = 'Edited' where title = 'Post 25'`);
      await more.click();
      await rowsOf(page).toEqual([...titles(47, 27), 'Edited', ...titles(24, 1)]);
      await more.waitFor({ state: 'hidden' });
    });

    it('fills a tall window, and loads the rest as the reader scrolls', async () => {
      await seed(130);
      const page = await open('/endless', { viewport: { width: 800, height: 1000 } });
      await rowsOf(page).toEqual(titles(130, 71));
      await eventually(async () => {
        await page.mouse.wheel(0, 2000);
        return page.locator('li').allTextContents();
      }).toEqual(titles(130, 1));
    });
  });

  // Each of these tests goes on with the subscribers and the workers of those before it.
  describe('background jobs', () => {
    const workers = [];
    const log = () => workers.map(({ output }) => output).join('');
    const mailsOf = (subject) => log().match(new RegExp(`\\w+(?=@example.com: ${subject})`, 'g'));

    async function startWorker() {
      const worker = sconce('run', 'worker.ts');
      workers.push(worker);
      await eventually(() => worker.output).toContain('The worker is ready.');
    }

    async function send(page, subject) {
      await page.getByLabel('Subject').fill(subject);
      await page.getByRole('button', { name: 'Send' }).click();
    }

    it('sends a welcome after a commit, and none after a rollback', async () => {
      for (const name of ['first', 'first', 'second', 'third']) {
        const body = new URLSearchParams({ email: `${name}@example.com` });
        const options = { method: 'POST', body, redirect: 'manual' };
        await request('/_sconce/call/subscribers/subscribe', '', options);
      }
      const welcomed = () => server.output.match(/\w+(?=@example.com: Welcome)/g);
      await eventually(welcomed).toEqual(['first', 'second', 'third']);
    });

    it('saves no mailing if its job cannot be added, and no job if its mailing is not committed', async () => {
      const page = await open('/mailings');
      await send(page, 'Early');
      await eventually(() => page.getByRole('alert').textContent()).not.toBe('');
      expect(await psql('select count(*) from mailings')).toBe('0');

      await startWorker();
      await psql(`create function refuse() returns trigger language plpgsql as 'begin raise ''Refused at commit''; end';
        create constraint trigger refuse after insert on mailings initially deferred
        for each row when (new.subject = 'Doomed') execute function refuse()`);
      await send(page, 'Doomed');
      await eventually(() => server.output).toContain('Refused at commit');
      expect(await psql(`select count(*) from pgboss.job where name = 'mailing'`)).toBe('0');
    });

    it('runs a scheduled job', async () => {
      await psql(
        `insert into mailings (subject, status) select 'Old', 'sent' from generate_series(1, 103)`,
      );
      // A worker looks at the schedule as it starts, unless another has just done so.
      await psql(
        `update pgboss.version set cron_on = null; delete from pgboss.job where name = '__pgboss__send-it'`,
      );
      await startWorker();
      await eventually(log).toContain('Deleted 3 old mailings.');
    });

    it('resumes a job that threw, and gives up on one that always throws', async () => {
      const page = await open('/mailings');
      await send(page, 'Flaky');
      await send(await open('/mailings'), 'Broken');
      await eventually(log).toContain('The mail service refused Flaky');
      await page.getByText('Flaky: sent, 3 of 3').waitFor();
      await page.getByText('Broken: failed, 1 of 3').waitFor();
      // Two workers ran, and nobody got a mail twice.
      expect(mailsOf('Flaky').sort()).toEqual(['first', 'second', 'third']);
      expect(mailsOf('Broken')).toEqual(['first']);
    });

    it('shows progress, and finishes the job that is running before a worker stops', async () => {
      const page = await open('/mailings');
      await send(page, 'Slow');
      await page.getByText('Slow: sending, 1 of 3').waitFor();
      for (const { child } of workers) child.kill('SIGTERM');
      // The idle worker leaves first.
      await Promise.race(workers.map(({ ended }) => ended));
      for (const { child } of workers) child.kill('SIGTERM');
      writeFiles(folder, { 'go-on': '' });
      const ends = await Promise.all(workers.map(({ ended }) => ended));
      expect(ends.map(({ code }) => code)).toEqual([0, 0]);
      await page.getByText('Slow: sent, 3 of 3').waitFor();
      expect(
        await psql(`select count(*) from pgboss.job where state = 'active' and name = 'mailing'`),
      ).toBe('0');
    });
  });

  it('has types and templates that pass `sconce check`', async () => {
    expect(await checked).toMatchObject({ code: 0 });
  });
});
