import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { siteFiles } from '../scripts/manual/build-site.mjs';
import { readSamples } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';
import { eventually } from '../test/support/demo-page.js';
import { allowTimeForBuild, it } from '../test/support/manual-site.js';
import { runnableSamples } from './build/runnable-samples.mjs';

allowTimeForBuild();

const pages = readSamples(root);
const frameOf = (scope) => scope.locator('iframe').first().contentFrame();
const finished = (scope) =>
  scope.locator('[aria-busy=false] iframe').first().waitFor({ state: 'attached' });
const output = (page) => page.getByRole('log').first().locator('samp').allTextContents();
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).first().click();

async function replaceCode(editor, code) {
  await editor.press('ControlOrMeta+a');
  await editor.page().keyboard.insertText(code);
}

/** Opens the editors of a page's first sample, and returns a function that rewrites the first block. */
async function edit(page) {
  await press(page, 'Edit');
  await page.locator('.cm-content:focus').waitFor();
  await finished(page);
  return (code) => replaceCode(page.locator('.cm-content').first(), code);
}

it('runs the home page’s example, and loads the editor only on request', async ({ page, open }) => {
  const scripts = [];
  page.on(
    'request',
    (request) => /\/assets\/.*\.js$/.test(request.url()) && scripts.push(request.url()),
  );
  const hasLoaded = (text) =>
    scripts.some((url) =>
      readFileSync(join(siteFiles, url.split('/manual')[1]), 'utf8').includes(text),
    );
  const editorAndCompiler = () => [hasLoaded('cm-content'), hasLoaded('jsxPragma')];
  await open('/');
  await frameOf(page).getByRole('button', { name: '5 of 5' }).click();
  await eventually(() => frameOf(page).getByText('★').count()).toBe(5);
  await open('/components');
  await press(page, 'Run');
  await finished(page);
  expect(editorAndCompiler()).toEqual([false, false]);
  await edit(page);
  expect(editorAndCompiler()).toEqual([true, true]);
});

it('shows each element under the opening paragraph, without moving the page or the focus', async ({
  page,
  open,
}) => {
  const elements = readdirSync(join(root, 'elements'), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  for (const path of [
    ...elements.map(({ name }) => `/elements/${name}`),
    '/reference/elements/menu',
  ]) {
    await open(path);
    const preview = page.locator('h1 + p + live-sample');
    await finished(preview);
    const tag = `sconce-${path.split('/').at(-1)}`;
    await frameOf(preview)
      .locator('body')
      .evaluate((_body, name) => customElements.whenDefined(name).then(() => {}), tag);
    const overflow = await frameOf(preview)
      .locator('html')
      .evaluate((html) => html.scrollHeight - innerHeight);
    expect.soft(overflow, `${path} fits its frame`).toBe(0);
    const found = await page.evaluate(async () => {
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: 'layout-shift', buffered: true });
      const shift = observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
      return [scrollY, document.activeElement.localName, shift < 0.001];
    });
    expect(found, path).toEqual([0, 'body', true]);
  }
});

it('gives a dialog room in its frame', async ({ page, open }) => {
  await open('/elements/dialog');
  await finished(page);
  await frameOf(page).getByRole('button').first().click();
  const dialog = frameOf(page).locator('dialog');
  await dialog.waitFor();
  const isCut = (element) =>
    [element, ...element.querySelectorAll('*')].some(
      (one) => one.scrollHeight > one.clientHeight + 8,
    );
  expect(await dialog.evaluate(isCut)).toBe(false);
});

it('runs edits to each block, and restores them at Reset', async ({ page, open }) => {
  await open('/components');
  const write = await edit(page);
  const editors = page.locator('.cm-content');
  const original = await editors.allTextContents();
  const shown = await frameOf(page).locator('p').textContent();
  await write("const name: string = 'Ada';\ndocument.querySelector('h2')?.append(name);");
  await replaceCode(editors.nth(1), '<h2>Hello, </h2>');
  await frameOf(page).getByText('Hello, Ada').waitFor();
  await page.addScriptTag({ path: join(root, 'node_modules/axe-core/axe.min.js') });
  expect(await page.evaluate(async () => (await axe.run({ iframes: false })).violations)).toEqual(
    [],
  );
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(
    '<h2>Hello, </h2>',
  );
  await press(page, 'Reset');
  await frameOf(page).getByText(shown).waitFor();
  expect(await editors.allTextContents()).toEqual(original);
});

it('edits a named file, and the code of an example that is printed elsewhere', async ({
  page,
  open,
}) => {
  await open('/lazy-elements');
  await edit(page);
  await replaceCode(
    page.getByRole('textbox', { name: /\.ts$/ }),
    "console.log('Loaded');\nexport default class extends HTMLElement {}",
  );
  await eventually(() => output(page)).toEqual(['Loaded']);
  await open('/elements/switch');
  await (
    await edit(page)
  )('<p>Changed</p>');
  await frameOf(page).getByText('Changed').waitFor();
});

it('shows logs, warnings and every kind of error in words', async ({ page, open }) => {
  await open('/components');
  const write = await edit(page);
  const badAttribute = `import { Component, define, prop } from 'sconce';
    define('x-a', class extends Component({ props: { count: prop.number() } }) { render() {} });
    document.body.innerHTML = '<x-a count="ten"></x-a>';`;
  const cases = [
    ["console.log('<b>', { list: [1, 'two'] });", /^<b> { list: \[1, 'two'] }$/],
    ['// The first line\nconst = 1;', /^Syntax error in main.ts: .*line 2$/],
    ["import { live } from 'lit/directives/live.js'; console.log(typeof live);", /^function$/],
    ["import 'left-pad';", /^Error: 'left-pad' cannot be imported here/],
    [
      "import './gone.js';",
      /^Error: main.ts imports '.\/gone.js', but the sample has no such file/,
    ],
    ["import { gone } from 'sconce';", /^SyntaxError: .*'sconce'.*'gone'/],
    ['missing();', /^ReferenceError: missing is not defined/],
    ["Promise.reject(new Error('Late'));", /^Error: Late$/],
  ];
  for (const [code, message] of cases) {
    await write(code);
    await eventually(() => output(page)).toEqual([expect.stringMatching(message)]);
  }
  await write(badAttribute);
  await eventually(() => output(page)).toEqual([
    expect.stringMatching(/^Warning: <x-a>.*\[bad-attribute]$/),
    'Explanation: bad-attribute',
  ]);
  const link = page.getByRole('log').getByRole('link');
  expect(await link.getAttribute('href')).toBe('/manual/warnings#bad-attribute');
});

it('keeps edited code away from the page, its storage and its focus', async ({ page, open }) => {
  await open('/components');
  await page.evaluate(() => localStorage.setItem('note', 'private'));
  const write = await edit(page);
  await write(`
    try { parent.document.title; } catch (error) { console.log(error.name); }
    document.body.innerHTML = '<input aria-label="Name"><dialog><button>OK</button></dialog>';
    document.querySelector('input').focus();
    document.querySelector('dialog').showModal();
    console.log(origin, localStorage.getItem('note'));`);
  await eventually(() => output(page)).toEqual(['SecurityError', 'null null']);
  await frameOf(page).getByRole('dialog').waitFor();
  expect(await page.locator('.cm-content:focus').count()).toBe(1);
});

it('lets a sample place the focus once the reader presses in it', async ({ page, open }) => {
  await open('/components');
  const write = await edit(page);
  await write(`document.body.innerHTML = '<p>Press here</p><input aria-label="Name">';
    document.querySelector('p').onmousedown = (event) => {
      event.preventDefault();
      document.querySelector('input').focus();
    };`);
  await frameOf(page).getByText('Press here').click();
  await frameOf(page).locator('input:focus').waitFor();
});

it('lets the frame follow the colour scheme and its content’s height', async ({ page, open }) => {
  await open('/components');
  const write = await edit(page);
  await write(`document.body.innerHTML = '<p style="height: 400px; margin: 0">Tall</p>';`);
  await eventually(async () => (await page.locator('iframe').boundingBox())?.height).toBe(440);
  const colour = () =>
    frameOf(page)
      .locator('p')
      .evaluate((text) => getComputedStyle(text).color);
  const light = await colour();
  await press(page, 'Switch between light and dark');
  await eventually(colour).not.toBe(light);
});

it('routes inside the frame, and leaves the page’s history alone', async ({ page, open }) => {
  await open('/components');
  const before = await page.evaluate(() => history.length);
  const write = await edit(page);
  await write(`import { html, mount } from 'sconce';
    import { outlet, route } from 'sconce/router';
    mount(outlet([
      route('/', () => html\`<a href="/lamps/7">Lamp</a><a href="/none">None</a><form><input name="a" value="1"></form>\`),
      route('/lamps/:id', ({ params }) => html\`<h1>Lamp \${params.id}</h1>\`),
    ]), document.body);`);
  await frameOf(page).getByText('Lamp').click();
  await frameOf(page).getByText('Lamp 7').waitFor();
  await page.locator('live-sample').getByText('/lamps/7').waitFor();
  await press(page, 'Back');
  await frameOf(page).getByText('None').click();
  await frameOf(page).getByRole('textbox').press('Enter');
  await eventually(() => output(page)).toEqual([
    'A browser would load /none here. A sample stays on its page.',
    'The form would send: a=1',
  ]);
  expect(await page.evaluate(() => history.length)).toBe(before);
});

it('offers to run no sample that needs a server', () => {
  const canRun = (code, more) => {
    const sample = { blocks: [{ language: 'ts', code }], files: {}, check: '', ...more };
    return runnableSamples({ page: 'docs/a.md', samples: [sample] })[0] !== undefined;
  };
  expect([
    canRun("import 'sconce';"),
    canRun("import 'sconce';", { inNode: true }),
    canRun("import 'sconce/live';"),
    canRun("await fetch('/api');"),
  ]).toEqual([true, false, false, false]);
});

it('runs every sample that offers to, without an error or a warning', async ({ page, open }) => {
  await open('/overview');
  const samples = pages.flatMap((one) =>
    runnableSamples(one).flatMap((sample, index) =>
      sample ? { ...one.samples[index], id: sample.id } : [],
    ),
  );
  expect(samples.length).toBeGreaterThan(200);
  const faults = [];
  for (const { id } of samples) {
    const lines = await page.evaluate(async (id) => {
      const sample = Object.assign(document.createElement('live-sample'), {
        sample: id,
        preview: true,
      });
      document.body.replaceChildren(sample);
      const isDone = () => sample.shadowRoot.querySelector('[aria-busy=false]');
      do await new Promise(requestAnimationFrame);
      while (!isDone());
      return [...sample.shadowRoot.querySelectorAll('.error, .warning')].map(
        (line) => line.textContent,
      );
    }, id);
    faults.push(...lines.map((line) => `${id}: ${line}`));
  }
  expect(faults).toEqual([]);
});
