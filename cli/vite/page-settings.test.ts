import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { createApp, serve } from 'sconce/server';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { appProject, openPage } from '../../test/support/app-project.js';
import { launchChromium } from '../../test/support/browser.js';
import { edit } from '../../test/support/command.js';

let browser;
beforeAll(async () => void (browser = await launchChromium()), 60_000);
afterAll(() => browser.close());

const files = (setUp = '') => ({
  'src/page.css': 'h1 { order: 1 }',
  'src/about.css': 'h1 { z-index: 2 }',
  'src/about.ts': `import { Component, define, html } from 'sconce';
    import './about.css';
    define('x-about', class extends Component({ pageStyles: true }) {
      render() { return html\`<h1>About us</h1>\`; }
    });
    export default () => html\`<x-about></x-about>\`;`,
  'src/app.ts': `import { html } from 'sconce';
    import { configureRouter, href, lazy, outlet, route } from 'sconce/router';
    import './page.css';
    ${setUp}
    export default () => outlet([
      route('/', () => html\`<a href=\${href('/about/us')}>More</a>\`),
      route('/about/us', lazy(() => import('./about.js'))),
    ]);`,
});

const stylesOn = (page) =>
  expect.poll(
    () =>
      page
        .getByText('About us')
        .evaluate((node) => [getComputedStyle(node).order, getComputedStyle(node).zIndex]),
    { timeout: 20_000 },
  );

/** Goes from the first page to the lazy one, which must get both sheets. */
async function visit(url: string) {
  const { page, problems } = await openPage(browser, url);
  await page.waitForFunction(() => history.state?.sconce);
  await page.getByText('More').click();
  await stylesOn(page).toEqual(['1', '2']);
  expect(problems).toEqual([]);
  return page;
}

describe('under a policy with a nonce', { timeout: 120_000 }, () => {
  const withPolicy = (config: string) =>
    appProject({
      ...files(),
      'vite.config.js': `export default ${config};`,
      'src/options.server.ts':
        "export default { contentSecurityPolicy: (nonce) => `script-src 'nonce-${nonce}' 'strict-dynamic'; style-src 'nonce-${nonce}'` };",
    });

  it.each(['{}', "{ html: { cspNonce: 'MARK' } }"])(
    'imported CSS applies in development, after an edit and in a build, with the config %s',
    async (config) => {
      const { folder, build, serve } = withPolicy(config);
      await build();
      await visit(await serve('start'));
      const page = await visit(await serve('dev'));
      edit(folder, 'src/page.css', 'order: 1', 'order: 7');
      await stylesOn(page).toEqual(['7', '2']);
    },
  );
});

describe("with Vite's base './'", { timeout: 120_000 }, () => {
  const relative = (setUp?: string) =>
    appProject({ ...files(setUp), 'vite.config.js': "export default { base: './' };" });

  /** Serves a build from a folder that it has never heard of. */
  async function host(folder: string) {
    mkdirSync(join(folder, 'site/any'), { recursive: true });
    renameSync(join(folder, 'dist/client'), join(folder, 'site/any/where'));
    const server = await serve(createApp({ view: () => '', files: join(folder, 'site') }), {
      port: 0,
    });
    onTestFinished(() => server.close());
    return `${server.url}any/where/`;
  }

  it('a browser-only app in hash mode works in any folder, and after a reload', async () => {
    const { folder, build } = relative('configureRouter({ hash: true });');
    expect(await build('--client')).not.toContain('cannot be reloaded');
    const page = await visit(`${await host(folder)}index.html`);
    await page.reload();
    await stylesOn(page).toEqual(['1', '2']);
  });

  it('routes without a hash work in any folder, and the build says what they cannot do', async () => {
    const { folder, build, serve } = relative();
    expect(await build('--client')).toContain('cannot be reloaded or opened directly');
    await visit(await serve('start'));
    await visit(await serve('dev'));
    await visit(`${await host(folder)}index.html`);
  });

  it.each([[[]], [['--static']]])('sconce build %j says what it needs', async (flags) => {
    expect(await relative().run('build', ...flags)).toEqual({
      code: 1,
      output: expect.stringContaining('A relative base needs --client'),
    });
  });
});
