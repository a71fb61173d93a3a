// Live data as a page sees it: a built app on the embedded database, in Chromium.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { edit, writeFiles } from '../support/command.js';
import { copyEmptyData } from '../support/databases.js';
import { eventually } from '../support/live-client.js';
import { createProject, openPage, startProxy } from '../support/live-project.js';

const SLOW = { timeout: 90_000 };
const project = createProject();
const { folder } = project;
let browser;

beforeAll(async () => {
  browser = await launchChromium();
  writeFiles(folder, { 'vite.config.js': 'export default { build: { sourcemap: true } };' });
  expect((await project.run(['build'])).output).toContain('The build is in dist/');
});
afterEach(project.restore);
afterAll(async () => {
  await browser?.close();
  project.remove();
});

async function serve(command = 'start') {
  const data = fs.mkdtempSync(join(folder, '.sconce/data-'));
  await copyEmptyData(data);
  return project.serve(command, { SCONCE_DATA: data });
}

const create = (page, ...bodies) =>
  page.evaluate((all) => Promise.all(all.map((body) => app.Note.create({ body }))), bodies);

describe('a page', SLOW, () => {
  it('comes with its rows, goes live without touching them, and leaves unchanged rows alone', async () => {
    const { url } = await serve();
    const writer = await openPage(browser, url);
    await create(writer, 'one', '</script><b>');
    const requests = [];
    const page = await openPage(browser, url, (early) => {
      early.on('request', (request) => request.method() === 'POST' && requests.push(request.url()));
      return early.addInitScript(() => {
        globalThis.removed = [];
        new MutationObserver((records) =>
          removed.push(
            ...records.flatMap((one) => [...one.removedNodes].map((node) => node.nodeName)),
          ),
        ).observe(document, { childList: true, subtree: true });
      });
    });
    expect(await page.rows()).toEqual(['one', '</script><b>']);
    await create(writer, 'three');
    await writer.evaluate(() => app.Note.save({ id: 1, body: 'first' }));
    await eventually(page.rows).toEqual(['first', '</script><b>', 'three']);
    expect(
      await page.evaluate(() => [app.state.rowRuns, removed.filter((name) => /UL|LI/.test(name))]),
    ).toEqual([4, []]);
    expect([requests, page.problems]).toEqual([[], []]);
  });

  it('shows its own write when the promise resolves, in order, with or without a socket', async () => {
    const { url } = await serve();
    const pages = [
      await openPage(browser, url),
      await openPage(browser, url, (page) => page.routeWebSocket(/./, (socket) => socket.close())),
    ];
    for (const page of pages) {
      const seen = await page.evaluate(async () => {
        const last = () =>
          [
            app.notes.get().at(-1).body,
            document.querySelector('li:last-of-type').textContent,
          ].join();
        const all = [];
        for (const body of 'abcdefgh') all.push(await app.Note.create({ body }).then(last));
        const { id } = app.notes.get().at(-1);
        await Promise.all([...'123456789'].map((body) => app.Note.save({ id, body })));
        return [...all, last()];
      });
      expect(seen).toEqual([...'abcdefgh9'].map((body) => `${body},${body}`));
    }
  });

  it('gets values and errors as they are, and shares identical reads and watches', async () => {
    const [sent, posts] = [[], []];
    const page = await openPage(browser, (await serve()).url, (early) => {
      early.on('websocket', (socket) =>
        socket.on('framesent', ({ payload }) => sent.push(payload)),
      );
      early.on('request', (request) => posts.push(request.url()));
    });
    const results = await page.evaluate(async () => {
      const input = [new Date(5), 2n ** 70n, new Map([[1, new Uint8Array([7])]])];
      const [[date, big, map]] = await Promise.all([app.echo(input), app.echo(input)]);
      const error = await app.refuse().catch((cause) => cause);
      const watches = [1, 2, 3].map(() => app.watch(app.Note.fetch, 77));
      await new Promise((resolve) =>
        app.effect(() => void (watches.every((one) => !one.loading.get()) && resolve())),
      );
      const unsendable = await app.echo({ a() {} }).catch(String);
      return [
        date.getTime(),
        big,
        map.get(1)[0],
        error instanceof app.CallError,
        error.code,
        error.data.left,
        unsendable,
      ];
    });
    expect(results).toEqual([
      5,
      2n ** 70n,
      7,
      true,
      'full',
      0n,
      expect.stringContaining('input.a of data/notes/echo'),
    ]);
    expect(posts.filter((url) => url.endsWith('/_sconce/call/data/notes/echo'))).toHaveLength(1);
    expect(sent.filter((text) => text.includes('Note.fetch'))).toHaveLength(1);
  });

  it('stops a watch that it has left, shows it from its cache at once, and brings it up to date', async () => {
    const sent = [];
    const page = await openPage(browser, (await serve()).url, (early) =>
      early.on('websocket', (socket) =>
        socket.on('framesent', ({ payload }) => sent.push(payload)),
      ),
    );
    await create(page, 'old');
    await page.evaluate(() => app.list.set('b'));
    await eventually(() => sent.some((text) => text.includes('"stop"'))).toBe(true);
    await create(page, 'new');
    expect(
      await page.evaluate(
        () => (app.list.set('a'), app.flush(), document.querySelector('ul').innerText),
      ),
    ).toBe('old');
    await eventually(page.rows).toEqual(['old', 'new']);
    const before = sent.length;
    await page.evaluate(() => app.notes.refetch());
    await eventually(() => sent.slice(before).join()).toMatch(/Note\.list.*true]/);
  });

  it('becomes the new user, in every tab, when a mutation sets a cookie', async () => {
    const { url } = await serve();
    const page = await openPage(browser, url);
    const tab = await page.context().newPage();
    await tab.goto(url);
    await tab.getByText('open').waitFor();
    expect(
      await page.evaluate(() =>
        app.signIn('ada').then(() => document.querySelector('#user').textContent),
      ),
    ).toBe('ada');
    await tab.getByText('ada').waitFor();
    await page.evaluate(() => ((document.cookie = 'name=bob'), app.reconnect()));
    expect(await page.textContent('#user')).toBe('bob');
  });

  it('becomes the new user before it rejects, when a mutation that refuses sets a cookie', async () => {
    const page = await openPage(browser, (await serve()).url);
    const refused = () =>
      app.signIn('guest').catch(({ code }) => [code, document.querySelector('#user').textContent]);
    expect(await page.evaluate(refused)).toEqual(['closed', 'guest']);
  });

  it('writes once when the answer is lost on the way', async () => {
    const proxy = await startProxy(new URL((await serve()).url).port);
    const page = await openPage(browser, proxy.url);
    let losses = 3;
    proxy.cutsAt = (answer) => answer.includes('vnd.sconce') && losses-- > 0;
    expect(await create(page, 'once')).toEqual([{ id: 1, list: 'a', body: 'once' }]);
    expect([losses, await page.rows()]).toEqual([-1, ['once']]);
  });

  it('waits longer after each failure to connect, and not as long as other pages', async () => {
    const { url } = await serve();
    const waitsOf = async () => {
      const page = await openPage(browser, url, async (early) => {
        await early.routeWebSocket(/./, (socket) => socket.close());
        // Each wait for another try is recorded, and skipped.
        await early.addInitScript(() => {
          const real = setTimeout;
          globalThis.waits = [];
          globalThis.setTimeout = (act, delay) =>
            real(act, delay % 1 && waits.length < 8 ? (waits.push(delay), 0) : delay);
        });
      });
      await eventually(() => page.evaluate(() => waits.length)).toBe(8);
      return page.evaluate(() => waits);
    };
    const [one, other] = [await waitsOf(), await waitsOf()];
    expect(one.map((wait, at) => Math.ceil((2 * wait) / Math.min(10_000, 250 * 2 ** at)))).toEqual(
      Array(8).fill(2),
    );
    expect(one).not.toEqual(other);
  });

  it('posts a form and shows its field errors, with script and without', async () => {
    const { url } = await serve();
    for (const javaScriptEnabled of [true, false]) {
      const page = await browser.newPage({ javaScriptEnabled });
      onTestFinished(() => page.close());
      await page.goto(`${url}other`);
      if (javaScriptEnabled) await page.getByText('open').waitFor();
      let loads = 0;
      page.on('load', () => loads++);
      for (const text of ['"><b>long', 'still long']) {
        await page.fill('input', text);
        await Promise.all([page.waitForResponse(/call/), page.press('input', 'Enter')]);
        await page.getByText('Too long.').waitFor();
        await eventually(() => page.inputValue('input')).toBe(text);
      }
      await page.fill('input', String(javaScriptEnabled));
      await page.press('input', 'Enter');
      await page.locator('li', { hasText: String(javaScriptEnabled) }).waitFor();
      await eventually(async () => [
        page.url(),
        await page.inputValue('input'),
        await page.textContent('output'),
        loads > 0,
      ]).toEqual([`${url}other`, '', '', !javaScriptEnabled]);
    }
  });

  it("clears a form's errors at a reset, and follows its location through the router", async () => {
    const page = await openPage(browser, (await serve()).url);
    await page.fill('input', 'too long');
    await page.press('input', 'Enter');
    await page.getByText('Too long.').waitFor();
    await page.getByText('Clear').click();
    await page.getByText('Too long.').waitFor({ state: 'hidden' });
    await page.evaluate(() => (globalThis.isSamePage = true));
    await page.fill('input', 'away');
    await page.press('input', 'Enter');
    await page.getByText('Lost').waitFor();
    expect(await page.evaluate(() => globalThis.isSamePage)).toBe(true);
  });

  it('hydrates the answer to a form that was posted before its script ran', async () => {
    const { url } = await serve();
    const page = await openPage(browser, `${url}other`);
    await page.fill('input', 'too long');
    await Promise.all([page.waitForEvent('load'), page.evaluate(() => document.forms[0].submit())]);
    await page.getByText('open').waitFor();
    expect([
      page.url(),
      await page.textContent('output'),
      await page.inputValue('input'),
      page.problems,
    ]).toEqual([`${url}other`, 'Too long.', 'too long', []]);
  });

  it('has a server that says so when its build is replaced', async () => {
    const server = await serve();
    expect(server.output).not.toContain('Restart the server');
    await project.run(['build']);
    await eventually(() => server.output).toMatch(/dist has changed.*Restart the server/);
  });

  it('survives a deploy', async () => {
    await copyEmptyData(join(folder, '.sconce/data'));
    const old = await project.serve('start');
    const page = await openPage(browser, old.url);
    await create(page, 'before');
    old.child.kill();
    expect((await old.ended).code).toBe(0);
    await page.getByText('offline').waitFor();
    const write = create(page, 'during');
    edit(
      folder,
      'src/data/notes.server.ts',
      'export const Note',
      'export const first = action({ run() {} });\nexport const Note',
    );
    edit(
      folder,
      'src/data/notes.server.ts',
      'body: column.text()',
      'body: column.text(), stars: column.integer({ default: 3 })',
    );
    await project.run(['build']);
    await project.serve('start', {}, Number(new URL(old.url).port));
    expect(await write).toMatchObject([{ stars: 3 }]);
    expect(await page.rows()).toEqual(['before', 'during']);
  });
});

describe('server files', SLOW, () => {
  it('leave nothing of theirs in dist/client, source maps included', () => {
    const files = fs.readdirSync(join(folder, 'dist/client/assets'));
    const text = files
      .map((name) => fs.readFileSync(join(folder, 'dist/client/assets', name), 'utf8'))
      .join();
    expect(files.join()).toContain('.map');
    expect(text).toContain('data/notes/Note');
    expect(text).not.toMatch(/kept-on-the-server|No room|maxLength\(5|column\.text/);
  });

  it.for([
    [
      "import { SECRET } from './all.server.js'; console.log(SECRET);",
      /src\/app.ts imports "SECRET" from src\/all.server.ts/,
    ],
    [
      "import { Notes } from './all.server.js'; console.log(Notes);",
      /nothing of that name. Did you mean "Note"\?/,
    ],
    ["import * as all from './data/notes.server'; console.log(all.SECRET);", /imports "SECRET"/],
    [
      "export { default as auth } from './auth.server.js';",
      /imports "default" from src\/auth.server.ts/,
    ],
    [
      "import text from './data/notes.server.ts?raw'; console.log(text);",
      /would put a server file/,
    ],
    [
      "console.log(new URL('./data/notes.server.ts', import.meta.url));",
      /would put .*notes.server.ts/,
    ],
    ["new Worker(new URL('./worker.ts', import.meta.url));", /imports "SECRET"/],
    [
      "import { sql } from 'sconce/data'; console.log(sql);",
      /imports sconce\/data, which runs only on the server/,
    ],
  ])('fail the build at %s', async ([code, message]) => {
    writeFiles(folder, {
      'src/worker.ts': "import { SECRET } from './all.server.js'; postMessage(SECRET);",
    });
    fs.appendFileSync(join(folder, 'src/app.ts'), code);
    expect(await project.run(['build'])).toEqual({
      code: 1,
      output: expect.stringMatching(message),
    });
  });

  it.for(['--static', '--client'])('make %s say that the app needs a server', async (flag) => {
    expect(await project.run(['build', flag])).toEqual({
      code: 1,
      output: expect.stringContaining('needs a server, since its pages call src/all.server.ts'),
    });
  });

  it('are not given out by the development server, which follows their edits', async () => {
    const server = await serve('dev');
    const page = await openPage(browser, server.url);
    await create(page, 'one');
    for (const end of ['', '?raw', '?import&raw', '?inline', '.map', '/', '?t=1'])
      for (const headers of [{}, { 'sec-fetch-dest': 'document' }, { accept: 'text/html' }]) {
        const text = await (
          await fetch(`${server.url}src/data/notes.server.ts${end}`, { headers })
        ).text();
        expect(text + Buffer.from(/base64,(.*)/.exec(text)?.[1] ?? '', 'base64')).not.toContain(
          'kept-on-the-server',
        );
      }
    for (const path of [
      '.sconce/data/pglite-version',
      `@fs${folder}/%2Esconce/data/pglite-version`,
      'dist/server/bundle.js',
    ])
      expect((await fetch(server.url + path)).status).toBe(403);

    edit(folder, 'src/data/notes.server.ts', "'nobody'", "'a stranger'");
    await page.getByText('a stranger').waitFor();
    edit(folder, 'src/data/notes.server.ts', 'body: column.text()', 'words: column.text()');
    await page.getByText('notes.body is in the database but not in the model').waitFor();
    project.restore();
    await page.locator('li', { hasText: 'one' }).waitFor();
  });
});
