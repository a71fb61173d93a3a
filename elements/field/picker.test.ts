// Only Playwright can tell that the browser has opened a file picker.
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../../test/support/browser.js';

it('opens its file picker from a label, from click() and from showPicker(), and submits the files', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.route('http://localhost/*.js', (route) =>
    route.fulfill({ path: `${root}/dist${new URL(route.request().url()).pathname}` }),
  );
  await page.route('http://localhost/', (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<!doctype html><script type="module" src="/elements.min.js"></script>
        <form>
          <label for="it">Label</label><sconce-field id="it" name="a" type="file"></sconce-field>
          <button type="button" onclick="it.click()">Click</button>
          <button type="button" onclick="it.showPicker()">Show</button>
        </form>`,
    }),
  );
  await page.goto('http://localhost/');
  for (const name of ['Label', 'Click', 'Show']) {
    const opened = page.waitForEvent('filechooser');
    await page.getByText(name, { exact: true }).click();
    await (await opened).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from('text') });
    await expect
      .poll(() => page.evaluate(() => (new FormData(document.forms[0]).get('a') as File).name))
      .toBe(name);
  }
});
