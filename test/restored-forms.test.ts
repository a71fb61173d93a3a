// A person types, follows a link and goes back to a page that Chromium has not cached.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { launchChromium } from './support/browser.js';
import { testedBuild } from './support/tested-build.mjs';

const source = `
  import { bind, html, mount, signal } from 'sconce';
  import 'sconce/elements/field';
  const [name, town] = [signal(''), signal('')];
  mount(
    html\`
      <input aria-label="Name" \${bind(name)}>
      <sconce-field label="Town" \${bind(town)}></sconce-field>
      <output>\${name} \${town}</output>
      <a href="/away">Away</a>
    \`,
    document.body,
  );`;

let browser;

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(() => browser?.close());

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    write: false,
    conditions: [testedBuild],
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}

/** Opens a page with `body`, which is never cached. It has `script` as /app.js. */
async function open(script, body) {
  const server = createServer(({ url }, response) => {
    if (url === '/app.js') {
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    } else if (url !== '/endless.png') {
      response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' });
      response.end(url === '/' ? `<!doctype html><body>${body}` : 'Gone');
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close().closeAllConnections();
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'domcontentloaded' });
  return page;
}

async function leaveAndReturn(page) {
  await page.evaluate(() => (window.isFirstVisit = true));
  await page.getByText('Away').click();
  await page.getByText('Gone').waitFor();
  await page.goBack({ waitUntil: 'domcontentloaded' });
}

it.each([
  ['a classic script', 'text/javascript'],
  ['a module', 'module'],
])('gives restored text to the signals of %s while an image is loading', async (_name, type) => {
  const page = await open(
    await bundle(source),
    `<script type="${type}" src="/app.js"></script><img src="/endless.png">`,
  );
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByRole('textbox', { name: 'Town' }).pressSequentially('Lima');
  await leaveAndReturn(page);

  await expect.poll(() => page.getByLabel('Name').inputValue(), { timeout: 5000 }).toBe('Ada');
  await expect.poll(() => page.locator('output').textContent(), { timeout: 5000 }).toBe('Ada Lima');
  expect(await page.evaluate(() => [window.isFirstVisit, document.readyState])).toEqual([
    undefined,
    'interactive',
  ]);
});

it('makes a one-way binding and its control agree', async () => {
  const oneWay = await bundle(`
    import { computed, html, mount, signal } from 'sconce';
    // No option has the town yet.
    const [name, agrees, size, town] = [signal(''), signal(false), signal('S'), signal('Lima')];
    const choice = (value) => html\`
      <input type="radio" name="size" aria-label=\${value} .checked=\${computed(() => size.get() === value)} @input=\${() => size.set(value)}>\`;
    mount(
      html\`
        <input aria-label="Name" .value=\${name} @input=\${(event) => name.set(event.target.value)}>
        <input aria-label="Agree" type="checkbox" .checked=\${agrees} @change=\${(event) => agrees.set(event.target.checked)}>
        <input aria-label="Note" .value=\${'first'}>
        <select .value=\${town} @input=\${(event) => town.set(event.target.value)}></select>
        \${choice('L')}\${choice('S')}
        <output>\${name} \${agrees} \${size} \${town}</output>
        <a href="/away">Away</a>
      \`,
      document.body,
    );`);
  const page = await open(oneWay, '<script src="/app.js"></script>');
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByLabel('Agree').check();
  await page.getByLabel('Note').fill('typed');
  await page.getByLabel('L', { exact: true }).check();
  await leaveAndReturn(page);
  await page.waitForLoadState();

  // A listener for `change` hears nothing, so there the signal wins.
  await expect.poll(() => page.locator('output').textContent()).toBe('Ada false L Lima');
  const shown = await page
    .locator('input')
    .evaluateAll((inputs) =>
      inputs.map((input) => (input.type === 'text' ? input.value : input.checked)),
    );
  expect(shown).toEqual(['Ada', false, 'typed', true, false]);
});

it.each([
  ['mounted', (view) => `mount(${view}, document.body)`],
  [
    'in a light-DOM component',
    (view) =>
      `define('x-form', class extends Component({ shadow: false }) { render = () => ${view} })`,
  ],
])(
  'gives restored values to the listeners of every kind of one-way binding, %s',
  async (_how, start) => {
    const view = `html\`
    <input aria-label="live" .value=\${computed(() => live(values.live.get()))} @input=\${take('live')}>
    <input aria-label="modifier" \${properties({ value: values.modifier })} @input=\${take('modifier')}>
    <input aria-label="attribute" value=\${''} @input=\${take('attribute')}>
    \${repeat([1], () => html\`<input aria-label="repeat" .value=\${values.repeat} @input=\${take('repeat')}>\`)}
    <input aria-label="number" type="number" .valueAsNumber=\${values.number} @input=\${take('number', 'valueAsNumber')}>
    <input aria-label="box" type="checkbox" ?checked=\${values.box} @input=\${take('box', 'checked')}>
    <select aria-label="choice" @input=\${take('choice')}>
      \${['a', 'b'].map((name) => html\`<option .selected=\${computed(() => values.choice.get() === name)}>\${name}</option>\`)}
    </select>
    <input aria-label="default" value=\${signal('first')}>
    <output>\${() => Object.values(values).map((each) => each.get()).join(' ')}</output>
    <a href="/away">Away</a>\``;
    const script = await bundle(`
    import { live } from 'lit-html/directives/live.js';
    import { repeat } from 'lit-html/directives/repeat.js';
    import { Component, computed, define, html, mount, properties, signal } from 'sconce';
    const first = { live: '', modifier: '', attribute: '', repeat: '', number: 1, box: false, choice: 'a' };
    const values = Object.fromEntries(Object.entries(first).map(([name, value]) => [name, signal(value)]));
    const take = (name, property = 'value') => (event) => values[name].set(event.target[property]);
    ${start(view)};`);
    const page = await open(script, '<x-form></x-form><script src="/app.js"></script>');
    for (const name of ['live', 'modifier', 'attribute', 'repeat', 'default']) {
      await page.getByLabel(name).pressSequentially(name);
    }
    await page.getByLabel('number').fill('5');
    await page.getByLabel('box').check();
    await page.getByLabel('choice').selectOption('b');
    const typed = await page.getByLabel('default').inputValue();
    await leaveAndReturn(page);
    await page.waitForLoadState();

    await expect
      .poll(() => page.locator('output').textContent())
      .toBe('live modifier attribute repeat 5 true b');
    const shown = await page
      .locator('input, select')
      .evaluateAll((all) =>
        all.map((each) => (each.type === 'checkbox' ? each.checked : each.value)),
      );
    expect(shown.join(' ')).toBe(`live modifier attribute repeat 5 true b ${typed}`);
  },
);

it('shows the signal again in a ready-made control whose listener has not taken the restored value', async () => {
  const script = await bundle(`
    import { html, mount, signal } from 'sconce';
    import 'sconce/elements/field';
    const town = signal('Lima');
    window.heard = [];
    mount(
      html\`<sconce-field label="Town" .value=\${town} @input=\${({ target }) => heard.push(target.value)}></sconce-field>
        <a href="/away">Away</a>\`,
      document.body,
    );`);
  const page = await open(script, '<script src="/app.js"></script>');
  await page.getByRole('textbox').fill('Oslo');
  await leaveAndReturn(page);
  await expect.poll(() => page.evaluate(() => window.heard[0])).toBe('Oslo');
  await expect.poll(() => page.getByRole('textbox').inputValue()).toBe('Lima');
});

it('follows a later radio button, and shows plain values again that wait for change', async () => {
  const script = await bundle(`
    import { computed, html, mount, signal } from 'sconce';
    const [size, name, town] = [signal('S'), signal('Ada'), signal('Lima')];
    const choice = (value) => html\`
      <input type="radio" name="size" aria-label="Size \${value}" .checked=\${computed(() => size.get() === value)} @input=\${() => size.set(value)}>\`;
    const option = (value) => html\`<option .selected=\${town.get() === value}>\${value}</option>\`;
    mount(
      () => html\`
        \${choice('S')}\${choice('L')}
        <input aria-label="Name" .value=\${name.get()} @change=\${(event) => name.set(event.target.value)}>
        <select aria-label="Town" @change=\${(event) => town.set(event.target.value)}>\${['Lima', 'Oslo'].map(option)}</select>
        <output>\${size} \${name} \${town}</output>
        <a href="/away">Away</a>
      \`,
      document.body,
    );`);
  const page = await open(script, '<script src="/app.js"></script>');
  await page.getByLabel('Size L').check();
  await page.getByLabel('Name').fill('Bo');
  await page.getByLabel('Town').selectOption('Oslo');
  await leaveAndReturn(page);
  await page.waitForLoadState();

  await expect.poll(() => page.locator('output').textContent()).toBe('L Ada Lima');
  expect([
    await page.getByLabel('Size L').isChecked(),
    await page.getByLabel('Name').inputValue(),
    await page.getByLabel('Town').inputValue(),
  ]).toEqual([true, 'Ada', 'Lima']);
});
