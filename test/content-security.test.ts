import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchChromium } from './support/browser.js';

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'nonce-page'",
  "require-trusted-types-for 'script'",
  'trusted-types lit-html',
].join('; ');

const markup = '<b>bold</b>';

const files = {
  '/': [
    'text/html',
    `<!doctype html><link rel="stylesheet" href="/page.css">
    <style nonce="page">p { z-index: 4 }</style>
    <script src="/watch.js"></script><script type="module" src="/app.js"></script>
    <x-counter count="1" label="${markup}"></x-counter>`,
  ],
  '/page.css': ['text/css', 'p { order: 3 }'],
  '/watch.js': [
    'text/javascript',
    `window.violations = [];
    addEventListener('securitypolicyviolation', (event) => violations.push(event.effectiveDirective));`,
  ],
  '/sconce.js': [
    'text/javascript',
    readFileSync(new URL('../dist/sconce.min.js', import.meta.url)),
  ],
  '/app.js': [
    'text/javascript',
    `import { Component, classes, css, define, each, html, on, prop, styles, svg, when } from '/sconce.js';
    define('x-counter', class extends Component({
      props: { count: prop.number({ reflect: true }), label: prop.string() },
      styles: css\`p { flex-grow: \${2} }\`,
      pageStyles: true,
    }) {
      host() { return classes({ even: () => this.count % 2 === 0 }); }
      render() {
        return html\`<button \${on('click', () => this.count++)}>Add</button>
          <p title=\${this.$.label} \${styles({ flexShrink: this.$.count })}>\${this.$.label}</p>
          \${each(() => [this.count], (item) => item, (item) => html\`<i>\${item}</i>\`)}
          <svg>\${when(() => this.count > 1, () => svg\`<circle r="1"></circle>\`)}</svg>\`;
      }
    });`,
  ],
};

const server = createServer((request, response) => {
  const [type, body] = files[request.url] ?? ['text/plain', ''];
  response.writeHead(200, { 'content-type': type, 'content-security-policy': policy }).end(body);
});
let browser;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

it('renders, reacts and is styled under a strict policy with Trusted Types', async () => {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.getByRole('button').click();

  const paragraph = page.locator('x-counter.even[count="2"] p');
  const readStyles = (element) => {
    const { flexGrow, flexShrink, order, zIndex } = getComputedStyle(element);
    return [flexGrow, flexShrink, order, zIndex];
  };
  await expect
    .poll(() => paragraph.evaluate(readStyles), { timeout: 10_000 })
    .toEqual(['2', '2', '3', '4']);
  expect([await paragraph.textContent(), await paragraph.getAttribute('title')]).toEqual([
    markup,
    markup,
  ]);
  expect(await page.locator('i').allTextContents()).toEqual(['2']);
  expect(await page.locator('circle').count()).toBe(1);
  expect(errors).toEqual([]);

  // The control: the policy is on. Reports come in order, so these two also show there was no other.
  await expect(page.evaluate(() => (document.body.innerHTML = 'text'))).rejects.toThrow(
    'TrustedHTML',
  );
  await page.evaluate(() => document.body.setAttribute('style', 'order: 1'));
  await expect
    .poll(() => page.evaluate(() => window.violations), { timeout: 10_000 })
    .toEqual(['require-trusted-types-for', 'style-src-attr']);
});
