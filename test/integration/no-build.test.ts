import * as fs from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../support/browser.js';
import { edit, launchServer, writeFiles } from '../support/command.js';
import { copyEmptyData } from '../support/databases.js';
import { browserFilesIn, DIST, pageOf } from './support/browser-files.js';
import { commandIn, installProject, run, SLOW } from './support/project.js';
import { serveFolder, visit } from './support/static-site.js';

let folder: string;
let browser: Browser;

beforeAll(async () => {
  folder = await installProject('no-build');
  browser = await launchChromium();
}, SLOW);

afterAll(() => browser?.close());

const read = (path: string) => fs.readFileSync(join(folder, path), 'utf8');
const { importsOf, open, copyOf } = browserFilesIn(() => ({ folder, browser }));
const moved = (imports: object, dist: string) =>
  JSON.parse(JSON.stringify(imports).replaceAll(DIST, dist));

/** What `fixture` needs of a test runner. */
const RUNNER = '<script>window.afterEach = () => {};</script>';

async function expectEveryEntryToWork(imports: object, options = {}) {
  const { page, problems, shows } = await open(
    pageOf(imports, "import './every-entry.js';", RUNNER),
    options,
  );
  await shows('Home');
  await page.getByText('Add').click();
  await page.getByText('Stars').click();
  for (const part of ['Tags', 'Streams', 'Directives', 'Router', 'Hydrated', 'Fixture', 'Stars']) {
    await shows(`${part} 1`);
  }
  expect(await page.getAttribute('#served', 'data-from')).toBe('server');
  const fields = await page.evaluate('Object.fromEntries(new FormData(document.forms[0]))');
  expect(fields).toEqual({ stars: '1', count: '1' });
  expect(problems).toEqual([]);
}

describe('the import map', { timeout: 60_000 }, () => {
  it('names every entry that a browser can import', () => {
    const entries = Object.keys(JSON.parse(read('node_modules/sconce/package.json')).exports)
      .filter(
        (entry) =>
          !/\.(js|json|css)$|\/(server|data|vite|types\/\w+|angular|testing\/.*)$/.test(entry),
      )
      .map((entry) => `sconce${entry.slice(1)}`);
    const mapped = Object.keys(importsOf('production')).filter((name) => name.startsWith('sconce'));
    expect(mapped.sort()).toEqual(entries.sort());
  });

  it('is the one in the manual, whose page works', async () => {
    const manual = fs.readFileSync(join(root, 'docs/no-build.md'), 'utf8');
    for (const text of [manual, read('index.html')]) {
      const [, map] = /<script type="importmap">([^]*?)<\/script>/.exec(text)!;
      expect(JSON.parse(map).imports).toEqual(importsOf('production'));
    }
    const { page, problems, shows } = await open(read('index.html'));
    await page.getByRole('switch').click();
    await shows('The lamp is on.');
    expect(problems).toEqual([]);
  });

  describe.each(['production', 'development'])('of the %s files', (build) => {
    it('gives every entry one core', () => expectEveryEntryToWork(importsOf(build)));

    it('gives each entry, and each module of lit-html, the exports that it has in Node', async () => {
      const directives = Object.keys(JSON.parse(read('node_modules/lit-html/package.json')).exports)
        .filter((path) => /directive|static/.test(path))
        .map((path) => `lit-html${path.slice(1)}`);
      const names = [...Object.keys(importsOf('production')), ...directives].filter(
        (name) => !/react$|\/$/.test(name),
      );
      const script = `Promise.all(${JSON.stringify(names)}.map(async (name) => [name, Object.keys(await import(name))]))`;
      const inNode = await run(folder, ['-e', `${script}.then(JSON.stringify).then(console.log)`]);
      const { page, problems } = await open(pageOf(importsOf(build), ''));
      expect(await page.evaluate(script)).toEqual(JSON.parse(inNode));
      expect(await page.evaluate("import('lit-html/is-server.js').then((it) => it.isServer)")).toBe(
        false,
      );
      expect(problems).toEqual([]);
    });

    it('gives elements.min.js the same core', async () => {
      const script = `import { html, mount, signal } from 'sconce';
        import { FormControl } from '${DIST}elements.min.js';
        import 'sconce/forms';
        const count = signal(0);
        customElements.define('x-one', class extends FormControl({}) {
          render() { return html\`<button @click=\${() => count.set(1)}>Count \${count}</button>\`; }
        });`;
      const { page, problems, scripts, shows } = await open(
        pageOf(importsOf(build), script, '<x-one></x-one>'),
      );
      await page.click('button');
      await shows('Count 1');
      expect(scripts.filter((url) => /\/sconce(\.min)?\.js$/.test(url))).toHaveLength(1);
      expect(problems).toEqual([]);
    });
  });

  it('works on a copy of the files, under a sub-path', () => {
    copyOf('vendor', 'sconce.min.js', 'browser');
    return expectEveryEntryToWork(moved(importsOf('production'), './vendor/'), {
      path: '/my/site/',
    });
  });

  it('works from another origin, as on a CDN', async () => {
    const cdn = await serveFolder(join(folder, DIST), { path: '/sconce@0.1.0/dist/', isCdn: true });
    await expectEveryEntryToWork(moved(importsOf('production'), cdn));
  });

  it('shows warnings with the development files alone', async () => {
    const script = "import { onCleanup } from 'sconce'; onCleanup(() => {});";
    const warnings = async (build: string) =>
      (await open(pageOf(importsOf(build), script))).problems;
    expect(await warnings('development')).toEqual([expect.stringContaining('[no-owner]')]);
    expect(await warnings('production')).toEqual([]);
  });

  it("shows warnings to a page that imports a copy by its path, with the manual's map", async () => {
    const manual = fs.readFileSync(join(root, 'docs/no-build.md'), 'utf8');
    const [, map] = /## Seeing warnings[^]*?"importmap">([^]*?)<\/script>/.exec(manual)!;
    copyOf('vendor', 'sconce.min.js', 'elements.min.js', 'browser');
    const markup = '<sconce-combobox lable="City"></sconce-combobox>';
    const script = "import './vendor/elements.min.js';";
    const { problems, scripts } = await open(pageOf(JSON.parse(map).imports, script, markup));
    expect(problems).toEqual([expect.stringContaining('Did you mean "label"?')]);
    expect(scripts.filter((url) => /\/sconce(\.min)?\.js$/.test(url))).toHaveLength(1);
  });

  it("shows the elements' own warnings with development/elements.js", async () => {
    const script = `import '${DIST}browser/development/elements.js';`;
    const { problems } = await open(
      pageOf({}, script, '<sconce-field type="emial"></sconce-field>'),
    );
    expect(problems).toEqual([expect.stringMatching(/emial.*\[bad-attribute]/)]);
  });

  it('leaves React to the page', async () => {
    const names = Object.keys(await import(join(folder, 'node_modules/react/index.js')));
    writeFiles(folder, {
      'react-source.js': `export { default, ${names.filter((name) => /^(?!default$)\w+$/.test(name))} } from 'react';
        export { createRoot } from 'react-dom/client';`,
    });
    const outfile = join(folder, 'react.js');
    await build({
      entryPoints: [join(folder, 'react-source.js')],
      bundle: true,
      minify: true,
      format: 'esm',
      outfile,
    });
    const script = `import { createElement, createRoot } from 'react';
      import { SconceSwitch } from 'sconce/elements/react';
      const onChange = (event) => document.body.append('Checked ' + event.target.checked);
      createRoot(document.querySelector('main')).render(createElement(SconceSwitch, { onChange }, 'Lamp'));`;
    const imports = { ...importsOf('production'), react: '/react.js' };
    const { page, problems, shows } = await open(pageOf(imports, script, '<main></main>'));
    await page.getByRole('switch').click();
    await shows('Checked true');
    expect(problems).toEqual([]);
  });
});

describe('files that are copied', { timeout: 60_000 }, () => {
  it('work as released: sconce.min.js alone, and elements.min.js beside it', async () => {
    copyOf('two', 'sconce.min.js', 'elements.min.js');
    const script = `import { bind, html, mount, signal } from './two/sconce.min.js';
      import './two/elements.min.js';
      const name = signal('');
      mount(html\`<sconce-field \${bind(name)}></sconce-field><p>Hello \${name}</p>\`, document.body);`;
    const { page, problems, shows } = await open(pageOf({}, script));
    await page.fill('input', 'Ada');
    await shows('Hello Ada');
    expect(problems).toEqual([]);
  });

  it('say so if the core is of another version', async () => {
    const copy = copyOf('mixed', 'sconce.min.js', 'browser');
    edit(copy, 'sconce.min.js', '"sconce.core.', '"sconce.core.other.');
    const { problems } = await open(pageOf({}, "import './mixed/browser/streams.min.js';"));
    expect(problems).toEqual([
      expect.stringMatching(/min\.js needs the core from the same version/),
    ]);
  });
});

describe('live data', { timeout: 120_000 }, () => {
  async function serveNotes(name: string, change?: (app: string) => void) {
    const app = join(folder, name);
    fs.cpSync(join(root, 'test/integration/no-build/live'), app, { recursive: true });
    copyOf(`${name}/public/sconce`, 'sconce.min.js', 'browser');
    await copyEmptyData(join(app, 'data'));
    change?.(app);
    const env = { PORT: '0', DATABASE_URL: '', SCONCE_DATA: 'data' };
    return (await launchServer(app, ['server.js'], env)).url;
  }

  it("hydrates, and shows one page's change in another", async () => {
    const url = await serveNotes('at-root');
    const [one, other] = [await visit(browser, url), await visit(browser, url)];
    await one.page.click('button');
    await other.shows('Trim the wick');
    expect(await (await fetch(url)).text()).toContain('Trim the wick');
    const late = await visit(browser, url);
    await late.page.click('button');
    await expect.poll(() => late.page.locator('li').count(), { timeout: 20_000 }).toBe(2);
    expect([one, other, late].flatMap(({ problems }) => problems)).toEqual([]);

    const stubs = await one.page.evaluate("import('/_sconce/stubs/notes.js').then(Object.keys)");
    expect(stubs).toEqual(['Note', 'add', 'count']);
    expect(await (await fetch(`${url}_sconce/stubs/notes.js`)).text()).not.toMatch(
      /secret|kept-on/i,
    );
    for (const name of ['other.js', 'notes', 'constructor.js']) {
      expect((await fetch(`${url}_sconce/stubs/${name}`)).status).toBe(404);
    }
  });

  it('finds a server that has a base, from a page that has no router', async () => {
    const script = `import { html, mount } from 'sconce';
      import { submission, watch } from 'sconce/live';
      import { add, count } from './_sconce/stubs/shelf/notes.js';
      mount(html\`<form \${submission(add)}><input name="body"><button>Add</button></form>
        <p>Notes: \${watch(count)}</p>\`, document.body);`;
    const url = await serveNotes('at-base', (app) => {
      const configure =
        "import { configureRouter } from 'sconce/router'; configureRouter({ base: '/shop' });";
      edit(app, 'server.js', 'const app', `${configure} const app`);
      edit(app, 'server.js', '{ notes }', "{ 'shelf/notes': notes }");
      writeFiles(app, {
        'public/plain.html': pageOf(moved(importsOf('production'), './sconce/'), script),
      });
    });
    const { page, problems, shows } = await visit(browser, new URL('/shop/plain.html', url).href);
    await shows('Notes: 0');
    await page.click('button');
    await shows('Notes: 1');
    expect(problems).toEqual([]);
  });
});

describe("a library's file for one script tag", { timeout: 60_000 }, () => {
  const fileOf = (library: string) =>
    `${library}/${JSON.parse(read(`${library}/package.json`)).unpkg}`;
  const tagOf = (library: string) => `<script src="/${fileOf(library)}"></script>`;
  const LIBRARY = 'node_modules/trial-elements';

  it('works as its README says, and needs no other file', async () => {
    const [, markup] = /```html\n([^]*?)```/.exec(read(`${LIBRARY}/README.md`))!;
    const { page, problems, scripts, shows } = await open(`<!doctype html>${markup}`);
    await page.click('button');
    await shows('Clicks: 1');
    expect([problems, scripts]).toEqual([[], [expect.stringContaining(fileOf(LIBRARY))]]);
    for (const name of ['sconce', 'lit-html', 'alien-signals']) {
      expect(read(fileOf(LIBRARY))).toContain(read(`node_modules/${name}/LICENSE`).trim());
    }
  });

  it('hydrates its elements if a server has rendered them', async () => {
    const render = `import 'trial-elements'; import { html } from 'sconce'; import { renderToString } from 'sconce/render';
      console.log(await renderToString(() => html\`<click-counter count="3"></click-counter>\`));`;
    const markup = await run(folder, ['--input-type=module', '-e', render]);
    expect(markup).toContain('shadowrootmode');
    const { page, problems, shows } = await open(`<!doctype html>${tagOf(LIBRARY)}${markup}`);
    await page.click('button');
    await shows('Count: 4');
    expect(problems).toEqual([]);
  });

  it("keeps a page's template up to date through an event", async () => {
    const script = `import { html, mount, signal } from 'sconce';
      const counter = document.querySelector('click-counter');
      const count = signal(counter.count);
      counter.addEventListener('count-change', () => count.set(counter.count));
      mount(html\`<p>Seen: \${count}</p>\`, document.body);`;
    const { page, problems, shows } = await open(
      pageOf(importsOf('production'), script, `${tagOf(LIBRARY)}<click-counter></click-counter>`),
    );
    await page.click('button');
    await shows('Seen: 1');
    expect(problems).toEqual([]);
  });

  it("works beside another library's, and in the templates of a page's own Sconce", async () => {
    await run(folder, [
      commandIn(folder, 'sconce'),
      'new',
      'second',
      '--template',
      'library',
      '--no-install',
    ]);
    edit(folder, 'second/src/click-counter.ts', "define('click-counter'", "define('other-counter'");
    // In place of Rollup, which this project does not install.
    await build({
      absWorkingDir: join(folder, 'second'),
      entryPoints: ['src/index.ts', 'src/click-counter.ts'],
      outdir: 'dist',
    });
    await run(join(folder, 'second'), ['build-script-tag.mjs']);
    const script = `import { bind, html, mount, signal } from 'sconce';
      const stars = signal(0);
      const wire = { property: 'count', event: 'count-change' };
      mount(html\`<x-card><x-rating \${bind(stars)}></x-rating>
        <other-counter \${bind(stars, wire)}></other-counter></x-card>\`, document.body);`;
    const { page, problems, shows } = await open(
      pageOf(importsOf('development'), script, tagOf(LIBRARY) + tagOf('second')),
    );
    await page.getByRole('button', { name: '3', exact: true }).click();
    await page.getByText('Count: 3').click();
    await shows('4 of 5');
    expect(problems.filter((text) => !text.startsWith('Multiple versions of Lit'))).toEqual([]);
  });
});
