import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

const said = (page) => page.locator('chat-message p').allTextContents();

it(
  'shows each change before the server has it',
  { timeout: 240_000 },
  async ({ browser, demos }) => {
    // Not the usual page, for which the status of a refusal counts as a problem.
    const page = await browser.newPage();
    async function type(label, text) {
      await page.getByRole('textbox', { name: label, exact: true }).fill(text);
      await page.keyboard.press('Enter');
    }
    /** Keeps calls from the server until `act` has ended. */
    async function whileHeld(act) {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await page.route('**/_sconce/call/**', (route) => released.then(() => route.continue()));
      await act();
      release();
    }
    page.setDefaultTimeout(100_000);
    const socket = page.waitForEvent('websocket', (one) => one.url().endsWith('/live'));
    await page.goto(`${demos.url}demos/chat/ideas`);
    await socket;
    await type('Your name', 'One');

    let element;
    await whileHeld(async () => {
      await type('Message', 'Helo');
      await type('Message', 'Again');
      expect(await said(page)).toEqual(['Helo', 'Again']);
      expect(await page.getByText('Sending…').count()).toBe(2);
      expect(await page.getByRole('button', { name: 'Edit' }).count()).toBe(0);
      element = await page.locator('chat-message').first().elementHandle();
    });
    await eventually(() => page.getByRole('button', { name: 'Edit' }).count()).toBe(2);
    expect(await element.evaluate((one) => one.isConnected && one.message.id > 0)).toBe(true);

    await whileHeld(async () => {
      await page.getByRole('button', { name: 'Edit' }).first().click();
      await type('Edited message', 'Hello');
      await page.getByRole('button', { name: 'Delete', exact: true }).last().click();
      await page.getByText('Delete it').click();
      await eventually(() => said(page)).toEqual(['Hello']);
    });

    const long = 'x'.repeat(2001);
    await type('Message', long);
    await page.getByText('Keep it to 2,000 characters.').waitFor();
    expect(await page.getByRole('textbox', { name: 'Message' }).inputValue()).toBe(long);
    await page.reload();
    await eventually(() => said(page)).toEqual(['Hello']);
    await page.close();
  },
);
