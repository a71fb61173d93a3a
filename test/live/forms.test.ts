// Forms in Chromium, with script and without, under a base path and a strict security policy.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'devalue';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../support/browser.js';
import { copyEmptyData } from '../support/databases.js';
import { eventually } from '../support/live-client.js';
import { createProject } from '../support/live-project.js';

const SLOW = { timeout: 90_000 };
const project = createProject();
const { folder } = project;
let browser;

beforeAll(async () => {
  fs.cpSync(join(root, 'test/live/forms-app'), folder, { recursive: true });
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  project.remove();
});

/** The development server, since only it warns where hydration disagrees with the server. */
async function serve(env = {}) {
  const data = fs.mkdtempSync(join(folder, 'data-'));
  await copyEmptyData(data);
  const { url } = await project.serve('dev', { SCONCE_DATA: data, ...env });
  return new URL('/shop/', url).href;
}

async function open(url, javaScriptEnabled) {
  const page = await browser.newPage({ javaScriptEnabled });
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (/\[[a-z-]+]$|Content.Security/.test(message.text())) problems.push(message.text());
  });
  const whenLive = () => javaScriptEnabled && page.getByText('Live').waitFor();
  await page.goto(url);
  await whenLive();
  /** Posts the first form as a page load, as happens before script has run. Gives the answer's text. */
  async function postNatively() {
    const [response] = await Promise.all([
      page.waitForResponse(/_sconce\/call/),
      page.waitForEvent('load'),
      javaScriptEnabled ? page.evaluate(() => document.forms[0].submit()) : page.click('button'),
    ]);
    await whenLive();
    return response.text();
  }
  return Object.assign(page, { problems, postNatively });
}

async function fill(page, values) {
  for (const [name, text] of Object.entries(values)) await page.fill(`[name=${name}]`, text);
}

const TYPED = { name: 'too long', password: ' open sesame', card: '4000-secret', city: 'Oslo' };

describe('a refused form', SLOW, () => {
  it('gets back only what its view reads, however late, and hydrates', async () => {
    const url = await serve({ ORDER: 'out-of-order' });
    const page = await open(`${url}account/join`, true);
    await fill(page, { ...TYPED, street: 'High Street' });
    await page.check('[name=news]');
    expect(await page.postNatively()).not.toMatch(/sesame|4000-secret/);
    expect([
      await page.inputValue('[name=name]'),
      await page.inputValue('[name=street]'),
      await page.textContent('#city'),
      await page.isChecked('[name=news]'),
      await page.textContent('#weak'),
      page.problems,
    ]).toEqual([
      'too long',
      'High Street',
      'Oslo',
      true,
      expect.stringContaining('received "…"'),
      [],
    ]);

    const spread = await open(`${url}spread`, true);
    await fill(spread, { name: 'too long', password: 'sesame 1' });
    expect(await spread.postNatively()).not.toContain('sesame');
    expect([await spread.inputValue('[name=name]'), spread.problems]).toEqual(['too long', []]);

    const plain = await fetch(`${url}_sconce/call/forms/join`, {
      method: 'POST',
      body: new URLSearchParams(TYPED),
    });
    expect(await plain.text()).toMatch(/^(?![^]*(sesame|4000-secret))[^]*Not saved[^]*Too long/);
  });

  it.for([
    ['without script', false, {}],
    ['with script', true, {}],
    ['with script, under a policy without its nonce', true, { SCRIPTS: "'self'" }],
  ])('behaves as its own page does, %s', async ([, hasScript, env]) => {
    const url = await serve(env);
    const own = `${url}account/join?step=1`;
    const page = await open(own, hasScript);
    async function refuse() {
      await fill(page, TYPED);
      await page.postNatively();
      expect([await page.textContent('#url'), await page.textContent('output')]).toEqual([
        '/account/join?step=1',
        'Too long.',
      ]);
    }
    await refuse();
    await refuse();
    expect(await page.$eval('img', (image) => image.naturalWidth)).toBe(40);
    expect(page.url() === own).toBe(hasScript);
    for (const name of ['Jump', 'Inner jump']) {
      await page.getByRole('link', { name, exact: true }).click();
      await page.locator('#end:target').waitFor();
      expect(await page.textContent('output')).toBe('Too long.');
    }
    await page.reload();
    expect(await page.textContent('#url')).toBe('/account/join?step=1');
    // As from the address bar, or a bookmark.
    expect((await fetch(page.url(), { headers: { accept: 'text/html' } })).url).toBe(own);

    for (const [name, target] of [
      ['Terms', `${url}account/terms`],
      ['Next', `${url}account/join?step=2`],
      ['Find', `${url}account/join?q=1`],
      ['Other', own],
    ]) {
      await page.goto(own);
      await refuse();
      await page.getByText(name, { exact: true }).click();
      await eventually(() => page.url()).toBe(target);
      if (name === 'Other') await page.getByText('Too long.').waitFor({ state: 'hidden' });
    }
    expect(page.problems).toEqual([]);
  });
});

describe('a form for a model', SLOW, () => {
  async function call(url, name, input?) {
    const headers = { 'content-type': 'application/vnd.sconce+json' };
    const options = { method: 'POST', headers, body: stringify(input) };
    return parse(await (await fetch(`${url}_sconce/call/forms/${name}`, options)).text()).value;
  }

  it.for([true, false])(
    'stores its checkboxes and its file, with script: %s',
    async (hasScript) => {
      const url = await serve();
      const photo = new Uint8Array([0, 13, 10, 255]);
      const boxes = (isOn) => ({
        inside: isOn,
        late: isOn,
        outside: isOn,
        paired: isOn,
        stars: isOn ? 5 : 0,
      });
      async function send(path, isOn, hasFile = false) {
        const page = await open(url + path, hasScript);
        for (const box of await page.locator('[type=checkbox]:enabled').all())
          await box.setChecked(isOn);
        if (hasFile) {
          const file = { name: 'a.png', mimeType: 'image/png', buffer: Buffer.from(photo) };
          await page.setInputFiles('[type=file]', file);
        }
        const [response] = await Promise.all([
          page.waitForResponse(/_sconce\/call/),
          page.click('button'),
        ]);
        expect([response.status() < 400, page.problems]).toEqual([true, []]);
        return (await call(url, 'Task.list')).at(-1);
      }
      const untouched = { disabled: true, lacking: true, photo };
      expect(await send('create', false, true)).toMatchObject({ ...boxes(false), ...untouched });
      expect(await send('save', true)).toMatchObject({ ...boxes(true), ...untouched });
      expect(await send('save', false)).toMatchObject({ ...boxes(false), ...untouched });
      expect(await send('create', true)).toMatchObject({ ...boxes(true), photo: null });
      expect(await send('by-hand', false, true)).toMatchObject({
        inside: false,
        lacking: true,
        photo,
      });
    },
  );
});

describe('forms that share a submission', SLOW, () => {
  it('each post once, reset by themselves, and keep the error of another', async () => {
    const page = await open(`${await serve()}rows`, true);
    const held = [];
    await page.route(/call\/forms\/rename/, (route) => void held.push(route));
    async function answerNext() {
      await eventually(() => held.length).toBe(1);
      await held.pop().continue();
    }
    async function submit(id, text) {
      await page.fill(id, text);
      await page.press(id, 'Enter');
    }
    const shows = (text) => eventually(() => page.textContent('output')).toBe(text);
    const values = () => Promise.all(['#a', '#b', '#c'].map((id) => page.inputValue(id)));

    await submit('#a', 'A');
    await page.press('#a', 'Enter');
    await submit('#b', 'B');
    await page.fill('#b', 'Later');
    await answerNext();
    await shows('A||true');
    await answerNext();
    await shows('AB||false');
    expect(await values()).toEqual(['', 'Later', '']);

    await submit('#a', 'Far too long');
    await submit('#c', 'C');
    await answerNext();
    await answerNext();
    await shows('ABC|Too long.|false');
    expect(await values()).toEqual(['Far too long', 'Later', '']);

    await submit('#c', 'D');
    await answerNext();
    await shows('ABCD||false');
    const titles = await page.evaluate(async () => (await Task.list()).map(({ title }) => title));
    expect([titles, page.problems]).toEqual([['A', 'B', 'C', 'D'], []]);
  });
});

describe('a form whose submission is made again when its row changes', SLOW, () => {
  const FIELD = 'input:not([type=hidden])';

  async function openRows(kind) {
    const page = await open(`${await serve()}own/${kind}`, true);
    const shows = (...texts) =>
      eventually(() => page.locator('output').allTextContents()).toEqual(texts);
    const add = (title) => page.evaluate((title) => Task.create({ title }), title);
    async function submit(text) {
      await page.locator(FIELD).first().fill(text);
      await page.locator(FIELD).first().press('Enter');
    }
    await add('A');
    await shows('A||false');
    return { page, shows, add, submit };
  }

  it.each(['plain', 'view', 'mutation', 'last-view'])(
    'keeps its post and its error: %s',
    async (kind) => {
      const { page, shows, submit } = await openRows(kind);
      // As another visitor would. The page's own writes would wait for the post that is held.
      const other = await open(page.url(), true);
      const retitle = (title) => other.evaluate((title) => Task.save({ id: 1, title }), title);
      const held = [];
      await page.route(/_sconce\/call\/.*(save|rename)/, (route) => void held.push(route));

      await submit('Far too many');
      await eventually(() => held.length).toBe(1);
      await retitle('B');
      await shows('B||true');
      await page.press(FIELD, 'Enter');
      await held[0].continue();
      await shows('B|refused|false');
      await retitle('C');
      await shows('C|refused|false');
      expect([await page.inputValue(FIELD), held.length]).toEqual(['Far too many', 1]);

      await page.evaluate(() => document.forms[0].reset());
      await shows('C||false');
      expect(page.problems).toEqual([]);
    },
  );

  it.each([
    ['plain', ['A|refused|false', 'B||false']],
    ['last-view', ['B||false']],
    ['last-mutation', ['B||false']],
  ])('gives its error to no other row: %s', async (kind, outputs) => {
    const { shows, add, submit } = await openRows(kind);
    await submit('Far too many');
    await shows('A|refused|false');
    await add('B');
    await shows(...outputs);
  });
});

describe('a stored "__proto__" key', SLOW, () => {
  it("comes with the page as a call gives it, and changes no object's prototype", async () => {
    const url = await serve();
    const meta = '{"a":[{"__proto__":null}],"__proto__":{"isAdmin":true},"__proto___":"</script>"}';
    const body = new URLSearchParams({ meta });
    await fetch(`${url}_sconce/call/forms/Task.create`, { method: 'POST', body });
    const page = await open(`${url}meta`, true);
    const seen = await page.evaluate(async () => {
      const [[{ meta: served }], [{ meta: fresh }]] = [globalThis.seen[0], await Task.list()];
      const isPlain = Object.getPrototypeOf(served) === Object.prototype && !served.isAdmin;
      return [JSON.stringify(served), JSON.stringify(fresh), isPlain];
    });
    expect([seen, await page.textContent('#meta'), page.problems]).toEqual([
      [meta, meta, true],
      meta,
      [],
    ]);
  });
});
