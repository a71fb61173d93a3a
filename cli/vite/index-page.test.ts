import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { indexPages } from '../../test/fixtures/index-pages.js';
import { appProject, openPage } from '../../test/support/app-project.js';
import { launchChromium } from '../../test/support/browser.js';
import { writeFiles } from '../../test/support/command.js';

let browser;
beforeAll(async () => void (browser = await launchChromium()), 60_000);
afterAll(() => browser.close());

const appOf = (markup: string) => `import { html, signal } from 'sconce';
  import { outlet, route } from 'sconce/router';
  const count = signal(0);
  const button = html\`<button @click=\${() => count.set(count.get() + 1)}>Café \${count}</button>\`;
  const meta = { description: 'Of the route' };
  export default () => outlet([route('*', () => html\`${markup}\`, { title: 'Route', meta })]);`;
const files = {
  'src/app.ts': appOf('<h1>Home</h1>${button}'),
  'src/page.css': 'body { order: 3 }',
};

/** Opens the app, and checks that it is there once and works. Resolves to the page. */
async function expectOneApp(url: string) {
  const { page, problems } = await openPage(browser, url);
  await page.waitForFunction(() => history.state?.sconce);
  await page.getByText('Café 0').click();
  await page.getByText('Café 1').waitFor();
  expect([await page.locator('button').count(), problems]).toEqual([1, []]);
  return page;
}

async function expectPageToWork(url: string, name: string) {
  const [text, parent] = indexPages[name];
  const page = await expectOneApp(url);
  const found = await page.locator('h1').evaluate((heading) => ({
    parent: heading.parentElement.localName,
    mode: document.compatMode,
    titles: [...document.querySelectorAll('title')].map((title) => title.text),
    descriptions: [...document.querySelectorAll<HTMLMetaElement>('head [name=description i]')].map(
      ({ content }) => content,
    ),
    charsets: document.querySelectorAll('head [charset=utf-8]').length,
    order: getComputedStyle(document.body).order,
    isMasked: document.documentElement.outerHTML.includes('__sconce'),
    strings: [window['classic'], window['bundled']],
  }));
  expect(found, name).toEqual({
    parent,
    mode: 'CSS1Compat',
    titles: ['Route'],
    descriptions: ['Of the route'],
    charsets: 1,
    order: '3',
    isMasked: false,
    strings: ['classic', 'bundled'].map((key) => RegExp(`${key} = '(.*?)'`).exec(text)?.[1]),
  });
}

describe('a valid index.html', { timeout: 300_000 }, () => {
  it('works under sconce dev, however it is written', async () => {
    const { folder, serve } = appProject(files);
    for (const [name, [text]] of Object.entries(indexPages)) {
      writeFiles(folder, { 'index.html': text });
      await expectPageToWork(`${await serve('dev')}a/deep/page`, name);
    }
  });

  it.each(Object.keys(indexPages))('works in a build with %s', async (name) => {
    const { build, serve } = appProject({ ...files, 'index.html': indexPages[name][0] });
    for (const flags of [[], ['--client']]) {
      await build(...flags);
      await expectPageToWork(`${await serve('start')}a/deep/page`, name);
    }
  });

  it.each([
    ['<p>Before <!--app--> after</p>', 'Text <h1>${button}</h1>'],
    ['<ul><li>First<!--app--></ul>', '<li>${button}</li>'],
    ['<table><!--app--></table>', '<tr><td>${button}</td></tr>'],
    ['<table><tr><td>First<!--app--></table>', '<tr><td>${button}</td></tr>'],
    ['<table><tr><td><!--app--></table>', '<h1>${button}</h1>'],
  ])('holds the app once in %s, whose optional tags %s may imply', async (body, markup) => {
    const { serve } = appProject({
      'index.html': `<!doctype html><title>Own</title>${body}`,
      'src/app.ts': appOf(markup),
    });
    await expectOneApp(await serve('dev'));
  });

  it('declares the encoding that a static page really has', async () => {
    const { build, read } = appProject({
      ...files,
      'index.html': Buffer.from('\ufeff<!doctype html><meta charset=utf-16><!--app-->', 'utf16le'),
    });
    await build('--static');
    expect(read('dist/client/index.html').match(/<meta charset.*?>/g)).toEqual([
      '<meta charset="utf-8">',
    ]);
  });
});

describe('sconce build', { timeout: 120_000 }, () => {
  it('says why text that looks like the comment does not count', async () => {
    const { run } = appProject({ ...files, 'index.html': '<title><!--app--></title>' });
    expect(await run('build')).toEqual({
      code: 1,
      output: expect.stringContaining('It does not count inside'),
    });
  });

  it('fails if a plugin removes the comment', async () => {
    const { run } = appProject({
      ...files,
      'vite.config.js': `export default { plugins: [{ name: 'minify', transformIndexHtml: (text) => text.replace('<!--app-->', '') }] };`,
    });
    expect(await run('build', '--client')).toEqual({
      code: 1,
      output: expect.stringContaining('has removed <!--app-->'),
    });
  });
});
