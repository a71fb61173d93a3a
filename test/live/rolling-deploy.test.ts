// The steps of docs/rolling-deploys.md, with real processes, nginx, PostgreSQL and pages.
import { setTimeout } from 'node:timers/promises';
import { Client } from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasPostgres } from '../support/databases.js';
import { COLOURS } from '../support/deployed-app.js';
import { eventually, withTwoBuilds } from '../support/deployment.js';
import { hasNginx } from '../support/manual-nginx.js';

/** Holds up every write of a note, until the result is called. */
async function holdWrites({ env }) {
  const client = new Client(env.DATABASE_URL);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('begin; lock table notes in exclusive mode');
  return () => client.query('commit');
}

/** Opens a page, and checks that it has the scripts and the styles of its own build. */
async function openWhole(site, options = {}) {
  const page = await site.open(options);
  const selectors = options.path === 'about' ? ['h1', 'h2', 'h3'] : ['h1', 'ul'];
  const colour = COLOURS[await page.version()];
  expect(await Promise.all(selectors.map(page.colourOf))).toEqual(selectors.map(() => colour));
  return page;
}

/** From now on, a row that leaves the page is a problem. */
function forbidGoingBack(page) {
  return page.locator('ul').evaluate((list) => {
    let before = [];
    new MutationObserver(() => {
      const now = new Set([...list.querySelectorAll('li')].map((row) => row.textContent));
      const lost = before.filter((row) => !now.has(row));
      before = [...now];
      if (lost.length > 0) throw new Error(`The watch went back, and lost ${lost}`);
    }).observe(list, { childList: true });
  });
}

/** Writers that each write one note after another, until they are stopped. */
function startWriting() {
  const counts = new Map();
  const loops = [];
  const written = [];
  let isWriting = true;
  let failure;
  onTestFinished(() => void (isWriting = false));
  return {
    add(name, write, pace = 100) {
      const loop = async () => {
        for (counts.set(name, 0); isWriting; counts.set(name, counts.get(name) + 1)) {
          const body = `${name}-${counts.get(name)}`;
          await write(body);
          written.push(body);
          // This only bounds the load.
          await setTimeout(pace);
        }
      };
      loops.push(loop().catch((error) => (failure ??= error)));
    },
    async someMore() {
      const before = [...counts];
      const behind = () => before.filter(([name, count]) => counts.get(name) < count + 2);
      await eventually(() => (failure ? [] : behind())).toEqual([]);
      expect(failure).toBeUndefined();
    },
    async stop() {
      isWriting = false;
      await Promise.all(loops);
      expect(failure).toBeUndefined();
      return written;
    },
  };
}

describe.runIf(hasPostgres && hasNginx)('behind nginx', { timeout: 300_000 }, () => {
  const deploy = withTwoBuilds();

  it.each(['SIGTERM', 'SIGKILL'])(
    'a deploy by %s loses no write, doubles none, and breaks no page',
    async (signal) => {
      const site = await deploy([1, 1]);
      const writers = startWriting();
      const writeFrom = async (name, page) => {
        await forbidGoingBack(page);
        writers.add(name, (body) => page.evaluate((text) => write(text), body));
        return page;
      };
      const oldPage = await writeFrom('old', await openWhole(site));
      const plain = await site.open({ hasScript: false });
      writers.add('form', async (body) => {
        await plain.post('add', body);
        // No proxy can repeat a page that a killed process has begun to send.
        if (signal === 'SIGKILL' && (await plain.locator('#create').count()) === 0)
          await plain.goto(site.proxy.url);
      });
      if (signal === 'SIGTERM') {
        // nginx never repeats these, so each must be answered by the process that it was sent to.
        writers.add(
          'api',
          async (body) => {
            expect((await site.proxy.ask('api/pings', { method: 'POST', body })).status).toBe(200);
          },
          10,
        );
      }
      async function replace(at, version) {
        await writers.someMore();
        expect((await site.stop(at, signal)).code).toBe(signal === 'SIGTERM' ? 0 : null);
        await writers.someMore();
        return site.start(at, version);
      }

      await replace(0, 2);
      const newPage = await writeFrom('new', await openWhole(site, { version: 2 }));
      expect((await replace(1, 1)).output).toContain('The table notes has been changed since');
      for (const version of [1, 2])
        await (await openWhole(site, { version, path: 'about' })).close();
      await replace(1, 2);
      await writers.someMore();
      const written = await writers.stop();

      await site.psql("insert into notes (body) values ('last')");
      const stored = await site.stored();
      const all = await site.psql('select body from notes union all select body from pings');
      expect(all.split('\n').sort()).toEqual([...written, 'last'].sort());
      expect(await site.psql("select distinct colour from notes where body like 'new-%'")).toBe(
        'red',
      );
      for (const page of [oldPage, newPage]) await eventually(page.rows).toEqual(stored);

      await oldPage.evaluate(() => document.body.append(document.createElement('x-extra')));
      await oldPage.click('a');
      await eventually(() => oldPage.locator('h2, x-extra p').allTextContents()).toEqual([
        'About 1',
        'Extra 1',
      ]);
      expect([await oldPage.colourOf('h2'), site.problems]).toEqual([COLOURS[1], []]);
    },
  );

  it('a page gets its files although the last process of its build has stopped', async () => {
    const site = await deploy([1]);
    const page = await site.proxy.ask('about');
    await page.ended;
    await Promise.all([site.stop(0, 'SIGKILL'), site.start(1, 2)]);
    const files = [...page.text.matchAll(/(?:href|src)="\/([^"]+\.(?:js|css))"/g)].map(
      ([, path]) => path,
    );
    expect(files.join()).toMatch(/assets\/about-.*\.js.*_sconce\/styles\//);
    for (const path of files)
      expect([path, (await site.proxy.ask(path)).status]).toEqual([path, 200]);
    expect((await site.proxy.ask('assets/about-00000000.js')).status).toBe(404);
  });

  it('without a shared folder, pages of both builds are whole, and an old page saves before it loads anew', async () => {
    const site = await deploy([1, 2], { sharesFiles: false });
    await openWhole(site, { version: 2, path: 'about' });
    const page = await openWhole(site, { version: 1 });
    expect(site.problems).toEqual([]);

    await site.stop(0, 'SIGKILL');
    const release = await holdWrites(site);
    await page.evaluate(() => ['first', 'second', 'third'].forEach((body) => write(body)));
    await page.click('a');
    await eventually(() => site.problems.join()).toMatch(/(404|502) \/assets\/about-/);
    // A page load that did not wait would be over before this one is.
    await openWhole(site, { path: 'about' });
    await release();
    await page.locator('h2', { hasText: 'About 2' }).waitFor();
    expect(await site.stored()).toEqual(['first', 'second', 'third']);
  });

  it("a new page's forms, calls and watches are left to the new process, and to the old one after a rollback", async () => {
    const site = await deploy([1, 2]);
    /** nginx takes the processes in turn, so after an answer from the new one comes the old. */
    const aimAtOld = () =>
      eventually(async () => {
        const answer = await site.proxy.ask('');
        await answer.ended;
        return answer.text;
      }).toContain('Version 2');
    for (const form of ['add', 'create']) {
      const plain = await site.open({ version: 2, hasScript: false });
      await aimAtOld();
      await plain.post(form, form);
    }
    const page = await site.open({ version: 2 });
    await aimAtOld();
    await page.evaluate(() => reconnect());
    await aimAtOld();
    await page.evaluate(() => write('call'));
    expect([await page.rows(), site.problems]).toEqual([['add', 'create', 'call'], []]);
    expect(await site.psql('select distinct colour from notes')).toBe('red');

    await page.close();
    const stranded = await site.open({ version: 2, path: 'about' });
    await site.stop(1, 'SIGKILL');
    await stranded.evaluate(() => write('after'));
    await stranded.locator('#connection', { hasText: 'open' }).waitFor();
    expect([(await site.stored()).at(-1), site.problems]).toEqual(['after', []]);
  });

  it.each([
    ['changed', [1]],
    ['made', []],
  ])(
    'an old build leaves a table that a newer one has %s, until db push is run',
    async (_, versions) => {
      const site = await deploy(versions);
      const shape = () =>
        site.psql(`select (select count(*) from pg_indexes where indexname = 'sconce_notes_body'), column_default
        from information_schema.columns where table_name = 'notes' and column_name = 'colour'`);
      await site.start(1, 2);
      if (site.apps[0]) await site.stop(0, 'SIGKILL');
      await site.start(0, 1);
      expect(await shape()).toBe("1|'plain'::text");
      expect(await site.run(1, 'db', 'push')).toMatchObject({ code: 0 });
      expect(await shape()).toBe('0|');
    },
  );

  it('a write whose process dies between its commit and its answer takes effect once', async () => {
    const site = await deploy([1, 2]);
    const lostAnswers = () =>
      site.proxy.log.match(/(prematurely closed|reset by peer).*POST/g)?.length;
    const plain = await site.open({ version: 2, hasScript: false });
    const page = await site.open({ version: 2, path: 'about' });
    // The old process gets nginx's second try, and passes it on.
    await plain.post('add', 'fatal form');
    expect([await site.stored(), lostAnswers()]).toEqual([['fatal form'], 1]);
    await site.start(1, 2);
    expect(await page.evaluate(() => write('fatal call'))).toMatchObject({ body: 'fatal call' });
    expect([await site.stored(), lostAnswers()]).toEqual([['fatal form', 'fatal call'], 2]);
    expect(site.problems).toEqual([]);
  });

  it("a call outlasts nginx's pages for 502 and 504, and takes effect once", async () => {
    const nginxChanges = { 'non_idempotent;': 'non_idempotent; proxy_read_timeout 500ms;' };
    const site = await deploy([1], { nginxChanges });
    const page = await site.open();
    const refused = (status) => page.waitForResponse((response) => response.status() === status);
    await site.stop(0, 'SIGKILL');
    const badGateway = refused(502);
    const writing = page.evaluate(() => write('patient'));
    expect((await badGateway).headers()['content-type']).toBe('text/html');
    const release = await holdWrites(site);
    await Promise.all([refused(504), site.start(0, 1), site.start(1, 1)]);
    await release();
    expect(await writing).toMatchObject({ body: 'patient' });
    await eventually(page.rows).toEqual(['patient']);
    expect([await site.stored(), site.problems]).toEqual([['patient'], []]);
  });

  it('a process that stops finishes a streamed response, and visibly cuts an endless one', async () => {
    const site = await deploy([1]);
    const streams = await Promise.all(
      ['soon', 'never'].map((body) => site.proxy.ask(`api/until/${body}`)),
    );
    await eventually(() => streams.every(({ text }) => text.includes('.'))).toBe(true);
    const stopped = site.stop(0);
    await eventually(() =>
      fetch(site.apps[0].url).then(
        ({ status }) => status,
        () => 'refused',
      ),
    ).toBe('refused');
    await site.psql("insert into notes (body) values ('soon')");
    expect(await Promise.all(streams.map(({ ended }) => ended))).toEqual([true, false]);
    expect(streams[0].text).toMatch(/end$/);
    const { code, output } = await stopped;
    expect([code, output.match(/Cancelled.*|.*Error.*/g)]).toEqual([0, ['Cancelled never']]);
  });
});
