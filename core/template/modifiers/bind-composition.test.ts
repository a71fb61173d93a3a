import { readFile } from 'node:fs/promises';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../../../test/support/browser.js';

// Only the DevTools protocol can drive a real input method, so this test runs from Node.
it('lets an input method finish a word while the app rewrites the text', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const bundle = await readFile(new URL('../../../dist/sconce.min.js', import.meta.url), 'base64');
  await page.addScriptTag({
    type: 'module',
    content: `
      import { bind, effect, html, mount, signal } from 'data:text/javascript;base64,${bundle}';
      const text = signal('AZ');
      effect(() => text.set(text.get().toUpperCase()));
      mount(html\`<input \${bind(text)}><output>\${text}</output>\`, document.body);`,
  });
  await page.focus('input');
  await page.$eval('input', (input) => input.setSelectionRange(1, 1));
  const devtools = await page.context().newCDPSession(page);

  for (const text of ['k', 'か', 'かn']) {
    const end = text.length;
    await devtools.send('Input.imeSetComposition', {
      text,
      selectionStart: end,
      selectionEnd: end,
    });
    expect(await page.inputValue('input')).toBe(`A${text}Z`);
  }
  await devtools.send('Input.insertText', { text: '家n' });

  expect(await page.inputValue('input')).toBe('A家NZ');
  expect(await page.textContent('output')).toBe('A家NZ');
  expect(await page.$eval('input', (input) => input.selectionStart)).toBe(3);
});
