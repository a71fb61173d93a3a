import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

const said = (page) => page.locator('chat-message p').allTextContents();

async function type(page, label, text) {
  await page.getByRole('textbox', { name: label, exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

it('is a chat between two windows', { timeout: 120_000 }, async ({ page, browser, demos }) => {
  const other = await browser.newPage();
  for (const [window, name] of [
    [page, 'One'],
    [other, 'Two'],
  ]) {
    const socket = window.waitForEvent('websocket', (one) => one.url().endsWith('/live'));
    await window.goto(`${demos.url}demos/chat/`);
    await socket;
    await type(window, 'Your name', name);
    await window.getByText(`You are ${name}.`).waitFor();
  }

  await type(page, 'Message', '<b>Helo</b>');
  await eventually(() => said(other)).toEqual(['<b>Helo</b>']);
  await type(other, 'Message', ' ');
  await other.getByText('Type a message.').waitFor();
  await type(other, 'Message', 'Hi');
  await eventually(() => said(page)).toEqual(['<b>Helo</b>', 'Hi']);

  // Each has buttons only on their own message, and the server refuses the other's.
  await page.getByRole('button', { name: 'Edit' }).click();
  await type(page, 'Edited message', 'Hello');
  await other.getByText('edited').waitFor();
  const refusals =
    await other.evaluate(`import('/demos/chat/src/chat.server.ts').then(({ edit, Message }) =>
    Promise.all([edit({ id: 1, body: 'Mine' }), Message.delete(1)].map((call) => call.catch((error) => error.code))))`);
  expect(refusals).toEqual(['forbidden', 'forbidden']);
  await other.getByRole('button', { name: 'Delete' }).click();
  await other.getByText('Delete it').click();
  await eventually(() => said(page)).toEqual(['Hello']);

  await other.getByRole('link', { name: '#ideas' }).click();
  await other.getByText('Nothing has been said').waitFor();
  await other.evaluate(`import('/demos/chat/src/chat.server.ts').then(({ post }) =>
    Promise.all(Array.from({ length: 55 }, (_, at) => post({ room: 'ideas', body: 'Idea ' + at }))))`);
  await other.reload();
  await eventually(async () => (await said(other)).length).toBe(50);
  await eventually(
    async () => (
      await other
        .getByText('Show earlier')
        .click({ timeout: 1000 })
        .catch(() => {}),
      said(other)
    ),
  ).toHaveLength(55);
  expect(await said(page)).toEqual(['Hello']);

  await other.getByRole('link', { name: '#lobby' }).click();
  await eventually(() => said(other)).toEqual(['Hello']);
  await other.context().setOffline(true);
  await other.getByText('You are offline').waitFor();
  await type(other, 'Message', 'Back soon');
  await type(page, 'Message', 'Still here');
  await eventually(() => said(page)).toEqual(['Hello', 'Still here']);
  await page.getByText('Sending…').waitFor({ state: 'hidden' });
  await other.context().setOffline(false);
  for (const window of [page, other])
    await eventually(() => said(window)).toEqual(['Hello', 'Still here', 'Back soon']);
  await other.getByText('You are offline').waitFor({ state: 'hidden' });
  await other.close();
});
