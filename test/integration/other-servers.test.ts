// The same page from three frameworks' servers, passed through renderElements.
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../support/command.js';
import { commandIn, installProject, run } from './support/project.js';
import { eventually, shows, useSite } from './support/site.js';

async function expectFirstLook(page) {
  for (const text of [
    'Lamps & <more>',
    'Count: 3',
    '2 of 7',
    'Rated 2',
    'Second panel',
    'Garden',
  ]) {
    await shows(page, text);
  }
  expect(await page.getByText('First panel').isVisible()).toBe(false);
  expect(await page.getByRole('textbox').isEnabled()).toBe(true);
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('Two');
}

async function expectToWork(page) {
  // A script gives it its rows.
  await shows(page, 'Hall');
  await expectFirstLook(page);
  await page.getByText('Count: 3').click();
  await shows(page, 'Count: 4');
  await page.getByRole('button', { name: '5' }).click();
  await shows(page, 'Rated 5');
  await page.getByRole('tab', { name: 'One' }).click();
  await shows(page, 'First panel');
}

function testPage(site, path) {
  it(`shows ${path} rightly before any script`, async () => {
    const page = await site.open(path, { javaScriptEnabled: false });
    await expectFirstLook(page);
    const markup = await (await site.fetch(path)).text();
    expect(markup).toMatch(/^<!doctype html>/i);
    expect(markup).toContain('rgb(156, 79, 16)');
  });

  it(`hydrates ${path} with the server's nodes and a clean console`, async () => {
    const { page, release } = await site.openHeld(path);
    const served = await Promise.all(
      ['h2', 'footer', 'button', 'output', '[role=listitem]'].map((selector) =>
        page.locator(selector).first().elementHandle(),
      ),
    );
    release();
    await expectToWork(page);
    for (const node of served)
      expect(await node.evaluate(({ isConnected }) => isConnected)).toBe(true);
    expect(await page.locator('[sconce-ssr]').count()).toBe(0);
  });

  it(`keeps text that was typed in ${path} before the script came, and tells the app`, async () => {
    const { page, release } = await site.openHeld(path);
    await page.getByRole('textbox').fill('Grace');
    release();
    await shows(page, 'Owned by Grace');
    await expectToWork(page);
    expect(await page.getByRole('textbox').inputValue()).toBe('Grace');
  });
}

describe('Astro', () => {
  const site = useSite(async () => {
    const folder = await installProject('astro');
    await run(folder, [commandIn(folder, 'astro'), 'build']);
    return { folder, args: ['dist/server/entry.mjs'] };
  });

  testPage(site, '/');
  testPage(site, '/built/');
});

describe('SvelteKit', () => {
  const site = useSite(async () => {
    const folder = await installProject('sveltekit');
    await run(folder, [commandIn(folder, 'vite'), 'build']);
    return { folder, args: ['build/index.js'] };
  });

  testPage(site, '/');

  it('renders the page in the browser after a navigation', async () => {
    const page = await site.open('/other');
    await page.locator('#svelte-announcer').waitFor({ state: 'attached' });
    await page.getByText('Lamps').click();
    await expectToWork(page);
    expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].name)).toContain(
      '/other',
    );
  });
});

describe("SvelteKit's development server", () => {
  let folder;
  const site = useSite(async () => {
    folder = await installProject('sveltekit');
    return {
      folder,
      args: (port) => [commandIn(folder, 'vite'), 'dev', '--host', '127.0.0.1', '--port', port],
    };
  });

  testPage(site, '/');

  it("renders the app's own element anew after each edit", async () => {
    for (const text of ['First draft', 'Second draft']) {
      writeFiles(folder, {
        'src/routes/other/+page.svelte': `<script>import '../../own';</script><x-own></x-own>`,
        'src/own.ts': `import { Component, define } from 'sconce';
          define('x-own', class extends Component() { render() { return '${text}'; } });`,
      });
      await eventually(async () => (await site.fetch('/other')).text()).toContain(text);
    }
  });
});

describe('Vue', () => {
  const site = useSite(async () => ({ folder: await installProject('vue'), args: ['server.mjs'] }));

  testPage(site, '/');
});
