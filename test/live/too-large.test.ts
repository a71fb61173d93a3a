// What can never get through must fail at once in a real browser, and hold nothing else up.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { copyEmptyData } from '../support/databases.js';
import { eventually } from '../support/live-client.js';
import { createProject, openPage } from '../support/live-project.js';

describe('in a browser', { timeout: 60_000 }, () => {
  let project, browser, app;

  beforeAll(async () => {
    project = createProject();
    const write = (name, text) => fs.writeFileSync(join(project.folder, 'src', name), text);
    write('options.server.ts', "export default { isolation: 'serializable' };");
    write(
      'isolation.server.ts',
      `import { mutation, sql } from 'sconce/data';
      export const show = mutation({ access: 'public', run: () => sql\`show transaction_isolation\` });`,
    );
    [browser] = await Promise.all([
      launchChromium(),
      project.run(['build']),
      copyEmptyData(join(project.folder, '.sconce/data')),
    ]);
  }, 180_000);
  beforeEach(async () => void (app = await project.serve('start')), 60_000);
  afterAll(async () => {
    await browser?.close();
    project.remove();
  });

  /** Starts a watch of a text of `size` characters, and then writes a note. */
  async function watchThenWrite(page, size, body) {
    await page.evaluate((length) => {
      const large = app.watch(app.echo, 'x'.repeat(length));
      app.effect(() => void (globalThis.failure = large.error.get()?.code));
    }, size);
    await eventually(() => page.evaluate(() => globalThis.failure)).toBe('too-large');
    await page.evaluate((text) => app.Note.create({ body: text }), body);
    expect(await page.rows()).toContain(body);
    expect(await page.locator('#connection').textContent()).toBe('open');
  }

  const writeLargeThenSmall = (page, size) =>
    page.evaluate(
      (length) =>
        Promise.all([
          app.Note.create({ body: 'x'.repeat(length) }).catch(({ code }) => code),
          app.Note.create({ body: 'small' }).then(({ body }) => body),
        ]),
      size,
    );

  it('a watch far over the limit fails, on a socket that stays open', async () => {
    let sockets = 0;
    const page = await openPage(browser, app.url, (one) => one.on('websocket', () => sockets++));
    await watchThenWrite(page, 5_000_000, 'after a large watch');
    expect(sockets).toBe(1);
  });

  it('a watch that a proxy refuses fails, and is not sent again', async () => {
    let refusals = 0;
    const page = await openPage(browser, app.url, (one) =>
      one.routeWebSocket(/_sconce/, (near) => {
        const far = near.connectToServer();
        near.onMessage((text) =>
          text.length > 5000 ? (refusals++, near.close({ code: 1009 })) : far.send(text),
        );
      }),
    );
    await watchThenWrite(page, 10_000, 'behind a proxy');
    expect(refusals).toBe(1);
  });

  it('a write far over the limit fails at its first try, and the next goes on', async () => {
    const page = await openPage(browser, app.url);
    let requests = 0;
    page.on('request', () => requests++);
    expect(await writeLargeThenSmall(page, 80_000_000)).toEqual(['too-large', 'small']);
    expect(requests).toBe(2);
  });

  it('a write over the limit fails even if its answer is cut off', async () => {
    const page = await openPage(browser, app.url);
    await page.route(/Note.create/, (route) =>
      route.request().postData()?.length > 1_000_000
        ? route.abort('connectionreset')
        : route.continue(),
    );
    expect(await writeLargeThenSmall(page, 1_100_000)).toEqual(['too-large', 'small']);
  });

  it('a form whose file is gone fails, and the next write goes on', async () => {
    const page = await openPage(browser, app.url);
    const file = join(project.folder, 'chosen.txt');
    fs.writeFileSync(file, 'Text');
    await page.locator('form').evaluate((form) => {
      form.enctype = 'multipart/form-data';
      form.append(Object.assign(document.createElement('input'), { type: 'file', name: 'file' }));
    });
    await page.locator('[type=file]').setInputFiles(file);
    fs.rmSync(file);
    await page.getByText('Add').click();
    expect(await page.evaluate(() => app.Note.create({ body: 'next' }))).toMatchObject({
      body: 'next',
    });
  });

  it('a mutation has the isolation of src/options.server.ts', async () => {
    const response = await fetch(`${app.url}_sconce/call/isolation/show`, {
      method: 'POST',
      headers: { 'content-type': 'application/vnd.sconce+json' },
      body: '-1',
    });
    expect(await response.text()).toContain('serializable');
  });
});
