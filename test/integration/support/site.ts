import { type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { freePort } from '../../programs/free-port.mjs';
import { launchChromium } from '../../support/browser.js';
import { launch, withoutBundles } from '../../support/command.js';
import { offline, SLOW } from './project.js';

export const eventually = <T>(read: () => T | Promise<T>) => expect.poll(read, { timeout: 10_000 });

/** Waits until `text` shows inside `place`, through shadow roots. */
export const shows = (place: Pick<Page, 'getByText'>, text: string) =>
  place.getByText(text, { exact: true }).first().waitFor({ timeout: 10_000 });

interface ServerCommand {
  folder: string;
  /** For Node. The server gets its address in HOST and PORT. */
  args: string[] | ((port: string) => string[]);
  env?: Record<string, string>;
}

/** Runs the server that `prepare` builds, and a browser, for the tests of the enclosing suite. */
export function useSite(prepare: () => Promise<ServerCommand>) {
  let browser: Browser;
  let server: ReturnType<typeof launch>;
  let url: string;

  beforeAll(async () => {
    const { folder, args, env } = await prepare();
    const port = String(await freePort());
    url = `http://127.0.0.1:${port}`;
    server = launch(folder, Array.isArray(args) ? args : args(port), {
      ...offline,
      ...env,
      HOST: '127.0.0.1',
      PORT: port,
    });
    const isUp = () => {
      if (server.child.exitCode !== null) throw new Error(withoutBundles(server.output));
      return fetch(url).then(
        ({ body }) => body!.cancel().then(() => true),
        () => false,
      );
    };
    while (!(await isUp())) await new Promise((resolve) => setTimeout(resolve, 100));
    browser = await launchChromium();
  }, SLOW);

  afterAll(async () => {
    await browser?.close();
    server?.child.kill();
    await server?.ended;
  });

  return {
    output: () => server.output,
    fetch: (path: string) => fetch(url + path),
    /** Starts to load a page. Whatever it logs as a warning or an error fails the test. */
    async open(
      path: string,
      { javaScriptEnabled = true, before = async (_page: Page) => {} } = {},
    ) {
      const page = await browser.newPage({ javaScriptEnabled });
      const problems: string[] = [];
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => {
        const isNotice = message.text().startsWith('Lit is in dev mode');
        if (/warning|error/.test(message.type()) && !isNotice) problems.push(message.text());
      });
      onTestFinished(async () => {
        const seen = [...problems];
        await page.close();
        expect(seen).toEqual([]);
      });
      await before(page);
      await page.goto(url + path, { waitUntil: 'commit' });
      return page;
    },
    /** Opens a page whose scripts do not arrive until `release` is called. */
    async openHeld(path: string) {
      let release!: () => void;
      const held = new Promise<void>((resolve) => (release = resolve));
      const before = (page: Page) =>
        page.route(/\.[jt]s$/, (route) => held.then(() => route.continue()));
      return { page: await this.open(path, { before }), release };
    },
  };
}
