// The tests of test/integration/react-scene, for each server that renders it.
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { Locator, Page } from 'playwright-core';
import { afterAll, expect, it } from 'vitest';
import { eventually, shows, type useSite } from './site.js';

/** A server that keeps each request waiting, until the test opens it. */
export function useGate() {
  const waiting: ServerResponse[] = [];
  const server = createServer((_request, response) => waiting.push(response));
  afterAll(() => void server.close().closeAllConnections());
  return {
    async start() {
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
    },
    async open() {
      await eventually(() => waiting.length).toBeGreaterThan(0);
      waiting.splice(0).forEach((response) => response.end());
    },
  };
}

async function sceneIn(page: Page, name = 'shell') {
  await page.locator(`#${name}[data-hydrated=true]`).waitFor({ timeout: 20_000 });
  return page.locator(`#${name}`);
}

const press = (scene: Locator, name: string) =>
  scene.getByRole('button', { name, exact: true }).click();
const field = (scene: Locator, name: string) => scene.getByRole('textbox', { name });

async function expectFirstLook(scene: Locator) {
  for (const text of [
    'HALL',
    'PORCH',
    'Lamp Porch',
    '2 of 7',
    '<Lamps>',
    'Clicked 0',
    'Second panel',
  ]) {
    await shows(scene, text);
  }
  expect(await scene.getByText('First panel').isVisible()).toBe(false);
  expect(await scene.getByRole('tab', { selected: true }).textContent()).toBe('Two');
  expect(await field(scene, 'Code').inputValue()).toBe('AB');
  expect(await field(scene, 'Note').inputValue()).toBe('first');
  expect(await scene.getByRole('switch').isChecked()).toBe(true);
  expect(await scene.getByRole('button', { name: '3' }).isEnabled()).toBe(true);
  const attributesOf = (tag: string, ...names: string[]) =>
    Promise.all(names.map((name) => scene.locator(tag).getAttribute(name)));
  expect(
    await attributesOf('x-card', 'class', 'tone', 'title', 'hidden', 'draggable', 'aria-busy'),
  ).toEqual(['card', 'loud', 'Unread', null, 'false', 'true']);
  expect((await attributesOf('x-language', 'style'))[0]).toMatch(
    /^margin-top: ?3px; ?font-style: ?italic;?$/,
  );
}

async function expectTableToWork(scene: Locator) {
  await press(scene, 'Add');
  await shows(scene, 'Lamp Attic');
  await scene.getByText('ATTIC', { exact: true }).click();
  await shows(scene, 'Chose Attic of 3');
  await press(scene, 'Quiet');
  await shows(scene, 'Attic');
}

/** `path` has the scene, whether from the server or not. */
export function testScene(site: ReturnType<typeof useSite>, path: string) {
  const open = async () => sceneIn(await site.open(path));

  it('shows the same when React has started', async () => {
    const scene = await open();
    await expectFirstLook(scene);
    await shows(scene, 'Has its id');
    expect(await scene.locator('[sconce-ssr], [defer-hydration]').count()).toBe(0);
  });

  it('passes arrays and functions, takes a prop away, and calls the latest listener', async () => {
    await expectTableToWork(await open());
  });

  it('keeps a controlled value, and undoes an edit that the state refuses', async () => {
    const scene = await open();
    await press(scene, '5');
    await shows(scene, '5 of 7');
    await press(scene, '7');
    await shows(scene, '5 of 7');
    await field(scene, 'Code').press('Home');
    await field(scene, 'Code').pressSequentially('xy');
    await field(scene, 'Code').press('End');
    await field(scene, 'Code').pressSequentially('1c2d');
    expect(await field(scene, 'Code').inputValue()).toBe('xyABcd');
    await scene.getByText('Lit', { exact: true }).click();
    await press(scene, 'Send');
    await shows(scene, 'Sent 5,xyABcd,first of 7');

    await press(scene, 'Lock');
    expect(await scene.getByRole('button', { name: '3' }).isEnabled()).toBe(false);
    await scene.getByText('Lit', { exact: true }).click();
    await eventually(() => scene.getByRole('switch').isChecked()).toBe(false);
  });

  it('resets an uncontrolled value, and keeps a controlled one', async () => {
    const scene = await open();
    await field(scene, 'Note').fill('second');
    await press(scene, 'Reset');
    await eventually(() => field(scene, 'Note').inputValue()).toBe('first');
    await eventually(() => field(scene, 'Code').inputValue()).toBe('AB');
    await shows(scene, '2 of 7');
  });

  it("updates attributes, and has React's own events", async () => {
    const scene = await open();
    await scene.getByText('<Lamps>').click();
    await shows(scene, 'Clicked 1');
    expect(await scene.locator('x-card').getAttribute('title')).toBe(null);
    expect(await scene.locator('x-card').getAttribute('aria-busy')).toBe('false');
    await scene.getByRole('tab', { name: 'One' }).click();
    await shows(scene, 'First panel, on a');
  });

  it('has autoFocus and onInvalid, and focuses the marked child of a dialog', async () => {
    const scene = await open();
    const hasFocus = (control: Locator) => control.evaluate((node) => node.matches(':focus'));
    await press(scene, 'Rename');
    await eventually(() => hasFocus(field(scene, 'New name'))).toBe(true);
    await press(scene, 'Save');
    await shows(scene, 'It needs a name');
    await shows(scene, 'Refused 1');
    await press(scene, 'Delete');
    await eventually(() => hasFocus(scene.getByRole('button', { name: 'Keep it' }))).toBe(true);
  });

  it('controls several choices, and has a menu, a tooltip and a toast', async () => {
    const scene = await open();
    for (const town of ['Oslo', 'Rome']) {
      await scene.getByRole('combobox').fill(town);
      await scene.getByRole('combobox').press('Enter');
    }
    await eventually(() => scene.locator('[part=chip]').allInnerTexts()).toEqual(['Lima', 'Oslo']);
    await scene.getByRole('button', { name: 'Visit' }).hover();
    await shows(scene, 'Plans a trip');
    for (const town of ['Oslo', 'Lima']) {
      await press(scene, 'Visit');
      await scene.getByRole('menuitem', { name: town }).click();
      await shows(scene, `Off to ${town}`);
      await press(scene, 'Dismiss');
      await eventually(() => scene.locator('sconce-toast').textContent()).toBe('Off to ');
    }
  });

  it('gives a new element its props, listeners and provider before it first renders', async () => {
    const scene = await open();
    await shows(scene, 'Ready for Ada,No. 0');
    await press(scene, 'Again');
    await shows(scene, 'Ready for Ada,No. 1');
    await shows(scene, 'Hello, Ada and No. 1, from the browser');
  });
}

/** The server has the scene at `/`, and a second one behind the gate at `/stream`. */
export function testServedScene(
  site: ReturnType<typeof useSite>,
  gate: ReturnType<typeof useGate>,
) {
  it('shows the shadow DOM with script off', async () => {
    const scene = (await site.open('/', { javaScriptEnabled: false })).locator('#shell');
    await expectFirstLook(scene);
    await shows(scene, 'Hello, Ada and No. 0, from the server');
  });

  it("keeps the server's nodes, its data, and text that was typed before the script came", async () => {
    const { page, release } = await site.openHeld('/');
    const served = await Promise.all(
      ['td', 'h2', '[role=listitem]', 'footer'].map((selector) =>
        page.locator(selector).first().elementHandle(),
      ),
    );
    await field(page.locator('#shell'), 'Code').fill('early');
    release();
    const scene = await sceneIn(page);
    await press(scene, 'Send');
    await shows(scene, 'Sent 2,early,first,on of 7');
    await shows(scene, 'Hello, Ada and No. 0, from the server');
    for (const node of served)
      expect(await node!.evaluate(({ isConnected }) => isConnected)).toBe(true);
  });

  it('works while a Suspense is still streaming, and then inside it', async () => {
    const page = await site.open('/stream');
    await shows(page, 'Waiting');
    await expectTableToWork(await sceneIn(page));
    expect(await page.evaluate(() => document.readyState)).toBe('loading');
    await gate.open();
    const streamed = await sceneIn(page, 'streamed');
    await expectFirstLook(streamed);
    await expectTableToWork(streamed);
    await field(streamed, 'Code').fill('late');
    await press(streamed, 'Send');
    await shows(streamed, 'Sent 2,late,first,on of 7');
    await shows(streamed, 'Hello, Ada and No. 0, from the server');
  });

  testScene(site, '/');
}
