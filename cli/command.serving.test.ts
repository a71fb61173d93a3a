// What the command's servers answer, and how they stop.
import { once } from 'node:events';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { findProgram } from '../test/programs/find-program.mjs';
import { launchServer } from '../test/support/command.js';
import { receive } from '../test/support/http.js';
import { eventually } from '../test/support/live-client.js';
import { projectFolder } from '../test/support/project-folder.js';

const SLOW = { timeout: 300_000 };
const bin = join(root, 'cli/bin.mjs');

function appWith(paths, files = {}) {
  return projectFolder({
    'index.html': '<!doctype html><title></title><body><!--app--></body>',
    'src/app.ts': `import { outlet, route } from 'sconce/router';
      export default () => outlet([route('/*', () => 'A route', { paths: () => ${JSON.stringify(paths)} })]);`,
    ...files,
  });
}

describe('the files of public/', SLOW, () => {
  const files = {
    'public/docs/index.html': 'The docs',
    'public/assets/team-portrait.jpg': 'a',
    'public/assets/copied-AbCd1234.js': 'a',
    'public/film.vtt': 'WEBVTT',
  };

  async function expectPublicFiles(url) {
    const docs = await fetch(`${url}docs`);
    expect([docs.url, await docs.text()]).toEqual([`${url}docs/`, 'The docs']);
    expect((await fetch(`${url}film.vtt`)).headers.get('content-type')).toContain('text/vtt');
    for (const name of ['team-portrait.jpg', 'copied-AbCd1234.js']) {
      expect((await fetch(`${url}assets/${name}`)).headers.get('cache-control')).toBe('no-cache');
    }
  }

  it('are served by sconce dev', async () => {
    const { folder } = appWith([], files);
    await expectPublicFiles((await launchServer(folder, [bin, 'dev', '--port', '0'])).url);
  });

  it.each([
    [[], {}],
    [['--static'], { base: '/shop/' }],
    [['--client'], { build: { assetsDir: 'static/code' } }],
  ])('are told from bundled ones in a build with %j and %j', async (flags, config) => {
    const app = appWith(['/about'], {
      ...files,
      'vite.config.js': `export default ${JSON.stringify(config)};`,
    });
    expect(await app.run('build', ...flags)).toMatchObject({ code: 0 });
    const { url } = await launchServer(app.folder, [bin, 'start', '--port', '0']);
    await expectPublicFiles(url);
    const page = await fetch(`${url}about`, { redirect: 'manual' });
    const script = new URL(/src="(.*?\.js)"/.exec(await page.text())[1], url);
    expect((await fetch(script)).headers.get('cache-control')).toContain('immutable');
    const gone = await fetch(new URL('earlier-12345678.js', script));
    expect([gone.status, await gone.text(), gone.headers.get('cache-control')]).toEqual([
      404,
      'Not found.',
      'private, no-store',
    ]);
  });

  it('are not joined by bundled files whose names have no hash', async () => {
    const output = {
      entryFileNames: 'assets/main-AbCd1234.js',
      assetFileNames: 'assets/[name][extname]',
    };
    const app = appWith([], {
      'index.html': '<!doctype html><img src="/team-portrait.jpg"><!--app-->',
      'team-portrait.jpg': 'a'.repeat(5000),
      'vite.config.js': `export default ${JSON.stringify({ build: { rollupOptions: { output } } })};`,
    });
    await app.run('build', '--client');
    const { url } = await launchServer(app.folder, [bin, 'start', '--port', '0']);
    for (const name of ['main-AbCd1234.js', 'team-portrait.jpg']) {
      expect((await fetch(`${url}assets/${name}`)).headers.get('cache-control')).toBe('no-cache');
    }
  });
});

describe('a static build', SLOW, () => {
  it.each([
    [['/at/12:30'], 'Windows forbids ":"'],
    [['/why%3F/a'], 'Windows forbids "?"'],
    [['/a%09b'], 'Windows forbids "\\t"'],
    [['/and so on...'], 'a dot or a space at the end'],
    [['/tags/Aux.js'], 'keeps the name "Aux.js" for a device'],
    [[`/${'é'.repeat(128)}`], 'at most 255 bytes'],
    [['/Été/a', '/été/b'], 'differ only in case'],
    [['/\u00e9', '/e\u0301'], 'accents encoded in another way'],
    [['/Logo.svg'], '/Logo.svg and /logo.svg differ only in case'],
    [['/logo.svg/large'], '/logo.svg would be both a file and a folder'],
  ])('refuses the pages %j', async (paths, message) => {
    const app = appWith(paths, { 'public/logo.svg': '' });
    expect(await app.run('build', '--static')).toEqual({
      code: 1,
      output: expect.stringContaining(message),
    });
  });

  it('warns of a page whose address a file in public/ has', async () => {
    const app = appWith(['/docs'], { 'public/docs/index.html': 'Docs' });
    expect(await app.run('build', '--static')).toEqual({
      code: 0,
      output: expect.stringMatching(/\/docs, listed in .* is not built, since a file in public/),
    });
  });

  it('takes names that only resemble those', async () => {
    const app = appWith(['/console', '/com10', '/a.b', '/a/B', '/b/b']);
    expect(await app.run('build', '--static')).toEqual({
      code: 0,
      output: expect.stringContaining('6 pages'),
    });
  });
});

describe.skipIf(process.platform === 'win32')('SIGTERM', SLOW, () => {
  /** An app whose page does not end until the server has stopped listening. */
  function waitingApp() {
    const app = projectFolder({
      'package.json': JSON.stringify({
        type: 'module',
        scripts: {
          start: 'true && sconce start',
          dev: 'sconce dev',
          nested: 'npx --no sconce start',
          behind: 'sconce start & read line',
        },
      }),
      'index.html': '<!doctype html><body><!--app--></body>',
      'src/app.ts': `import { resource, suspense } from 'sconce';
        const ending = () => new Promise((resolve) => process.once('SIGUSR2', () => resolve('The end')));
        export default () => [\`Process \${process.pid}.\`, suspense(() => resource(ending))];`,
    });
    mkdirSync(join(app.folder, 'node_modules/.bin'));
    symlinkSync(bin, join(app.folder, 'node_modules/.bin/sconce'));
    return app;
  }

  /** Starts the server through npm, and opens its page. */
  async function openThroughNpm(folder, args) {
    const run = await launchServer(folder, [realpathSync(findProgram('npm')), ...args], {
      PORT: '0',
      npm_config_offline: 'true',
      npm_config_update_notifier: 'false',
    });
    const page = await receive(run.url);
    await eventually(() => page.text).toMatch(/Process \d+\./);
    const pid = Number(/Process (\d+)/.exec(page.text)[1]);
    let hasEnded = false;
    void run.ended.then(() => (hasEnded = true));
    onTestFinished(() => void (hasEnded || process.kill(pid, 'SIGKILL')));
    const isListening = () => fetch(run.url, { method: 'PUT' }).then(Boolean, () => false);
    return { run, page, pid, isListening };
  }

  it.each([
    ['npx sconce start', ['exec', '--no', '--', 'sconce', 'start']],
    ['npm start', ['start']],
    ['a script that runs npx', ['run', 'nested']],
  ])('to %s stops the server, after its open responses', async (_command, args) => {
    const app = waitingApp();
    await app.run('build');
    const { run, page, pid, isListening } = await openThroughNpm(app.folder, args);
    run.child.kill('SIGTERM');
    await eventually(isListening).toBe(false);
    // As from a supervisor that signals every process of a service.
    process.kill(pid, 'SIGTERM');
    process.kill(pid, 'SIGUSR2');
    await page.ended;
    expect(page.text).toContain('The end');
    // The server holds npm's output open for as long as it runs.
    await run.ended;
  });

  it('is needed to stop a server that a script has put in the background', async () => {
    const app = waitingApp();
    await app.run('build');
    const { run, page, pid, isListening } = await openThroughNpm(app.folder, ['run', 'behind']);
    run.child.stdin.end('\n');
    await once(run.child, 'exit');
    // Once a second server has started and has seen its own npm end, the first has had time to see that too.
    const other = await openThroughNpm(app.folder, ['start']);
    other.run.child.kill('SIGTERM');
    await eventually(other.isListening).toBe(false);
    expect(await isListening()).toBe(true);
    process.kill(other.pid, 'SIGUSR2');
    process.kill(pid, 'SIGUSR2');
    await Promise.all([page.ended, other.run.ended]);
    process.kill(pid, 'SIGTERM');
    await run.ended;
  });

  it('to npm run dev stops the server', async () => {
    const { run, page, pid, isListening } = await openThroughNpm(waitingApp().folder, [
      'run',
      'dev',
    ]);
    process.kill(pid, 'SIGUSR2');
    await page.ended;
    run.child.kill('SIGTERM');
    await run.ended;
    expect(await isListening()).toBe(false);
  });
});
