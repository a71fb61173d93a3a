import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { chromiumFlags } from '../programs/chromium-flags.mjs';
import { findChromium } from '../programs/find-browsers.mjs';
import { freePort } from '../programs/free-port.mjs';
import { launch, writeFiles } from '../support/command.js';
import { testedBuild } from '../support/tested-build.mjs';
import { commandIn, installProject, offline, run, SLOW } from './support/project.js';
import { workFolder } from './support/work-folder.js';

let project: string;
let temporary: string;

beforeAll(async () => {
  project = await installProject('browser-runners');
  temporary = join(project, '.temporary');
  fs.mkdirSync(temporary);
}, SLOW);

/** A runner that prints nothing for this long has hung, in ms. */
const LONGEST_SILENCE = 90_000;

/** Starts a runner as on a fresh install. It is ended with the test, or when it hangs. */
async function start(command: string, args: string[], env = {}, folder = project) {
  fs.rmSync(join(folder, 'node_modules/.vite'), { recursive: true, force: true });
  const runner = launch(folder, [commandIn(folder, command), ...args], {
    ...offline,
    BUILD: testedBuild,
    CHROMIUM: findChromium(),
    CHROMIUM_FLAGS: JSON.stringify(chromiumFlags),
    // To use it is an error.
    DATABASE_URL: "the shell's",
    NO_COLOR: '1',
    PORT: String(await freePort()),
    TMPDIR: temporary,
    ...env,
  });
  const { child } = runner;
  const hung = new Promise<never>((_resolve, reject) => {
    const giveUp = () => reject(new Error(`${command} hangs after this:\n${runner.output}`));
    const timer = setTimeout(giveUp, LONGEST_SILENCE);
    child.once('close', () => clearTimeout(timer));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', () => {
        timer.refresh();
        // Vitest may never end after this.
        if (runner.output.includes('Vite unexpectedly reloaded a test')) giveUp();
      });
    }
  });
  onTestFinished(async () => {
    // SIGTERM lets it close its browser.
    child.kill();
    const timer = setTimeout(() => child.kill('SIGKILL'), 5000);
    await runner.ended.finally(() => clearTimeout(timer));
  });
  return { child, ended: Promise.race([runner.ended, hung]) };
}

const ended = async (...call: Parameters<typeof start>) => (await start(...call)).ended;
const databases = () => fs.readdirSync(temporary).filter((name) => name.startsWith('sconce-'));

const runners = {
  wtr: (...files: string[]) => (files.length > 0 ? files : ['src/*.test.ts']),
  vitest: (...files: string[]) => ['run', '--dir', 'src', ...files],
};

describe.each(Object.entries(runners))('under %s', { timeout: SLOW }, (runner, argumentsFor) => {
  it('passes the tests of fixtures and of live data, and leaves no database', async () => {
    const { code, output } = await ended(runner, argumentsFor());
    expect(output).toMatch(/56 passed, 0 failed|58 passed \(58\)/);
    expect(code, output).toBe(0);
    expect(fs.existsSync(join(project, '.sconce'))).toBe(false);
    expect(databases()).toEqual([]);
  });

  it('says where to create the table of an existing model', async () => {
    writeFiles(project, {
      'src/old.server.ts': `import { model } from 'sconce/data';
        export const Old = model('old', {}, { existing: true });`,
    });
    const { output } = await ended(runner, argumentsFor('src/alone-ada.test.ts')).finally(() =>
      fs.rmSync(join(project, 'src/old.server.ts')),
    );
    expect(output).toMatch(/The model old is `existing`[^]*in src\/schema\.test\.server\.ts/);
    expect(output).not.toContain('?schema=');
  });

  it('says what to do without the plugin', async () => {
    const files = argumentsFor('src/alone-ada.test.ts');
    const { code, output } = await ended(runner, files, { WITHOUT_PLUGIN: '1' });
    expect(output).toContain('Add sconce() to the plugins of your configuration');
    expect(code).toBe(1);
  });
});

describe('under wtr, a CSS import', { timeout: SLOW }, () => {
  it('says what is wrong with its file', async () => {
    writeFiles(project, {
      'src/broken.css': "@import './absent.css';",
      'src/broken.ts': "import styles from './broken.css';\nit('has styles', () => styles);",
    });
    const { code, output } = await ended('wtr', ['src/broken.ts']);
    expect(output).toMatch(/Error: .*absent\.css/);
    expect(code).toBe(1);
  });

  it('works in a project from the library template, which has no Vite', async () => {
    const options = ['--template', 'library', '--no-install'];
    await run(project, [commandIn(project, 'sconce'), 'new', 'library', ...options]);
    const library = join(project, 'library');
    const packages = join(workFolder, 'trial-elements/node_modules');
    fs.symlinkSync(packages, join(library, 'node_modules'), 'junction');
    writeFiles(library, {
      'src/card-colour.css': ':host { color: rgb(1, 2, 3) }',
      'src/plain.test.ts': `import { Component, define, html } from 'sconce';
        import { fixture } from 'sconce/testing';
        import { expect } from 'chai';
        import styles from './card-colour.css';
        define('x-plain', class extends Component({ styles }) { render() {} });
        it('has styles', async () => {
          const card = await fixture(html\`<x-plain></x-plain>\`);
          expect(getComputedStyle(card).color).to.equal('rgb(1, 2, 3)');
        });`,
    });
    const { output } = await ended(
      'wtr',
      ['src/plain.test.ts'],
      { CHROME_PATH: findChromium() },
      library,
    );
    expect(output).toContain('1 passed, 0 failed');
  });
});

describe('under Vitest', { timeout: SLOW }, () => {
  it('removes fixtures with globals too, in files that share their modules', async () => {
    const flags = ['--globals', '--no-isolate', '--no-file-parallelism'];
    const { output } = await ended('vitest', runners.vitest('removal', 'alone-ada', ...flags));
    expect(output).toMatch(/Tests +9 passed \(9\)/);
    expect(output).toContain('would share their rows. Remove "isolate: false".');
  });
});

describe('under Vitest, an element package with a CommonJS dependency', { timeout: SLOW }, () => {
  it('loads without a reload', async () => {
    const app = join(project, 'with-kit');
    writeFiles(app, {
      'package.json': JSON.stringify({ type: 'module', dependencies: { kit: '*' } }),
      'node_modules/kit/package.json': JSON.stringify({
        name: 'kit',
        type: 'module',
        exports: { './lamp': './lamp.js' },
        peerDependencies: { sconce: '*' },
      }),
      'node_modules/kit/lamp.js': "export { default as shout } from 'shout';",
      'node_modules/shout/package.json': JSON.stringify({ name: 'shout' }),
      'node_modules/shout/index.js': 'module.exports = (text) => text.toUpperCase();',
      'src/kit.test.ts': `import { expect, it } from 'vitest';
        it('shouts', async () => expect((await import('kit/lamp')).shout('on')).toBe('ON'));`,
    });
    fs.copyFileSync(join(project, 'vitest.config.mjs'), join(app, 'vitest.config.mjs'));
    const { code, output } = await ended('vitest', ['run', '--root', app]);
    expect(output).toMatch(/Tests +1 passed \(1\)/);
    expect(code, output).toBe(0);
  });
});

describe('a backend for tests', { timeout: SLOW }, () => {
  it('shows the error of a server file that cannot start', async () => {
    writeFiles(project, {
      'src/bad.server.ts': "import 'sconce/data';\nthrow new Error('No key');",
    });
    const { output } = await ended('wtr', ['src/alone-ada.test.ts']).finally(() =>
      fs.rmSync(join(project, 'src/bad.server.ts')),
    );
    expect(output).toMatch(/The server files could not be started\.[^]*No key/);
    expect(databases()).toEqual([]);
  });

  it('removes its database when the runner is killed', async () => {
    writeFiles(project, {
      'src/stuck.ts': "import './notes.server.js';\nit('waits', () => new Promise(() => {}));",
    });
    const { child, ended } = await start('wtr', ['src/stuck.ts']);
    const isOpen = () =>
      fs
        .readdirSync(temporary, { recursive: true })
        .some((path) => /data-\w+.lock$/.test(String(path)));
    await expect.poll(isOpen, { timeout: 120_000, interval: 500 }).toBe(true);
    child.kill('SIGTERM');
    await ended;
    await expect.poll(databases, { timeout: 30_000 }).toEqual([]);
  });

  it("is no part of the app's build", async () => {
    await run(project, [commandIn(project, 'sconce'), 'build']);
    const built = fs.readFileSync(join(project, 'dist/server/bundle.js'), 'utf8');
    expect(built).toContain('myNotes');
    expect(built).not.toContain('signIn');
  });
});

it('types the element of a fixture, and the plugin', { timeout: SLOW }, async () => {
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2022'.split(' ');
  expect(await run(project, [commandIn(project, 'tsc'), ...flags, 'src/types.ts'])).toBe('');
});
