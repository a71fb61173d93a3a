// The manual's samples that need the command: each is copied into a project, which is then built.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'devalue';
import { expect, it, onTestFinished, vi } from 'vitest';
import { root } from '../scripts/root.mjs';
import { SECRET, visitor } from '../test/support/accounts-project.js';
import { edit, launch, launchServer, writeFiles } from '../test/support/command.js';
import { copyEmptyData } from '../test/support/databases.js';
import { output } from '../test/support/working-tree.js';

vi.setConfig({ testTimeout: 300_000 });

const bin = join(root, 'cli/bin.mjs');
const BLOCK = /^```(\w+)\n((?:(?!^```)[^])*)^```\n\n<!-- read by: cli\/command\.manual/gm;

/** A page's blocks for this file, by the file that their first line names, or else by language. */
function blocksOf(page: string): [name: string, code: string][] {
  const markdown = fs.readFileSync(join(root, page), 'utf8');
  return [...markdown.matchAll(BLOCK)].map(([, language, code]) => [
    /^\/[/*] (\S+)/.exec(code)?.[1] ?? language,
    code,
  ]);
}

async function sconce(folder: string, ...args: string[]) {
  const { code, output } = await launch(folder, [bin, ...args]).ended;
  expect(code, output).toBe(0);
  return output;
}

/** The counter template without its test, with the checkout's packages. */
async function newApp() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-manual-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  await sconce(folder, 'new', '.', '--no-install', '--from', root);
  fs.rmSync(join(folder, 'src/click-counter.test.ts'));
  edit(folder, 'tsconfig.json', '"mocha"', '');
  fs.mkdirSync(join(folder, 'node_modules'));
  for (const name of ['sconce', '@types', 'better-auth', 'lit-html', 'marked', 'valibot', 'vite']) {
    const source = name === 'sconce' ? root : join(root, 'node_modules', name);
    fs.symlinkSync(source, join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}

const built = (folder: string, name: string) =>
  fs.readFileSync(join(folder, 'dist/client', name), 'utf8');

it('builds the static site, with its listed paths, its Markdown and its sitemap', async () => {
  const app = await newApp();
  writeFiles(app, {
    ...Object.fromEntries(blocksOf('docs/static-sites.md')),
    'src/posts/hello.md': '# Hello, *reader*',
  });
  edit(
    app,
    'src/app.ts',
    'const routes = [',
    `import { posts } from './posts.js';\nconst routes = [...posts,`,
  );
  await sconce(app, 'check');
  await sconce(app, 'build', '--static');

  expect(built(app, 'index.html')).toContain('<h1>Lamp shop</h1>');
  expect(built(app, 'lamps/desk/index.html')).toMatch(/<h1>.*desk/);
  expect(built(app, 'lamps/floor/index.html')).toMatch(/<h1>.*floor/);
  expect(built(app, '404.html')).toContain('<h1>Not found</h1>');
  expect(built(app, 'posts/hello/index.html')).toContain('<h1>Hello, <em>reader</em></h1>');
  expect(built(app, 'sitemap.txt')).toContain('https://example.com/lamps/desk');
});

it('serves an app with imported CSS, lazy routes, server options, a base and a public variable', async () => {
  const app = await newApp();
  const pages = ['docs/command.md', 'docs/deploying.md', 'docs/settings.md'];
  const { html, ...files } = Object.fromEntries(pages.flatMap(blocksOf));
  writeFiles(app, {
    ...files,
    'index.html': html,
    '.env': 'VITE_SITE_NAME="The lamp shop"',
    'src/pages/about.ts': `export default () => 'About us';`,
    'src/pages/contact.ts': `export default () => 'Write to us';`,
    'src/app.ts': `
      import { html, suspense } from 'sconce';
      import { outlet } from 'sconce/router';
      import './card.js';
      import { menu } from './menu.js';
      import { routes } from './routes.js';
      import { siteName } from './site-name.js';
      const later = () => new Promise((resolve) => setTimeout(resolve, 1000, 'Here at last'));
      export default () =>
        html\`\${menu()}<x-card>\${siteName}</x-card>\${outlet(routes)}\${suspense(later, 'Waiting')}\`;`,
  });
  await sconce(app, 'build');
  const { url } = await launchServer(app, [bin, 'start', '--port', '0']);
  const page = await (await fetch(new URL('/shop/contact', url))).text();

  expect(page).toContain('<title>My app</title>');
  expect(page).toContain('href="/shop/about"');
  expect(page).toMatch(/<x-card[^]*padding: ?1rem[^]*The lamp shop[^]*Write to us/);
  expect(page).toMatch(/Waiting[^]*<template>Here at last/);
});

it('adds accounts to an app that exists, under other names for the tables', async () => {
  const app = await newApp();
  const [[, commands], firstApp, ...later] = blocksOf('docs/accounts.md');
  const script = commands.replace('npx sconce', `"${process.execPath}" "${bin}"`);
  await output(app, 'sh', ['-ec', script]);
  edit(app, 'tsconfig.json', '"types": []', '"types": ["node"]');
  edit(app, 'src/accounts/next-page.ts', "'/notes'", "'/'");
  for (const name of ['users', 'sessions', 'accounts', 'verifications']) {
    edit(app, 'src/accounts/tables.server.ts', `'${name}'`, `'app_${name}'`);
  }
  edit(app, 'src/accounts/throttle.server.ts', "'attempts'", "'app_attempts'");
  writeFiles(app, { ...Object.fromEntries(later), 'src/first-app.ts': firstApp[1] });
  await sconce(app, 'check');
  await sconce(app, 'build');
  await copyEmptyData(join(app, '.sconce/data'));
  const someone = visitor(await launchServer(app, [bin, 'start', '--port', '0'], SECRET));
  const orders = () =>
    someone.send('_sconce/call/orders/myOrders', {
      method: 'POST',
      headers: { 'content-type': 'application/vnd.sconce+json' },
      body: stringify(undefined),
    });

  expect((await someone.send('profile')).headers.get('location')).toBe('/sign-in?next=%2Fprofile');
  expect(await (await someone.send('sign-in')).text()).toContain('<h1>Sign in</h1>');
  expect((await orders()).status).toBe(403);

  expect((await someone.signUp()).status).toBe(200);
  expect([...someone.cookies.keys()].join()).toContain('my-app.');
  expect(await (await someone.send('profile')).text()).toMatch(/Signed in as .*Someone/);
  expect((await orders()).status).toBe(200);
});
