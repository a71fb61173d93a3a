import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readSamples, relativeLinks } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';
import { launchChromium } from '../test/support/browser.js';
import { copyEmptyData } from '../test/support/databases.js';
import { testedBuild } from '../test/support/tested-build.mjs';

const run = promisify(execFile);
const AsyncFunction = (async () => {}).constructor;
/** A fence that `readSamples` would pass over: indented, quoted, of tildes, or with more than a language. */
const UNREAD_FENCE = /^(?:[ \t>]+```|[ \t>]*~~~|```\w*[^\w\n]).*/gm;
const ASSERTION = /\b(expect|shows|hides|waitFor\w*)[.(]/;
const isLitNotice = (text) => text.startsWith('Lit is in dev mode');
const pages = readSamples(root);
const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const appScripts = JSON.parse(
  readFileSync(join(root, 'cli/templates/counter/package.template.json'), 'utf8'),
).scripts;
// Inside the package, so that `sconce` resolves to it.
mkdirSync(join(root, '.scratch'), { recursive: true });
const scratch = mkdtempSync(join(root, '.scratch', 'samples-'));
let browser;

function folderOf(page, sample) {
  return join(scratch, `${page.replace(/\W/g, '-')}-${sample.line}`);
}

beforeAll(async () => {
  for (const { page, samples } of pages) {
    for (const sample of samples) {
      const main = `${sample.script}\nexport {};`;
      for (const [name, code] of Object.entries({ ...sample.files, 'main.ts': main })) {
        const path = join(folderOf(page, sample), name);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, code);
      }
    }
  }
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

async function bundle(folder, options) {
  const outdir = join(folder, 'out');
  const common = { bundle: true, splitting: true, format: 'esm', tsconfigRaw: {} };
  // Samples sit inside this package, whose manifest says that no file has side effects.
  await build({
    entryPoints: [join(folder, 'main.ts')],
    outdir,
    ignoreAnnotations: true,
    ...common,
    ...options,
  });
  return outdir;
}

async function runInNode(folder, sample) {
  const outdir = await bundle(folder, { platform: 'node', packages: 'external' });
  if (sample.script.includes('.server.js')) {
    await copyEmptyData(join(folder, '.sconce/data'));
  }
  const command = [`--conditions=${testedBuild}`, join(outdir, 'main.js')];
  const { stdout, stderr } = await run(process.execPath, command, { cwd: folder });
  expect(stderr.split('\n').filter((line) => line && !isLitNotice(line))).toEqual([]);
  const load = (name) => import(join(folder, name));
  await new AsyncFunction('output', 'expect', 'load', sample.check)(stdout, expect, load);
  return stdout.trimEnd().split('\n');
}

async function runInBrowser(folder, sample) {
  const outdir = await bundle(folder, { conditions: [testedBuild] });
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const logs = [];
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (!isLitNotice(message.text())) {
      (message.type() === 'log' ? logs : problems).push(message.text());
    }
  });
  // Every request is answered here; none leaves the browser.
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/theme.css') {
      return route.fulfill({ path: join(root, 'elements/theme.css') });
    }
    const built = pathname.endsWith('.min.js') ? join(root, 'dist') : outdir;
    const body = `<!doctype html>${sample.markup}<script type="module" src="/main.js"></script>`;
    return route.fulfill(
      pathname.endsWith('.js')
        ? { path: join(built, posix.basename(pathname)) }
        : { body, contentType: 'text/html; charset=utf-8' },
    );
  });
  await page.goto('http://localhost/');
  const tools = {
    page,
    expect,
    shows: (text) => page.getByText(text).first().waitFor({ timeout: 10_000 }),
    hides: (text) => page.getByText(text).first().waitFor({ state: 'hidden', timeout: 10_000 }),
    style: (selector, name) =>
      page.locator(selector).evaluate((node, key) => getComputedStyle(node)[key], name),
  };
  await new AsyncFunction(...Object.keys(tools), sample.check)(...Object.values(tools));
  await expect
    .poll(() => logs.length, { timeout: 10_000 })
    .toBeGreaterThanOrEqual(sample.expectedLogs.length);
  expect(problems).toEqual([]);
  return logs;
}

it('has only samples that type-check', { timeout: 120_000 }, async () => {
  const config = { extends: join(root, 'tsconfig.type-tests.json'), include: ['.'] };
  const compilerOptions = { types: ['node'] };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify({ ...config, compilerOptions }));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const result = await run(process.execPath, [tsc, '-p', scratch]).catch((failure) => failure);
  expect(result.stdout + result.stderr).toBe('');
});

describe.each(pages)('$page', ({ page, samples, excerpts, commands, uncheckedLine, markdown }) => {
  it('checks every sample, and names only real scripts and files', () => {
    expect(uncheckedLine).toBeUndefined();
    expect(markdown.match(UNREAD_FENCE)).toBeNull();
    for (const { source, lines } of excerpts) {
      const text = readFileSync(join(root, source), 'utf8');
      expect(lines.filter((line) => !text.includes(line))).toEqual([]);
    }
    const named = commands.flatMap(
      (text) => text.match(/^npm (?:run |(?=start|test))(\w+)/)?.[1] ?? [],
    );
    expect(named.filter((name) => !(name in scripts || name in appScripts))).toEqual([]);
    const sources =
      markdown.match(/(?<=`)(core|server|cli|scripts|test|bench)\/[\w./-]+(?=`)/g) ?? [];
    expect(sources.filter((path) => !existsSync(join(root, path)))).toEqual([]);
    const links = relativeLinks(markdown);
    expect(links.filter((path) => !existsSync(join(root, dirname(page), path)))).toEqual([]);
  });

  for (const sample of samples) {
    it(`runs the sample at line ${sample.line}`, async () => {
      expect(
        ASSERTION.test(sample.check) || sample.expectedLogs.length > 0,
        'something to check',
      ).toBe(true);
      const logs = await (sample.inNode ? runInNode : runInBrowser)(folderOf(page, sample), sample);
      if (sample.expectedLogs.length > 0) {
        expect(logs).toEqual(sample.expectedLogs);
      }
    });
  }
});
