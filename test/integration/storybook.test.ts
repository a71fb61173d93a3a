import { once } from 'node:events';
import * as fs from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { edit, writeFiles } from '../support/command.js';
import { commandIn, installProject, npm, run, SLOW } from './support/project.js';
import { workFolder } from './support/work-folder.js';

let folder: string;
let browser;
let server;

beforeAll(async () => {
  [folder, browser] = await Promise.all([installProject('storybook'), launchChromium()]);
  await run(folder, [commandIn(folder, 'sconce'), 'manifest']);
  await run(folder, [commandIn(folder, 'storybook'), 'build', '--quiet'], { CI: '1' });
  const app = new Hono().use(serveStatic({ root: join(folder, 'storybook-static') }));
  server = serve({
    fetch: app.fetch,
    hostname: '127.0.0.1',
    port: 0,
    overrideGlobalObjects: false,
  });
  await once(server, 'listening');
}, SLOW);

afterAll(async () => {
  await browser?.close();
  server?.close();
});

async function open(path: string) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1600 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(60_000);
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/?path=${path}`);
  const story = page.frameLocator('#storybook-preview-iframe');
  const row = (name: string) =>
    page
      .getByRole('row')
      .filter({ has: page.locator('td:first-child').getByText(name, { exact: true }) })
      .first();
  /** An arg without a value shows a button first. */
  async function control(name: string) {
    await row(name).getByRole('button', { name: /^Set / }).click();
    return row(name);
  }
  const shows = (text: string) => story.locator('output').getByText(text).waitFor();
  return { page, story, row, control, shows };
}

describe('Storybook', { timeout: 180_000 }, () => {
  it('takes the generated file, by its types too', async () => {
    expect(await run(folder, [commandIn(folder, 'sconce'), 'check'])).toMatch(/^✓ No problems/);
  });

  it('gives each kind of prop a control that changes the element', async () => {
    const { row, control, shows } = await open('/story/wall-lamp--warm');
    await shows('warm///60/false//');
    await row('tone').getByRole('radio', { name: 'cold' }).click();
    await shows('cold///60/false//');
    const rooms = row('room').getByRole('combobox');
    expect((await rooms.locator('option').allTextContents()).slice(1).sort()).toEqual(
      ['hall', 'attic', 'cellar', 'porch', "cook's", 'a | b'].sort(),
    );
    await rooms.selectOption('a | b');
    await shows('cold/a | b//60/');
    await (await control('label')).getByRole('textbox').fill('note');
    await shows('/note/60/');
    await row('maxWatts').getByRole('spinbutton').fill('75');
    await shows('/note/75/');
    await (await control('dimmed')).locator('label').click();
    await shows('/75/true/');
    await (await control('fitted')).getByRole('textbox').fill('2020-06-06');
    await shows('/true/2020/');
    await row('checkedOn').locator('input[type=date]').fill('2021-06-06');
    await shows('/true/2020/2021');
    await row('bulbs').getByRole('button', { name: 'Set object' }).waitFor();
    await row('disabled').getByRole('button', { name: 'Set boolean' }).waitFor();
    for (const name of ['format', 'validity']) {
      await row(name).waitFor();
      expect(await row(name).locator('td').last().locator('button, input, textarea').count()).toBe(
        0,
      );
    }
  });

  it('fills slots with text, sets custom properties, and logs events', async () => {
    const { page, story, control } = await open('/story/wall-lamp--warm');
    await page.locator('[id$="set-labelSlot"]').click();
    await page.locator('textarea[name$="labelSlot"]').fill('<b>text</b>');
    await story.locator('[slot=label]').getByText('<b>text</b>').waitFor();
    await (await control('--lamp-glow')).getByRole('textbox').fill('rgb(1, 2, 3)');
    const colour = () => story.locator('output').evaluate((each) => getComputedStyle(each).color);
    await expect.poll(colour, { timeout: 60_000 }).toBe('rgb(1, 2, 3)');
    await story.getByRole('button', { name: 'Hall' }).click();
    await page.getByRole('tab', { name: /^Actions/ }).click();
    await page.getByRole('treeitem').getByText('lamp-lit').first().waitFor();
  });

  it('lets a story choose another control', async () => {
    const { row } = await open('/story/wall-lamp--dimmer');
    await row('maxWatts').getByRole('slider').waitFor();
  });

  it('shows the descriptions on the documentation page', async () => {
    const { story } = await open('/docs/wall-lamp--docs');
    await story.getByText('How bright it can be.').waitFor();
    const text = await story.locator('#storybook-docs').textContent();
    for (const part of [
      'Lights a room.',
      'A lamp that can be lit.',
      'The colour of its light.',
      'A short note.',
      'Deprecated. Use a dimmer.',
      'Whether the control is disabled. A disabled control cannot be used, and is not submitted.',
      'It has been lit.',
      'What stands below it.',
      'The text below it.',
    ]) {
      expect(text).toContain(part);
    }
  });
});

it('leaves stories, tests and excluded files out of a library', { timeout: SLOW }, async () => {
  const options = ['--template', 'library', '--no-install'];
  await run(folder, [commandIn(folder, 'sconce'), 'new', 'library', ...options]);
  const library = join(folder, 'library');
  const packages = join(workFolder, 'trial-elements/node_modules');
  fs.symlinkSync(packages, join(library, 'node_modules'), 'junction');
  const names = ['a.stories', 'b/a.stories', 'a.test.server', 'a.spec', 'drafts/a', 'b/kept'];
  writeFiles(
    library,
    Object.fromEntries(names.map((name) => [`src/${name}.ts`, 'export const value = 1;'])),
  );
  edit(library, 'tsconfig.build.json', '"exclude": [', '"exclude": ["src/drafts", ');
  await npm(library, 'run', 'build');

  const built = fs.readdirSync(join(library, 'dist'), { recursive: true, encoding: 'utf8' });
  expect(built.filter((name) => /stories|test|spec|drafts/.test(name))).toEqual([]);
  expect(built).toEqual(expect.arrayContaining(['click-counter.js', join('b', 'kept.js')]));
});
