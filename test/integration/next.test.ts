import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { commandIn, installProject, run } from './support/project.js';
import { testServedScene, useGate } from './support/react-scene.js';
import { eventually, shows, useSite } from './support/site.js';

const gate = useGate();
const site = useSite(async () => {
  const folder = await installProject('next');
  for (const file of ['scene.tsx', 'greeting.ts']) {
    cpSync(join(root, 'test/integration/react-scene', file), join(folder, 'app', file));
  }
  const next = commandIn(folder, 'next');
  await run(folder, [next, 'build']);
  return {
    folder,
    args: [next, 'start', '--hostname', '127.0.0.1'],
    env: { GATE_URL: await gate.start() },
  };
});

testServedScene(site, gate);

it('renders wrappers that a Server Component uses', async () => {
  const page = await site.open('/lamps', { javaScriptEnabled: false });
  for (const text of ['Lamps', 'Hall', '2 of 7', '60 W', 'Home']) await shows(page, text);
});

it('hydrates those, and renders the next page in the browser', async () => {
  const page = await site.open('/lamps');
  await page.locator('x-rating:not([sconce-ssr])').getByText('4').click();
  await shows(page, '4 of 7');
  await page.getByText('Home').click();
  await shows(page, 'Hello, Ada and No. 0, from the browser');
  await shows(page, 'HALL');
});

it('streams a Suspense that is directly inside a wrapper, and shows the slot of its fallback', async () => {
  const page = await site.open('/slotted');
  for (const text of ['Direct', 'In a fragment', 'Inner']) {
    await shows(page, `${text} waits`);
  }
  await shows(page, 'Counting…');
  await eventually(() => page.locator('[sconce-ssr]').count()).toBe(0);
  await gate.open();
  for (const text of ['Direct', 'In a fragment', 'Inner', 'Footer', 'Unannounced']) {
    await shows(page, `${text} is here`);
  }
});

it('submits controls to a server action, and then resets only the uncontrolled one', async () => {
  const { page, release } = await site.openHeld('/order');
  const field = (name: string) => page.getByRole('textbox', { name });
  const send = page.getByRole('button', { name: 'Order' });
  expect(await send.isDisabled()).toBe(true);
  release();
  await eventually(() => send.isEnabled()).toBe(true);
  await field('Lamp').fill('Porch');
  await field('Town').fill('Oslo');
  await send.click();
  await shows(page, 'Ordered Porch for Oslo');
  await eventually(() => field('Lamp').inputValue()).toBe('Hall');
  await eventually(() => field('Town').inputValue()).toBe('Oslo');
  await send.click();
  await shows(page, 'Ordered Hall for Oslo');
});

it('says what to do about a call of wrap in a Server Component', async () => {
  expect((await site.fetch('/misplaced')).status).toBe(500);
  await eventually(site.output).toContain("Put 'use client' at the top of the file");
});
