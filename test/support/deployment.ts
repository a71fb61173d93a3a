// Two builds of one app, and for each test two processes behind the manual's nginx, on one PostgreSQL.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { freePort } from '../programs/free-port.mjs';
import { startCluster } from '../programs/postgres-cluster.mjs';
import { launchChromium } from './browser.js';
import { launch, launchServer, writeFiles } from './command.js';
import { deployedApp } from './deployed-app.js';
import { startNginx } from './manual-nginx.js';

const bin = join(root, 'cli/bin.mjs');

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** Call it in a suite. Its result starts a deployment, with these versions running. */
export function withTwoBuilds() {
  let folder, cluster, browser;

  async function build(version) {
    const project = join(folder, `build-${version}`);
    writeFiles(project, { 'package.json': '{ "type": "module" }', ...deployedApp(version) });
    fs.mkdirSync(join(project, 'node_modules'));
    fs.symlinkSync(root, join(project, 'node_modules/sconce'), 'junction');
    fs.symlinkSync(
      join(root, 'node_modules/valibot'),
      join(project, 'node_modules/valibot'),
      'junction',
    );
    expect(await launch(project, [bin, 'build']).ended).toMatchObject({ code: 0 });
    fs.rmSync(join(project, 'src'), { recursive: true });
  }

  beforeAll(async () => {
    folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-deploy-')));
    await Promise.all([
      startCluster().then((started) => (cluster = started)),
      launchChromium().then((launched) => (browser = launched)),
      build(1).then(() => build(2)),
    ]);
  }, 240_000);
  afterAll(async () => {
    await Promise.all([browser?.close(), cluster?.remove()]);
    fs.rmSync(folder, { recursive: true });
  });

  return async (versions: number[], { sharesFiles = true, nginxChanges = {} } = {}) => {
    const env = {
      DATABASE_URL: await cluster.createDatabase(),
      SCONCE_SHARED_FILES: sharesFiles ? fs.mkdtempSync(join(folder, 'shared-')) : '',
    };
    const ports = await Promise.all([freePort(), freePort()]);
    const psql = (text) => cluster.psql(env.DATABASE_URL, text);
    const site = {
      env,
      psql,
      proxy: await startNginx(ports, nginxChanges),
      apps: [],
      /** What a visitor could notice as broken, in any page. */
      problems: [],
      stored: async () => (await psql('select body from notes order by id')).split('\n'),
      run: (version, ...args) =>
        launch(join(folder, `build-${version}`), [bin, ...args], env).ended,
      async start(at, version) {
        const args = [bin, 'start', '--port', String(ports[at])];
        const app = await launchServer(join(folder, `build-${version}`), args, env);
        await eventually(async () => (await fetch(`${app.url}health`)).json()).toEqual({
          database: 'up',
        });
        return (site.apps[at] = app);
      },
      stop(at, signal = 'SIGTERM') {
        site.apps[at].child.kill(signal);
        return site.apps[at].ended;
      },
      /** A new visitor, with nothing in their cache. With a `version`, they reload until they get that. */
      async open({ path = '', version = undefined, hasScript = true } = {}) {
        const context = await browser.newContext({
          ignoreHTTPSErrors: true,
          javaScriptEnabled: hasScript,
        });
        onTestFinished(() => context.close());
        context.setDefaultTimeout(60_000);
        const page = await context.newPage();
        page.on('pageerror', (error) => site.problems.push(error.message));
        page.on(
          'console',
          (message) =>
            /\[[a-z-]+]$|Error:/.test(message.text()) && site.problems.push(message.text()),
        );
        page.on('response', (response) => {
          // A script's call is sent again.
          if (response.status() >= 400 && response.request().resourceType() !== 'fetch')
            site.problems.push(`${response.status()} ${new URL(response.url()).pathname}`);
        });
        const versionShown = async () => Number((await page.textContent('h1')).at(-1));
        do await page.goto(site.proxy.url + path);
        while (version !== undefined && (await versionShown()) !== version);
        if (hasScript) await page.locator('#connection', { hasText: 'open' }).waitFor();
        return Object.assign(page, {
          version: versionShown,
          rows: () => page.locator('li').allTextContents(),
          colourOf: (selector) =>
            page.locator(selector).evaluate((node) => getComputedStyle(node).color),
          /** Posts a form as a page load. */
          async post(form, body) {
            await page.fill(`#${form} [name=body]`, body);
            await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
          },
        });
      },
    };
    await Promise.all(versions.map((version, at) => site.start(at, version)));
    return site;
  };
}
