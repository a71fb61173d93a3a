import { describe, expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

const titles = (page, rows = 'li') => page.locator(`.todo-list > ${rows} label`).allTextContents();
const row = (page, index) => page.locator('.todo-list > li').nth(index);
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel);
const storage = (page) => page.evaluate(() => ({ ...localStorage }));

async function add(page, ...todos) {
  for (const title of todos) {
    await page.locator('.new-todo').pressSequentially(title);
    await page.keyboard.press('Enter');
  }
}

async function openWith(page, ...todos) {
  await page.goto('todomvc/');
  await add(page, ...todos);
}

async function openStored(page, text) {
  await page.goto('./');
  await page.evaluate((value) => localStorage.setItem('todos-sconce', value), text);
  await page.goto('todomvc/');
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function retype(page, index, text) {
  await row(page, index).locator('label').dblclick();
  await press(page, 'ControlOrMeta+a', 'Backspace');
  await page.keyboard.type(text);
}

/** Leaves an input method in the middle of a word, and returns a function that accepts it. */
async function compose(page, text) {
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text, selectionStart: 0, selectionEnd: 0 });
  return () => session.send('Input.insertText', { text });
}

describe('adding', () => {
  it('starts with the field focused, and no list or footer', async ({ page }) => {
    await openWith(page);
    await eventually(() => focused(page)).toBe('New todo');
    expect(await page.locator('.main:visible, .footer:visible').count()).toBe(0);
  });

  it('appends trimmed text, clears the field and ignores blanks', async ({ page }) => {
    await openWith(page, '  Oil ', '   ', '<b>Wick</b>');
    await eventually(() => titles(page)).toEqual(['Oil', '<b>Wick</b>']);
    expect(await page.locator('.new-todo').inputValue()).toBe('');
    expect(await page.locator('.main:visible, .footer:visible').count()).toBe(2);
  });

  it('leaves Enter to an input method that is composing', async ({ page }) => {
    await openWith(page);
    await page.locator('.new-todo').click();
    const accept = await compose(page, 'あかり');
    await press(page, 'Enter');
    expect(await titles(page)).toEqual([]);
    await accept();
    await press(page, 'Enter');
    await eventually(() => titles(page)).toEqual(['あかり']);
  });
});

describe('completing and removing', () => {
  it('marks rows, and counts what is left', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    const count = () => page.locator('.todo-count').innerText();
    await eventually(count).toBe('2 items left');
    await row(page, 1).locator('.toggle').click();
    await eventually(count).toBe('1 item left');
    expect(await titles(page, '.completed')).toEqual(['Wick']);
    await row(page, 0).locator('.toggle').click();
    await eventually(count).toBe('0 items left');
    expect(await page.locator('.todo-count strong').textContent()).toBe('0');
  });

  it('keeps "Mark all as complete" and the rows in step', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    const markAll = page.locator('.toggle-all + label');
    await markAll.click();
    await eventually(() => page.locator('.toggle:checked').count()).toBe(2);
    await row(page, 0).locator('.toggle').click();
    await eventually(() => page.isChecked('.toggle-all')).toBe(false);
    await row(page, 0).locator('.toggle').click();
    await eventually(() => page.isChecked('.toggle-all')).toBe(true);
    await markAll.click();
    await eventually(() => titles(page, '.completed')).toEqual([]);
  });

  it('offers "Clear completed" only while something is completed', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    await row(page, 0).locator('.toggle').click();
    await page.click('.clear-completed');
    await eventually(() => titles(page)).toEqual(['Wick']);
    expect(await page.isVisible('.clear-completed')).toBe(false);

    await page.click('.toggle-all + label');
    await page.click('.clear-completed');
    await eventually(() => page.isVisible('.footer')).toBe(false);
    expect(await page.isChecked('.toggle-all')).toBe(false);
  });

  it('removes a todo with the button that hovering shows', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    expect(await page.locator('.destroy:visible').count()).toBe(0);
    await row(page, 0).hover();
    await page.click('.destroy:visible');
    await eventually(() => titles(page)).toEqual(['Wick']);
  });
});

describe('editing', () => {
  it('swaps the row for a focused field that holds the title', async ({ page }) => {
    await openWith(page, 'Oil');
    await row(page, 0).locator('label').dblclick();
    expect(await page.inputValue('.editing .edit:focus')).toBe('Oil');
    expect(await page.isVisible('.view')).toBe(false);
  });

  for (const [how, finish] of [
    ['Enter', (page) => press(page, 'Enter')],
    ['blur', (page) => page.click('.new-todo')],
  ]) {
    it(`saves trimmed text on ${how}`, async ({ page }) => {
      await openWith(page, 'Oil', 'Wick');
      await retype(page, 0, '  Wax ');
      await finish(page);
      await eventually(() => titles(page)).toEqual(['Wax', 'Wick']);
      expect(await page.locator('.editing').count()).toBe(0);
    });

    it(`removes a todo left blank on ${how}`, async ({ page }) => {
      await openWith(page, 'Oil', 'Wick');
      await retype(page, 0, ' ');
      await finish(page);
      await eventually(() => titles(page)).toEqual(['Wick']);
    });
  }

  it('discards the text on Escape', async ({ page }) => {
    await openWith(page, 'Oil');
    await retype(page, 0, 'Wax');
    await press(page, 'Escape');
    await eventually(() => page.locator('.editing').count()).toBe(0);
    expect(await titles(page)).toEqual(['Oil']);
    await row(page, 0).locator('label').dblclick();
    expect(await page.inputValue('.edit')).toBe('Oil');
  });

  it('stays open when Enter or Escape belongs to an input method', async ({ page }) => {
    await openWith(page, 'Oil');
    await retype(page, 0, '');
    await compose(page, 'あぶら');
    await press(page, 'Enter', 'Escape');
    expect(await focused(page)).toBe('Edit todo');
  });

  it('edits and removes by keyboard alone, without losing its place', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    await press(page, 'Tab', 'Tab', 'Tab', 'Enter');
    await page.keyboard.type(' can');
    await press(page, 'Enter');
    await eventually(() => focused(page)).toBe('Edit Oil can');
    await press(page, 'Space', 'x', 'Escape');
    await eventually(() => focused(page)).toBe('Edit Oil can');
    await press(page, 'Tab', 'Enter', 'Tab', 'Space');
    await eventually(() => titles(page)).toEqual(['Wick']);
    expect(await titles(page, '.completed')).toEqual(['Wick']);
  });
});

describe('routes', () => {
  it('filters by link, and follows a reload and the back button', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    await row(page, 0).locator('.toggle').click();
    const shown = async () => [await page.textContent('.filters .selected'), await titles(page)];

    await page.click('[href="#/active"]');
    await eventually(shown).toEqual(['Active', ['Wick']]);
    await page.click('[href="#/completed"]');
    await eventually(shown).toEqual(['Completed', ['Oil']]);
    await page.reload();
    await eventually(shown).toEqual(['Completed', ['Oil']]);
    await page.goBack();
    await eventually(shown).toEqual(['Active', ['Wick']]);
    await row(page, 0).locator('.toggle').click();
    await eventually(shown).toEqual(['Active', []]);
    await page.goto('todomvc/#/unknown');
    await eventually(shown).toEqual(['All', ['Oil', 'Wick']]);
  });
});

describe('storage', () => {
  it('keeps todos over a reload, but not the editing mode', async ({ page }) => {
    await openWith(page, 'Oil', 'Wick');
    await row(page, 1).locator('.toggle').click();
    await row(page, 0).locator('label').dblclick();
    await page.reload();
    await eventually(() => titles(page, ':not(.editing)')).toEqual(['Oil', 'Wick']);
    expect(JSON.parse((await storage(page))['todos-sconce'])).toEqual([
      { id: expect.any(String), title: 'Oil', completed: false },
      { id: expect.any(String), title: 'Wick', completed: true },
    ]);
  });

  it.for([
    ['[{"title":"Oi', []],
    ['{"todos":[]}', []],
    ['[null,{"title":7},{"id":"a","title":"Oil","completed":false}]', ['Oil']],
  ])('keeps a copy of %s, says so, and goes on', async ([text, readable], { page }) => {
    await openStored(page, text);
    const [copyKey] = (await page.getByRole('alert').textContent()).match(/todos-sconce[\w-]+/);
    await add(page, 'Wick');
    await page.reload();
    await eventually(() => titles(page)).toEqual([...readable, 'Wick']);
    expect(await storage(page)).toEqual({ 'todos-sconce': expect.any(String), [copyKey]: text });
  });

  it('leaves damaged data alone when there is no room for a copy', async ({ page }) => {
    const overHalfTheQuota = 3_000_000;
    await openStored(page, '?'.repeat(overHalfTheQuota));
    await add(page, 'Oil');
    await eventually(() => titles(page)).toEqual(['Oil']);
    expect(await page.getByRole('alert').textContent()).toContain('not being saved');
    expect((await storage(page))['todos-sconce'].length).toBe(overHalfTheQuota);
  });

  it('shows both of two todos stored with one id', async ({ page }) => {
    const todos = ['Oil', 'Wick'].map((title) => ({ id: 'a', title, completed: false }));
    await openStored(page, JSON.stringify(todos));
    await eventually(() => titles(page)).toEqual(['Oil', 'Wick']);
  });

  it('follows another tab, and keeps an edit in progress', async ({ page }) => {
    await openWith(page, 'Oil');
    await retype(page, 0, 'Wax');
    const other = await page.context().newPage();
    await openWith(other, 'Wick');
    await eventually(() => titles(page)).toEqual(['Oil', 'Wick']);
    await press(page, 'Enter');
    await eventually(() => titles(other)).toEqual(['Wax', 'Wick']);
  });
});
