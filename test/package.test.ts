import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readSamples, relativeLinks } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';
import { npmCommand } from '../scripts/set-up/npm-command.mjs';
import { launchChromium } from './support/browser.js';
import { commitWorkingTree, output, packSconce } from './support/working-tree.js';

// For a git URL, npm installs the whole toolchain in order to build.
const installTimeout = 600_000;

/** The entries for a framework, and the optional peer that each imports. The integration tests install it. */
const PEER_OF = {
  './react': 'react',
  './elements/react': 'react',
  './elements/angular': '@angular/',
};

const counter = (from: string) => `
import { Component, define, html, prop } from '${from}';

class Counter extends Component({ props: { count: prop.number({ default: 0 }) } }) {
  render() {
    return html\`<button @click=\${() => this.count++}>Count: \${this.$.count}</button>\`;
  }
}
define('x-counter', Counter);
`;

const read = (...path: string[]) => fs.readFileSync(join(...path), 'utf8');
const npm = (cwd: string, ...args: string[]) => output(cwd, ...npmCommand(...args));
const node = (cwd: string, ...args: string[]) => output(cwd, process.execPath, args);

let temporary: string;
let repository: string;
let tarball: string;
let browser: Browser;

beforeAll(async () => {
  temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-package-')));
  // Packing must build what is missing, and leave out what no build wrote.
  tarball = await packSconce(temporary, (copy) => {
    fs.renameSync(join(copy, 'dist/production/cli.js'), join(copy, 'dist/production/stray.js'));
  });
  repository = join(temporary, 'repository');
  await commitWorkingTree(repository);
  browser = await launchChromium();
}, installTimeout);

afterAll(async () => {
  await browser?.close();
  fs.rmSync(temporary, { recursive: true, force: true });
});

async function install(source: string) {
  const app = fs.mkdtempSync(join(temporary, 'app-'));
  fs.writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  await npm(app, 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return app;
}

/** Bundles a module as the app's own bundler would. */
async function bundle(app: string, contents: string, conditions: string[] = []) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: app },
    absWorkingDir: app,
    conditions,
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

async function expectCounterToCount(app: string, script: string) {
  fs.writeFileSync(join(app, 'main.js'), script);
  fs.writeFileSync(
    join(app, 'index.html'),
    '<!doctype html><x-counter count="3"></x-counter><script type="module" src="main.js"></script>',
  );
  // Vite's preview is a plain file server.
  const server = await preview({
    root: temporary,
    configFile: false,
    logLevel: 'warn',
    build: { outDir: app },
    preview: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));

  await page.goto(server.resolvedUrls!.local[0]);
  expect(errors).toEqual([]);
  const button = page.locator('x-counter button');
  expect(await button.textContent()).toBe('Count: 3');
  await button.click();
  expect(await button.textContent()).toBe('Count: 4');
}

describe('the tarball', () => {
  it('passes publint', async () => {
    const pack = { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer };
    const { messages, pkg } = await publint({ pack, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it('passes attw', async () => {
    const attw = join(root, 'node_modules/@arethetypeswrong/cli/dist/index.js');
    const options = ['--profile', 'esm-only', '--no-definitely-typed', '--format', 'json'];
    // It looks for the types of every entry, and a style sheet has none.
    options.push('--exclude-entrypoints', './elements/theme.css');
    // It exits with an error on a problem, but not when there are no types at all.
    const { analysis } = JSON.parse(await node(temporary, attw, tarball, ...options));
    expect(analysis.types).toEqual({ kind: 'included' });
  }, 120_000);
});

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(repository)}`],
])('installed from %s', (_name, source) => {
  let app: string;
  let installed: string;

  beforeAll(async () => {
    app = await install(source());
    installed = join(app, 'node_modules/sconce');
  }, installTimeout);

  it.each([
    ['production', []],
    ['development', ['development']],
  ])('runs a bundled counter on the %s build', async (name, conditions) => {
    const { code, inputs } = await bundle(app, counter('sconce'), conditions);
    expect(inputs).toContain(`node_modules/sconce/dist/${name}/sconce.js`);
    await expectCounterToCount(app, code);
  });

  it('gives a bundler the theme, which it keeps', async () => {
    const { outputFiles } = await build({
      stdin: { contents: "import 'sconce/elements/theme.css';", resolveDir: app },
      bundle: true,
      outdir: app,
      write: false,
    });
    expect(outputFiles.find(({ path }) => path.endsWith('.css')).text).toContain('sconce-dialog');
  });

  it("keeps Floating UI's licence in each file that has its code", () => {
    const licence = read(root, 'node_modules/@floating-ui/core/LICENSE').trim();
    for (const file of ['elements.min.js', 'production/chunks/floating-ui.js']) {
      expect(read(installed, 'dist', file)).toContain(licence);
    }
  });

  it('runs a counter without a build', async () => {
    await expectCounterToCount(app, counter('./node_modules/sconce/dist/sconce.min.js'));
  });

  it('can be imported in Node, by every entry and in both builds', async () => {
    const { exports } = JSON.parse(read(installed, 'package.json'));
    const entries = Object.keys(exports).filter(
      (entry) => !/\.(json|css)$/.test(entry) && !(entry in PEER_OF),
    );
    expect(entries).toContain('.');
    const script = entries.map((entry) => `import 'sconce${entry.slice(1)}';`).join('');
    fs.writeFileSync(join(app, 'import.js'), `${script} console.log(typeof document);`);
    expect(await node(app, 'import.js')).toBe('undefined\n');
    expect(await node(app, '--conditions=development', 'import.js')).toContain('undefined\n');
  });

  it.each(Object.entries(PEER_OF))('lacks only its peer for the entry %s', async (entry, peer) => {
    const script = `await import('sconce${entry.slice(1)}').catch((error) => console.log(error.message))`;
    expect(await node(app, '--input-type=module', '--eval', script)).toContain(
      `Cannot find package '${peer}`,
    );
  });

  it('starts a project that depends on the same source, and says how to get Vite', async () => {
    const command = join(installed, 'cli/bin.mjs');
    await node(app, command, 'new', 'fresh', '--no-install');
    const { sconce } = JSON.parse(read(app, 'fresh/package.json')).dependencies;
    expect(sconce.replace(/^file:|#.*/g, '')).toBe(source().replaceAll('\\', '/'));
    await expect(node(join(app, 'fresh'), command, 'dev')).rejects.toThrow(
      'npm install --save-dev vite',
    );
  });

  it('has declarations that compile by themselves', async () => {
    // Without skipLibCheck, this finds a public type that names an internal one.
    fs.writeFileSync(join(app, 'counter.ts'), counter('sconce'));
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
    expect(await node(app, tsc, ...options, '--skipDefaultLibCheck', 'counter.ts')).toBe('');
  }, 120_000);

  it('keeps the licence notices of all that is in sconce.min.js', () => {
    const code = read(installed, 'dist/sconce.min.js');
    for (const name of ['sconce', 'lit-html', 'alien-signals']) {
      expect(code).toContain(read(app, 'node_modules', name, 'LICENSE').trim());
    }
  });

  it('has the manual, in which every link leads to a file of the package', () => {
    const files = fs.readdirSync(installed, { recursive: true, encoding: 'utf8' });
    const pages = files.filter((file) => /^(docs[\\/].*|[A-Z]+)\.md$/.test(file));
    expect(pages).toHaveLength(readSamples(root).length);
    const broken = pages.flatMap((page) =>
      relativeLinks(read(installed, page))
        .filter((path) => !fs.existsSync(join(installed, dirname(page), path)))
        .map((path) => `${page} → ${path}`),
    );
    expect(broken).toEqual([]);
    expect(files.filter((file) => /^docs.*\.ts$|stray/.test(file))).toEqual([]);
  });

  it('has a source map for every script', () => {
    const dist = join(installed, 'dist');
    const files = fs.readdirSync(dist, { recursive: true, encoding: 'utf8' });
    // What `sconce manifest` writes is not minified, so it is its own source.
    const isGenerated = (file) =>
      file.startsWith(join('types', 'described')) &&
      read(dist, file).startsWith('// Written by `sconce manifest`');
    // So are the few lines that scripts/build/entry-variants.mjs writes.
    const isVariant = (file) => /^production.(unbundled|data-in-browser)/.test(file);
    const scripts = files.filter(
      (file) => /\.c?js$/.test(file) && !isGenerated(file) && !isVariant(file),
    );
    expect(scripts).toContain('sconce.min.js');
    for (const script of scripts) {
      expect(read(dist, script), script).toMatch(/\/\/# sourceMappingURL=\S+\.map\s*$/);
      const {
        sources,
        sourcesContent,
        ignoreList = [],
        x_google_ignoreList = [],
      } = JSON.parse(read(dist, `${script}.map`));
      expect(sourcesContent.filter(Boolean), script).toHaveLength(sources.length);
      // So that a debugger hides every frame of ours.
      expect([ignoreList, x_google_ignoreList], script).toEqual([
        [...sources.keys()],
        [...sources.keys()],
      ]);
    }
  });

  it('leaves templates and components out of an app that uses only signals', async () => {
    const { code } = await bundle(app, "export { signal } from 'sconce';");
    expect(code).toContain('chunks/reactive.js');
    expect(code).not.toMatch(/lit-html|chunks\/(template|component)\.js/);
  });
});
