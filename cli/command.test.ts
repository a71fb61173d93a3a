// The command as a user has it: from the packed tarball, in a folder outside the checkout.
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { npmCommand } from '../scripts/set-up/npm-command.mjs';
import { sampleApp } from '../test/fixtures/sample-app.js';
import { findChromium } from '../test/programs/find-browsers.mjs';
import { launchChromium } from '../test/support/browser.js';
import { edit, launch, launchServer, writeFiles } from '../test/support/command.js';
import { output, packSconce } from '../test/support/working-tree.js';

const SLOW = { timeout: 600_000 };
const npm = (cwd, ...args) => output(cwd, ...npmCommand(...args));
const binIn = (folder) => join(folder, 'node_modules/sconce/cli/bin.mjs');
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const list = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
const eventually = (value) => expect.poll(value, { timeout: 20_000 });

let temporary, app, created, browser, templateTests;
const sconce = (cwd, args, env) =>
  launch(cwd, [binIn(cwd === app ? app : temporary), ...args], env).ended;
const server = (command, env) => launchServer(app, [binIn(app), command, '--port', '0'], env);

beforeAll(async () => {
  process.env.CHROME_PATH = findChromium();
  process.env.npm_config_prefer_offline = 'true';
  temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-command-')));
  const tarball = await packSconce(temporary);
  writeFiles(temporary, { 'package.json': '{}' });
  await npm(temporary, 'install', '--no-audit', '--no-fund', tarball);
  app = join(temporary, 'mon café');
  created = await sconce(temporary, ['new', 'mon café']);
  templateTests = await npm(app, 'test').catch(String);
  await npm(
    app,
    'install',
    '--save-dev',
    '--no-audit',
    '--no-fund',
    'tailwindcss@4',
    '@tailwindcss/vite@4',
  );
  browser = await launchChromium();
}, SLOW.timeout);

beforeEach(() => writeFiles(app, sampleApp));

afterAll(async () => {
  await browser?.close();
  fs.rmSync(temporary, { recursive: true, force: true });
}, SLOW.timeout);

/** Starts a project with the packages of the first app. npm keeps those that it needs, and removes the rest. */
async function createBesideApp(template) {
  const folder = join(temporary, template);
  const options = { recursive: true, verbatimSymlinks: true };
  fs.cpSync(join(app, 'node_modules'), join(folder, 'node_modules'), options);
  expect((await sconce(temporary, ['new', template, '--template', template])).code).toBe(0);
  expect(fs.existsSync(join(folder, 'node_modules/tailwindcss'))).toBe(false);
  return folder;
}

async function open(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => /\[[a-z-]+]$/.test(message.text()) && problems.push(message.text()),
  );
  await page.goto(url);
  await page.waitForFunction(() => history.state?.sconce && customElements.get('x-chart'));
  return { page, problems };
}

const styleOf = (page, name) =>
  page.locator('x-card b').evaluate((node, key) => getComputedStyle(node)[key], name);

/** The one test of the sample app, whichever way it runs. */
async function expectSampleToWork(url) {
  const { page, problems } = await open(url);
  await page.getByText('Count: 0').click();
  await page.getByText('More').click();
  for (const text of ['Count: 1', 'Card a+b!', 'Lazy chart']) await page.getByText(text).waitFor();
  expect(await page.locator('body').innerText()).toMatch(/^Top é[^]*More[^]*End$/);
  // Imported CSS, and a class of Tailwind's inside a shadow root.
  await eventually(async () => [
    await styleOf(page, 'order'),
    await styleOf(page, 'zIndex'),
  ]).toEqual(['7', '40']);
  await page.getByText('Linked').click();
  await page.getByText('User é b').waitFor();
  await page.reload();
  await page.getByText('User é b').waitFor();
  expect(await page.title()).toBe('User');
  for (const [path, text] of [
    ['old', 'Admin home'],
    ['admin/unlinked', 'Unlinked'],
    ['users/listed', 'User listed'],
    ['no/where', 'No such page'],
  ]) {
    await page.goto(url + path);
    await page.getByText(text).waitFor();
  }
  expect(problems).toEqual([]);
}

describe('sconce new', SLOW, () => {
  it('writes and installs an app whose types and browser test pass, and says what to type next', () => {
    expect(created.output).toMatch(
      /^✓ Wrote \d+ files.*\(\d+ ms\)\n✓ Installed[^]*cd "mon café"\n {2}npm run dev/,
    );
    expect(templateTests).toContain('1 passed, 0 failed');
    expect(JSON.parse(read(app, 'package.json'))).toMatchObject({
      name: 'mon-cafe',
      dependencies: { sconce: expect.stringMatching(/\.tgz$/) },
    });
    expect(read(app, '.gitignore')).toContain('node_modules');
  });

  it('writes an app with accounts, whose types and tests pass', async () => {
    const accounts = await createBesideApp('accounts');
    // Each table is named in one place.
    edit(accounts, 'src/accounts/tables.server.ts', "'users'", "'People'");
    edit(accounts, 'src/accounts/throttle.server.ts', "'attempts'", "'tries'");
    expect(await npm(accounts, 'test')).toContain('4 passed, 0 failed');
  });

  it('writes a chat whose test passes, and that runs with production packages alone', async () => {
    const chat = await createBesideApp('chat');
    expect(await npm(chat, 'test')).toContain('3 passed, 0 failed');
    expect(fs.existsSync(join(chat, '.sconce/data'))).toBe(false);
    await npm(chat, 'run', 'build');
    await npm(chat, 'prune', '--omit=dev', '--no-audit');
    const { url } = await launchServer(chat, [binIn(chat), 'start', '--port', '0'], {
      DATABASE_URL: '',
    });
    const page = await browser.newPage({ javaScriptEnabled: false });
    for (const text of ['One', 'Hello there']) {
      await page.goto(url);
      await page.getByRole('textbox').fill(text);
      await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    }
    expect(await page.locator('chat-message p').textContent()).toBe('Hello there');
    fs.rmSync(join(chat, 'node_modules/@electric-sql'), { recursive: true });
    expect(
      (await launch(chat, [binIn(chat), 'start'], { DATABASE_URL: '' }).ended).output,
    ).toContain('Install it with: npm install --save-exact @electric-sql/pglite@0.6.3');
  });

  it('writes a library that tests, builds and packs', async () => {
    const library = await createBesideApp('library');
    expect(await npm(library, 'test')).toContain('1 passed, 0 failed');
    await npm(library, 'pack');
    expect(list(join(library, 'dist'))).toEqual(
      expect.arrayContaining([
        'click-counter.d.ts',
        'click-counter.js',
        'index.js',
        'types/react.d.ts',
      ]),
    );
    expect(read(library, 'custom-elements.json')).toContain('"path": "dist/click-counter.js"');
    expect(
      await output(library, process.execPath, [
        '--input-type=module',
        '-e',
        "console.log(Object.keys(await import('library')))",
      ]),
    ).toContain('ClickCounter');
  });

  it('never overwrites a file, and takes another source', async () => {
    const folder = join(temporary, 'taken');
    writeFiles(folder, { 'index.html': 'mine' });
    expect(await sconce(folder, ['new', '.'])).toEqual({
      code: 1,
      output: expect.stringContaining('has index.html already'),
    });
    expect([list(folder), read(folder, 'index.html')]).toEqual([['index.html'], 'mine']);
    const { output: text } = await sconce(folder, [
      'new',
      'other',
      '--no-install',
      '--from',
      'git+https://example.invalid/s.git',
    ]);
    expect([text, read(folder, 'other/package.json')]).toEqual([
      expect.stringContaining('npm install'),
      expect.stringContaining('example.invalid'),
    ]);
  });
});

describe('one app, unchanged,', SLOW, () => {
  it('runs under sconce dev, rendered on the server', async () => {
    const { url } = await server('dev');
    expect(await (await fetch(url)).text()).toContain('Lazy chart');
    await expectSampleToWork(url);
  });

  it.each([
    ['a server app', [], '/'],
    ['static pages', ['--static'], '/'],
    ['a browser-only app', ['--client'], '/'],
    ['a server app under a base', [], '/shop/'],
    ['static pages under a base', ['--static'], '/shop/'],
  ])('runs as %s', async (_name, flags, base) => {
    expect(await sconce(app, ['build', ...flags], { SAMPLE_BASE: base })).toMatchObject({
      code: 0,
      output: expect.not.stringContaining('!'),
    });
    await expectSampleToWork((await server('start')).url);
  });
});

describe('sconce build', SLOW, () => {
  it('warns of a link that leaves the base out', async () => {
    edit(app, 'src/app.ts', "href=${href('/old')}", 'href="/old"');
    expect((await sconce(app, ['build', '--static'], { SAMPLE_BASE: '/shop/' })).output).toContain(
      '/old, linked from /, is outside the base /shop/',
    );
  });

  it('follows the links that a click would, however they are written', async () => {
    const links = [
      '<a title="A free download > more" href="/users/titled">',
      '<A HREF=/users/bare>',
      '<a href="/users/file" download>',
      '<a rel="nofollow external" href="/users/outside">',
      '<!-- <a href="/users/hidden"> --><a>',
    ];
    edit(app, 'index.html', 'End', `${links.join('</a>')}</a>`);
    await sconce(app, ['build', '--static']);
    expect(fs.readdirSync(join(app, 'dist/client/users')).sort()).toEqual([
      'bare',
      'listed',
      'titled',
      'é b',
    ]);
  });

  it('warns once if pages hold the origin that it has made up', async () => {
    const meta = 'meta: ({ url }) => ({ canonical: url.href })';
    edit(app, 'src/app.ts', "title: 'User'", meta);
    const { code, output } = await sconce(app, ['build', '--static']);
    expect([code, output.match(/holds http:\/\/sconce.invalid/g).length]).toEqual([0, 1]);
  });

  it('makes a page for each route, path and link, with hashed code that is split and preloaded', async () => {
    await sconce(app, ['build', '--static']);
    const client = join(app, 'dist/client');
    expect(list(client).filter((name) => name.endsWith('.html'))).toEqual([
      '404.html',
      'admin/index.html',
      'admin/unlinked/index.html',
      'index.html',
      'old/index.html',
      'users/listed/index.html',
      'users/é b/index.html',
    ]);
    const preloads = (name) =>
      [...read(client, name).matchAll(/modulepreload[^>]*assets\/(admin|chart)-[\w-]{8}\.js/g)].map(
        ([, chunk]) => chunk,
      );
    expect(['index.html', 'admin/index.html', '404.html'].map(preloads)).toEqual([
      ['chart'],
      ['admin'],
      [],
    ]);
    expect(read(client, /href="\/(_sconce.*?)"/.exec(read(client, 'index.html'))[1])).toContain(
      'order:7',
    );
  });

  it.each([
    ['a syntax error', 'const items =', 'const const', 'app.ts'],
    ['a page that throws', 'async () => id,', 'async () => JSON.parse(id),', 'app.ts:9'],
    [
      'a module that throws',
      'const items =',
      "throw new Error('Broken'); const items =",
      'app.ts:8',
    ],
    [
      'paths in an array',
      "async () => ['/users",
      "['/users",
      'paths of /users/:id must be a function',
    ],
    ['a path that leads out', '/users/listed', '/users/..%2F..%2F..', 'cannot be a static page'],
    [
      'a path that is no page',
      '/users/listed',
      '/nothing',
      '/nothing, listed in the paths of /users/:id, answers 404',
    ],
  ])('leaves the last good build alone after %s', async (_name, before, after, message) => {
    writeFiles(app, { 'dist/good': '' });
    const files = list(join(app, 'dist'));
    edit(app, 'src/app.ts', before, after);
    expect(await sconce(app, ['build', '--static'])).toEqual({
      code: 1,
      output: expect.stringContaining(message),
    });
    expect([list(join(app, 'dist')), list(join(app, '.sconce'))]).toEqual([files, []]);
  });

  it('makes an app that starts with production dependencies alone, on PORT, and stops cleanly', async () => {
    writeFiles(app, {
      'src/options.server.ts': "export default { contentSecurityPolicy: () => 'img-src *' };",
    });
    await sconce(app, ['build']).finally(() => fs.rmSync(join(app, 'src/options.server.ts')));
    const deployed = fs.mkdtempSync(join(tmpdir(), 'sconce-deployed-'));
    onTestFinished(() => fs.rmSync(deployed, { recursive: true }));
    for (const name of ['dist', 'package.json'])
      fs.cpSync(join(app, name), join(deployed, name), { recursive: true });
    await npm(deployed, 'install', '--omit=dev', '--no-audit', '--no-fund');
    expect(fs.readdirSync(join(deployed, 'node_modules'))).not.toContain('chai');
    // npm keeps these, since they are optional peers of Sconce too.
    for (const name of ['vite', 'typescript'])
      fs.rmSync(join(deployed, 'node_modules', name), { recursive: true, force: true });
    const { url, child, ended } = await launchServer(deployed, [binIn(deployed), 'start'], {
      PORT: '0',
    });
    const response = await fetch(`${url}users/7`);
    expect([await response.text(), response.headers.get('content-security-policy')]).toEqual([
      expect.stringContaining('User'),
      'img-src *',
    ]);
    child.kill('SIGINT');
    expect((await ended).code).toBe(0);
  });
});

describe('an edit under sconce dev', SLOW, () => {
  const mark = (page) =>
    page.evaluate(() => (globalThis.marked = document.querySelector('x-card')) && undefined);
  const isSame = (page) =>
    page.evaluate(() => globalThis.marked === document.querySelector('x-card'));

  it('updates live elements without a reload, and they keep their props and bindings', async () => {
    const { url } = await server('dev');
    const { page, problems } = await open(url);
    await page.getByText('More').click();
    await mark(page);
    writeFiles(app, {
      'src/card.ts': sampleApp['src/card.ts']
        .replaceAll('#mark', '#sign')
        .replace("'!'", "'?'")
        .replace('first', 'second'),
    });
    await page.getByText('Card a+b?').waitFor();
    edit(app, 'src/card.css', 'order: 7', 'order: 8');
    await eventually(() => styleOf(page, 'order')).toBe('8');
    edit(app, 'src/chart.ts', 'Lazy chart', 'Edited chart');
    await page.getByText('Edited chart').waitFor();
    await page.getByText('More').click();
    await page.getByText('Card a+b+b?').waitFor();
    expect([
      await isSame(page),
      await page.getAttribute('x-card', 'class'),
      await styleOf(page, 'zIndex'),
    ]).toEqual([true, 'second', '40']);
    // Elements that are made later, here and on the server, have the new code too.
    await page.getByText('Linked').click();
    await page.goBack();
    await page.getByText('Card a+b+b?').waitFor();
    expect(await (await fetch(url)).text()).toMatch(/class="second"[^]*Edited chart/);
    expect(problems).toEqual([]);
  });

  it.each([
    ['a new prop', 'src/card.ts', '{ items:', '{ extra: prop.string(), items:'],
    ['the root view', 'src/app.ts', 'More', 'Less'],
  ])('reloads the page for %s', async (_name, ...change) => {
    const { page } = await open((await server('dev')).url);
    const reloaded = page.waitForEvent('load');
    edit(app, ...change);
    await reloaded;
    expect(await isSame(page)).toBe(false);
  });

  it.each([
    ['a syntax error', 'render() {', 'render() {\n const const;', 'src/card.ts:12'],
    [
      'an error in a render',
      'render() {',
      "render() {\n throw new Error('Broken');",
      'src/card.ts:12',
    ],
    [
      'an error in the browser alone',
      'host() {',
      "connected() {\n throw new Error('Broken');\n}\nhost() {",
      'src/card.ts:8',
    ],
  ])(
    'shows %s in the page and the terminal at its line, and lives on',
    async (_name, before, after, place) => {
      edit(app, 'src/card.ts', before, after);
      const run = await server('dev');
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      await page.goto(run.url);
      await page.getByText(place).first().waitFor();
      await eventually(() => run.output).toContain(place);
      writeFiles(app, { 'src/card.ts': sampleApp['src/card.ts'] });
      await page.getByText(place).first().waitFor({ state: 'detached' });
      await page.getByText('Card a!').waitFor();
    },
  );
});

describe('the plugin in a plain Vite project', SLOW, () => {
  it('updates components, and builds them with their CSS', async () => {
    const plain = join(app, 'plain');
    writeFiles(plain, {
      'index.html':
        '<!doctype html><x-card></x-card><script type="module" src="/card.ts"></script>',
      'vite.config.js':
        "import { sconce } from 'sconce/vite';\nexport default { plugins: [sconce()] };",
      'card.ts': sampleApp['src/card.ts'].replace(
        "'./card.css'",
        "'./card.css' with { type: 'css' }",
      ),
      'card.css': sampleApp['src/card.css'],
    });
    const vite = (...args) => [join(app, 'node_modules/vite/bin/vite.js'), ...args];
    const listen = ['--host', '127.0.0.1', '--port', '0'];
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto((await launchServer(plain, vite(...listen), { NO_COLOR: '1' })).url);
    await page.locator('x-card:defined').evaluate((card) => (card.items = ['set']));
    edit(plain, 'card.ts', "'!'", "'?'");
    await page.getByText('Card set?').waitFor();
    expect((await launch(plain, vite('build')).ended).code).toBe(0);
    await page.goto((await launchServer(plain, vite('preview', ...listen), { NO_COLOR: '1' })).url);
    expect(await styleOf(page, 'order')).toBe('7');
  });
});

describe('the command line', SLOW, () => {
  it('has help with examples, and a version', async () => {
    expect((await sconce(temporary, [])).output).toContain('Examples:');
    expect((await sconce(temporary, ['build', '--help'])).output).toMatch(/--static[^]*Examples:/);
    expect((await sconce(temporary, ['--version'])).output).toBe(
      `${JSON.parse(read(temporary, 'node_modules/sconce/package.json')).version}\n`,
    );
  });

  it('writes plain text when it is piped, even in CI', async () => {
    edit(app, 'src/app.ts', 'const items =', 'const const');
    expect((await sconce(app, ['build'], { CI: 'true' })).output).not.toContain('\x1b');
  });

  it.each([
    [['biuld'], 'Did you mean "build"?'],
    [['build', '--statc'], 'Did you mean "--static"?'],
    [['build', '--dry-run'], 'has no option --dry-run.'],
    [['build', '-x'], 'has no option -x.'],
    [['new', 'a', '--no-instal'], 'has no option --no-instal. Did you mean "--no-install"?'],
    [['build', '--static', '--client'], 'Choose one'],
    [['new', 'a', '--template', 'libary'], 'Did you mean "library"?'],
    [['new', 'a', '--from', './gone.tgz'], 'is not there'],
    [['dev'], 'There is no src/app.ts'],
    [['build'], 'There is no src/app.ts'],
    [['start'], 'Run `sconce build` first'],
    [['start', '--port', 'eighty'], 'not "eighty"'],
  ])('fails for %j, and says why', async (args, message) => {
    expect(await sconce(temporary, args)).toEqual({
      code: 1,
      output: expect.stringContaining(message),
    });
  });

  it.each(['dev', 'start'])('fails for a busy port in sconce %s', async (command) => {
    const busy = createServer();
    onTestFinished(() => busy.close());
    await new Promise((resolve) => busy.listen(0, '127.0.0.1', resolve));
    if (command === 'start') await sconce(app, ['build']);
    const { port } = busy.address();
    expect(await sconce(app, [command, '--port', `${port}`])).toEqual({
      code: 1,
      output: expect.stringContaining(`Port ${port} is in use`),
    });
  });

  it('reads an index.html in UTF-16, and names one in an unknown encoding', async () => {
    writeFiles(app, { 'index.html': Buffer.from(sampleApp['index.html'], 'utf16le') });
    await sconce(app, ['build', '--client']);
    expect(read(app, 'dist/client/index.html')).toMatch(/^<!doctype[^]*Top é/);
    writeFiles(app, { 'index.html': Buffer.from(sampleApp['index.html'].slice(1), 'latin1') });
    expect((await sconce(app, ['build'])).output).toContain('index.html is not valid UTF-8');
  });
});
