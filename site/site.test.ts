import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { Marked } from 'marked';
import { expect } from 'vitest';
import { siteFiles } from '../scripts/manual/build-site.mjs';
import { readSamples } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';
import { axeViolations } from '../test/support/axe.js';
import { eventually } from '../test/support/demo-page.js';
import { allowTimeForBuild, it } from '../test/support/manual-site.js';
import { demoCards } from './build/read-demos.mjs';
import { pathOf } from './build/routes.mjs';

allowTimeForBuild();

const paths = readSamples(root).map(({ page }) => pathOf(page));
const fileOf = (path) => join(siteFiles, path, extname(path) ? '' : 'index.html');
const texts = new Map();
const textOf = (path) =>
  texts.get(path) ?? texts.set(path, readFileSync(fileOf(path), 'utf8')).get(path);
const currentPage = (page) => page.locator('#site-contents [aria-current=page]');

function isServed(url, from) {
  const { pathname, hash } = new URL(url, `http://localhost/manual${from}`);
  const path = pathname.slice('/manual'.length);
  return (
    pathname.startsWith('/manual/') &&
    existsSync(fileOf(path)) &&
    (!hash || textOf(path.replace(/\.md$/, '')).includes(`id="${decodeURI(hash.slice(1))}"`))
  );
}

const isInWindow = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return top > 0 && bottom <= innerHeight;
  });

it('lists every page, and has no broken link or repeated id', async ({ page, open }) => {
  await open('/');
  const listed = await page
    .locator('#site-contents a')
    .evaluateAll((links) => links.map((link) => link.pathname.slice('/manual'.length)));
  expect(listed.sort()).toEqual(paths.toSorted());
  const faults = ['/', ...paths].flatMap((path) => {
    const urls = [...textOf(path).matchAll(/<[^<>]* (?:href|src)="(?!https?:|\/demos\/)([^"]*)"/g)];
    const ids = textOf(path).match(/(?<=<[^<>]* id=")[^"]*/g);
    return [
      ...urls.map(([, url]) => url).filter((url) => !isServed(url, path)),
      ...ids.filter((id, index) => ids.indexOf(id) < index),
      ...(/<meta name="description" content="[^"]{10}/.test(textOf(path))
        ? []
        : ['no description']),
    ].map((fault) => `${path}: ${fault}`);
  });
  expect(faults).toEqual([]);
});

it('passes axe and fits a phone, on every page, light and dark in turn', async ({ page, open }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await open('/');
  await page.addScriptTag({ path: join(root, 'node_modules/axe-core/axe.min.js') });
  const faults = [];
  for (const [index, path] of ['/', ...paths].entries()) {
    await page.emulateMedia({ colorScheme: index % 2 ? 'dark' : 'light' });
    // Through the router, since loading axe again for each page would take longer than running it.
    if (index > 0) {
      await page.locator(`#site-contents a[href="/manual${path}"]`).dispatchEvent('click');
      await page.locator(`.source a[href="/manual${path}.md"]`).waitFor();
    }
    const found = await page.evaluate(async () => {
      // Contrast is slow to check, so of the code's many coloured words, one of each kind stands for all.
      const kinds = new Set();
      for (const word of document.querySelectorAll('pre span[class]')) {
        if (kinds.has(word.className)) word.replaceWith(...word.childNodes);
        kinds.add(word.className);
      }
      const { violations } = await axe.run({ iframes: false, resultTypes: ['violations'] });
      const { scrollWidth } = document.documentElement;
      return [
        ...(scrollWidth > 320 ? [`${scrollWidth} px wide`] : []),
        ...violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
      ];
    });
    faults.push(...found.map((fault) => `${path}: ${fault}`));
  }
  expect(faults).toEqual([]);
});

it('links from the demos to the home page, and from there to each demo', async ({ page, open }) => {
  await open('/');
  const urlsOf = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map(({ href }) => href));
  const demos = await urlsOf('.demos a');
  await page.getByRole('link', { name: 'Counter', exact: true }).click();
  await page.getByRole('link', { name: 'Sconce demos' }).click();
  await page.getByRole('link', { name: 'Read the manual' }).waitFor();
  expect(demos).toEqual(await urlsOf('.card a'));
  await page.getByRole('link', { name: 'Read the manual' }).click();
  await page.getByRole('heading', { name: 'I want elements' }).waitFor();
  await page.getByRole('link', { name: 'Build a live poll' }).click();
  await page.waitForURL('**/tutorial-live-data');
});

it('names the demos without links if they are served nowhere', () => {
  expect(demoCards('')).toContain('TodoMVC');
  expect(demoCards('')).not.toContain('href');
});

it('shows the current page in the sidebar, also after a search', async ({ page, open }) => {
  await page.setViewportSize({ width: 1280, height: 500 });
  await open('/backups');
  expect(await currentPage(page).textContent()).toBe('Backups');
  await eventually(() => isInWindow(currentPage(page))).toBe(true);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.getByRole('combobox').fill('lifecycle');
  await page.keyboard.press('Enter');
  await eventually(() => currentPage(page).textContent()).toBe('Lifecycle');
  await eventually(() => isInWindow(currentPage(page))).toBe(true);
  expect(await page.locator('.group').first().textContent()).toContain('No server needed');
  expect(await axeViolations(page)).toEqual([]);
});

it('has a menu on a phone, which closes at a choice or Escape', async ({ page, open }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await open('/backups');
  expect(await currentPage(page).isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Menu' }).click();
  await eventually(() => isInWindow(currentPage(page))).toBe(true);
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await currentPage(page).waitFor({ state: 'hidden' });
  await page.getByRole('button', { name: 'Menu' }).click();
  await page.locator('#site-contents').getByText('Docker').click();
  await page.getByRole('heading', { name: 'Docker', level: 1 }).waitFor();
  expect(await currentPage(page).isVisible()).toBe(false);
});

it('lists and links the sections, and leads to the next page', async ({ page, open }) => {
  await open('/signals');
  const sections = page.getByRole('navigation', { name: 'On this page' });
  await sections.getByRole('link', { name: 'Owners', exact: true }).click();
  await eventually(() => sections.locator('[aria-current]').allTextContents()).toEqual(['Owners']);
  await page.getByRole('link', { name: 'Link to the section Live values' }).click();
  await page.waitForURL('**#live-values');
  await eventually(() => sections.locator('[aria-current]').allTextContents()).toEqual([
    'Live values',
  ]);
  await page.getByRole('link', { name: 'Next Async data' }).click();
  await page.getByRole('link', { name: 'Previous Signals' }).waitFor();
  expect(await page.getAttribute('meta[name=description]', 'content')).toMatch(/resource/i);
});

it('skips to the content by keyboard', async ({ page, open }) => {
  await open('/signals');
  await page.keyboard.press('Tab');
  expect(await isInWindow(page.getByText('Skip to the content'))).toBe(true);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Tab');
  expect(await page.locator('main :focus').count()).toBe(1);
});

it('holds 80 columns of code at 1280 px, beside a scroll bar', async ({ page, open }) => {
  await page.setViewportSize({ width: 1280 - 17, height: 720 });
  await open('/signals');
  const overflow = await page
    .locator('pre')
    .first()
    .evaluate((block) => {
      block.textContent = 'm'.repeat(80);
      return block.scrollWidth - block.clientWidth;
    });
  expect([overflow, await page.locator('nav.sections').isVisible()]).toEqual([0, true]);
});

it('remembers the colour scheme that the reader chose', async ({ page, open }) => {
  const background = () =>
    page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  await open('/signals');
  const light = await background();
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await open('/props');
  expect(await background()).not.toBe(light);
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  expect(await background()).toBe(light);
});

it('copies a block by keyboard, and says so or says why not', async ({ page, open }) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await open('/lazy-elements');
  const figure = page.locator('figure:has(figcaption)').first();
  await figure.getByRole('button', { name: 'Copy the code' }).press('Enter');
  await figure.getByRole('status').getByText('Copied').waitFor();
  const name = await figure.locator('figcaption').textContent();
  const { samples } = readSamples(root).find(({ page }) => page === 'docs/lazy-elements.md');
  const { code } = samples.flatMap(({ blocks }) => blocks).find((block) => block.name === name);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(code.trimEnd());
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException('', 'NotAllowedError'));
  });
  await page.keyboard.press('Space');
  await figure.getByRole('status').getByText('did not allow copying').waitFor();
});

it('highlights the HTML and CSS inside templates', async ({ page, open }) => {
  await open('/tutorial');
  const block = page.locator('pre', { hasText: 'styles: css`' }).first();
  expect(await block.locator('.name').allTextContents()).toContain('@click');
  expect(await block.locator('.number').allTextContents()).toContain('2rem');
});

it('serves llms.txt, and each page as Markdown with working links', async ({ page, open }) => {
  await open('/');
  const read = async (path) => {
    const response = await page.request.get(`/manual${path}`);
    expect(response.headers()['content-type'], path).toBe('text/plain; charset=utf-8');
    return response.text();
  };
  const [index, full] = [await read('/llms.txt'), await read('/llms-full.txt')];
  expect(index).toMatch(/^# Sconce\n\n> .+\n\n[^#\n].*\n(\n## .+\n\n(- \[.+]\(\S+\): .+\n)+)+$/);
  const listed = [...index.matchAll(/^- \[.+?]\(\/manual(\S+)\.md\)/gm)].map(([, path]) => path);
  expect(listed.sort()).toEqual(paths.toSorted());
  expect(await read('/signals.md')).toMatch(/^# Signals\n/);
  expect(paths.filter((path) => !full.includes(textOf(`${path}.md`)))).toEqual([]);
  const faults = [];
  const marked = new Marked();
  for (const path of paths) {
    marked.walkTokens(marked.lexer(textOf(`${path}.md`)), ({ type, href, raw }) => {
      const isBroken = href && !/^https?:/.test(href) && !isServed(href, `${path}.md`);
      if (type === 'html' || isBroken) faults.push(`${path}: ${raw}`);
    });
  }
  expect(faults).toEqual([]);
});

it('can be read without script, also on a phone', async ({ browser, demos, open }) => {
  await open('/');
  const viewport = { width: 375, height: 667 };
  const page = await browser.newPage({ javaScriptEnabled: false, viewport });
  await page.goto(`${demos.url}manual/`);
  await page.getByRole('button', { name: 'Menu' }).click();
  await page.locator('#site-contents').getByText('State', { exact: true }).click();
  await page.locator('#site-contents').getByText('Signals').click();
  await page.getByRole('heading', { name: 'Owners', exact: true }).waitFor();
  expect(await page.locator('pre .keyword').first().textContent()).toBe('import');
  expect(
    await page.locator('[role=search], .copy, live-sample').locator('visible=true').count(),
  ).toBe(0);
  await page.close();
});
