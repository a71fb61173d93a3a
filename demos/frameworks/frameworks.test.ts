import { writeFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launch } from '../../test/support/command.js';
import { eventually, it } from '../../test/support/demo-page.js';

const folder = join(root, 'demos/frameworks');
// The first visit installs and builds.
const SLOW = { timeout: 600_000 };

async function open(page, app) {
  await page.goto(`frameworks/${app}/`, SLOW);
  await page.locator('#state').waitFor();
  const texts = (selector) => async () =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  return {
    click: (name) => page.getByRole('button', { name }).first().click(),
    facts: texts('lamp-card [part=facts]'),
    rings: texts('lamp-card button'),
    state: () => page.innerText('#state'),
  };
}

describe.for(['react', 'vue', 'angular', 'svelte', 'lit'])('in %s', SLOW, (app) => {
  it('takes primitive, array and object props, and their changes', async ({ page }) => {
    const { click, facts } = await open(page, app);
    await eventually(facts).toEqual([
      'Hall: 40 W, out, brass, Lima',
      'Porch: 60 W, out, iron, Oslo',
    ]);
    await click('Refit');
    await page.getByRole('switch').click();
    await eventually(facts).toEqual([
      'Hall: 45 W, lit, brass and new, Pune',
      'Porch: 65 W, lit, iron and new, Pune',
    ]);
  });

  it('is heard in any letter case', async ({ page }) => {
    await (await open(page, app)).click('Rung');
    await eventually(() => page.innerText('#heard')).toBe(
      'lowercase 1, kebab-case 1, camelCase 1, CAPScase 1, PascalCase 1',
    );
  });

  it('slots children that come and go', async ({ page }) => {
    const { click } = await open(page, app);
    const slotted = () =>
      page
        .locator('lamp-card slot')
        .first()
        .evaluate((slot) => slot.assignedElements().map((child) => child.textContent));
    for (const expected of [['Of Wick'], [], ['Of Wick']]) {
      await click('Notes');
      await eventually(slotted).toEqual(expected);
    }
  });

  it('binds both ways, and keeps the caret', async ({ page }) => {
    const { click, state } = await open(page, app);
    const owner = page.getByRole('textbox', { name: 'Owner' });
    await eventually(() => owner.inputValue()).toBe('Wick');
    await owner.press('Home');
    await page.keyboard.type('A ');
    await page.getByRole('switch').click();
    await eventually(state).toBe('A Wick, true');
    await click('Clear');
    await eventually(async () => [
      await owner.inputValue(),
      await page.getByRole('switch').isChecked(),
    ]).toEqual(['Nobody', false]);
  });

  it('keeps its state when a keyed list is reordered', async ({ page }) => {
    const { click, facts, rings } = await open(page, app);
    await click('Rung');
    await click('Reverse');
    await eventually(rings).toEqual(['Rung 0', 'Rung 1']);
    await click('Refit');
    await eventually(facts).toEqual([
      'Porch: 65 W, out, iron and new, Pune',
      'Hall: 45 W, out, brass and new, Pune',
    ]);
  });

  it('is kept alive, and shows what changed while it was away', async ({ page }) => {
    const { click, facts, rings } = await open(page, app);
    await click('Rung');
    await click('Put away');
    await page.locator('lamp-card').first().waitFor({ state: 'hidden' });
    await click('Refit');
    await click('Put away');
    await click('Rung');
    await eventually(async () => [await rings(), (await facts())[0]]).toEqual([
      ['Rung 2', 'Rung 0'],
      'Hall: 45 W, out, brass and new, Pune',
    ]);
  });

  it('may be defined after it was rendered', async ({ page }) => {
    const { click } = await open(page, app);
    expect(await page.locator('late-badge:not(:defined)').count()).toBe(1);
    await click('Load');
    await eventually(() => page.innerText('late-badge p')).toBe('First: 40 W, brass');
    await click('Refit');
    await eventually(() => page.innerText('late-badge p')).toBe('First: 45 W, brass and new');
  });
});

it("is a control of Angular's reactive forms", SLOW, async ({ page }) => {
  const { click } = await open(page, 'angular');
  const room = page.getByRole('textbox', { name: 'Room' });
  await room.fill('');
  await room.blur();
  await eventually(() => page.innerText('#room')).toBe(', INVALID, true');
  await room.fill('Attic');
  await eventually(() => page.innerText('#room')).toBe('Attic, VALID, true');
  await click('Clear');
  await eventually(async () => [await room.inputValue(), await room.isDisabled()]).toEqual([
    '',
    true,
  ]);
});

it('binds Web Awesome and Lit elements in a Sconce template', SLOW, async ({ page }) => {
  const { click, state } = await open(page, 'inside');
  await page.getByRole('textbox').fill('Taper');
  await page.getByText('Lit', { exact: true }).click();
  await page.getByRole('slider').press('ArrowRight');
  await click('More than 41');
  await eventually(state).toBe('Taper, true, 42');
  await click('Clear');
  const shown = () =>
    Promise.all([
      page.getByRole('textbox').inputValue(),
      page.getByRole('switch').isChecked(),
      page.getByRole('slider').getAttribute('aria-valuenow'),
    ]);
  await eventually(shown).toEqual(['Nobody', false, '10']);
});

it(
  "has types in which a wrong prop is an error, and the checker knows Web Awesome's tags",
  SLOW,
  async ({ page }) => {
    await open(page, 'lit');
    const run = (...args) => launch(folder, args).ended;
    const sconce = (...args) => run(join(root, 'cli/bin.mjs'), ...args);
    expect((await sconce('manifest')).code).toBe(0);
    // The files named wrong expect their errors, so any output here is a failure of either kind.
    expect(await run('node_modules/vue-tsc/bin/vue-tsc.js')).toEqual({ code: 0, output: '' });
    const typo = join(folder, 'inside/typo.ts');
    onTestFinished(() => rmSync(typo));
    writeFileSync(
      typo,
      "import { html } from 'sconce'; html`<wa-badge varient='brand'></wa-badge>`;",
    );
    const reports = JSON.parse((await sconce('check', 'inside', 'shared', '--json')).output);
    expect(reports.map(({ message }) => message)).toEqual([
      '<wa-badge> has no attribute "varient". Did you mean "variant"?',
    ]);
  },
);
