// Real processes fail under writes: two apps on one PostgreSQL, and a page on each and on both.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startCluster } from '../programs/postgres-cluster.mjs';
import { launchChromium } from '../support/browser.js';
import { copyEmptyData, hasPostgres } from '../support/databases.js';
import { createProject, openPage, startProxy } from '../support/live-project.js';

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const portOf = ({ url }) => Number(new URL(url).port);

describe.runIf(hasPostgres)('under writes', { timeout: 180_000 }, () => {
  let project, cluster, browser;

  beforeAll(async () => {
    project = createProject();
    [cluster, browser] = await Promise.all([
      startCluster(),
      launchChromium(),
      project.run(['build']),
    ]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), cluster?.remove()]);
    project.remove();
  });

  /** Keeps each page writing while `fault` strikes, twice. Then all must agree with the database. */
  async function underWrites(pages, fault, stored) {
    const acknowledged = () => Promise.all(pages.map((page) => page.evaluate(() => done.length)));
    const someMore = async () => {
      const before = await acknowledged();
      await eventually(async () =>
        (await acknowledged()).every((count, at) => count > before[at] + 3),
      ).toBe(true);
    };
    for (const [at, page] of pages.entries())
      await page.evaluate((name) => {
        Object.assign(globalThis, { done: [], isWriting: true });
        globalThis.writing = (async () => {
          while (isWriting) {
            const { id, body } = await app.Note.create({ body: `${name}-${done.length}` });
            if (!app.notes.get().some((note) => note.id === id)) globalThis.unseen = body;
            done.push(body);
          }
        })();
      }, at);
    for (let round = 0; round < 2; round++) {
      await someMore();
      await fault();
    }
    await someMore();
    const written = await Promise.all(
      pages.map((page) => page.evaluate(() => ((isWriting = false), writing.then(() => done)))),
    );
    const rows = await stored();
    expect(rows.toSorted()).toEqual(written.flat().sort());
    for (const page of pages) {
      await eventually(page.rows).toEqual(rows);
      expect(page.problems).toEqual([]);
    }
    return pages;
  }

  async function onPostgres(fault) {
    const url = await cluster.createDatabase();
    const listening = await startProxy(cluster.port);
    const env = {
      DATABASE_URL: url,
      DATABASE_LISTEN_URL: url.replace(`:${cluster.port}`, `:${listening.port}`),
    };
    // Together, so that both find an empty database.
    const apps = await Promise.all([project.serve('start', env), project.serve('start', env)]);
    const network = await startProxy(...apps.map(portOf));
    const pages = await Promise.all([...apps, network].map((one) => openPage(browser, one.url)));
    const psql = (text) => cluster.psql(url, text);
    const stored = async () => (await psql('select body from notes order by id')).split('\n');
    await underWrites(pages, () => fault({ apps, env, psql, network, listening }), stored);
    // Nobody writes or asks now, so only a working listener, or its polling, can bring this.
    await psql(
      "set session_replication_role = replica; update notes set body = 'from psql' where id = (select min(id) from notes)",
    );
    for (const page of pages)
      await eventually(async () => (await page.rows())[0]).toBe('from psql');
    return {
      apps,
      unseen: await Promise.all(pages.map((page) => page.evaluate(() => globalThis.unseen))),
    };
  }

  async function killAndStart(apps, env) {
    apps[0].child.kill('SIGKILL');
    await apps[0].ended;
    apps[0] = await project.serve('start', env, portOf(apps[0]));
  }

  it('two apps show a page its own write, whichever took it', async () => {
    expect((await onPostgres(() => {})).unseen).toEqual([undefined, undefined, undefined]);
  });

  it('an app is killed', () => onPostgres(({ apps, env }) => killAndStart(apps, env)));

  it('PostgreSQL crashes and restarts', () =>
    onPostgres(() => cluster.crash().then(cluster.start)));

  it("the listeners' connections are cut", async () => {
    const { unseen } = await onPostgres(({ psql }) =>
      eventually(() =>
        psql(
          "select bool_or(pg_terminate_backend(pid)) from pg_stat_activity where application_name = 'sconce listener'",
        ),
      ).toBe('t'),
    );
    expect(unseen).toEqual([undefined, undefined, undefined]);
  });

  it("the listeners' connections fall silent", async () => {
    const { apps, unseen } = await onPostgres(({ listening }) => (listening.isSilent = true));
    expect([apps[0].output, unseen]).toEqual([
      expect.stringContaining('DATABASE_LISTEN_URL'),
      [undefined, undefined, undefined],
    ]);
  });

  it('sockets are dropped', () => onPostgres(({ network }) => network.cut()));

  it('an app on the embedded database is killed', async () => {
    await copyEmptyData(join(project.folder, '.sconce/data'));
    const apps = [await project.serve('start')];
    const pages = [await openPage(browser, apps[0].url), await openPage(browser, apps[0].url)];
    await underWrites(
      pages,
      () => killAndStart(apps, {}),
      () => pages[0].evaluate(async () => (await app.Note.list()).map(({ body }) => body)),
    );
  });
});
