import * as fs from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { preview, type PreviewServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { launch, writeFiles } from '../support/command.js';
import { commandIn, installProject, offline, run, SLOW } from './support/project.js';

/** The component of the open page. */
declare const app: any;

let folder: string;
let browser: Browser;
let server: PreviewServer;
const buildOutput: Record<string, string> = {};

beforeAll(async () => {
  folder = await installProject('angular');
  // The app has elements of its own too.
  await run(folder, [
    commandIn(folder, 'sconce'),
    'manifest',
    '--project',
    'tsconfig.elements.json',
  ]);
  for (const build of ['production', 'development']) {
    buildOutput[build] = await run(folder, [commandIn(folder, 'ng'), 'build', '-c', build]);
  }
  // Vite's preview is a plain file server.
  server = await preview({
    root: folder,
    configFile: false,
    logLevel: 'warn',
    preview: { host: '127.0.0.1', port: 0 },
  });
  browser = await launchChromium();
}, SLOW);

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

const eventually = (read: () => unknown) => expect.poll(read, { timeout: 10_000 });

/** Some properties of the first element that matches. */
const propsOf = (page: Page, selector: string, ...names: string[]) =>
  page.$eval(selector, (element, names) => names.map((name) => element[name]), names);

describe.for([
  { mode: 'production', build: 'production', query: '' },
  { mode: 'development', build: 'development', query: '' },
  { mode: 'development with zone.js', build: 'development', query: '&zone' },
])('an Angular app in $mode', { timeout: 60_000 }, ({ build, query }) => {
  /** Opens a page. The test fails if the page logs a warning or an error, unless that matches `allowed`. */
  async function open(name: string, allowed = /Lit is in dev mode/) {
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (/error|warning/.test(message.type())) problems.push(message.text());
    });
    onTestFinished(async () => {
      await page.close();
      expect(problems.filter((text) => !allowed.test(text))).toEqual([]);
    });
    await page.goto(`${server.resolvedUrls!.local[0]}${build}/browser/?page=${name}${query}`);
    await page.waitForFunction(() => 'app' in window);
    return {
      page,
      click: (name: string, within = 'body') =>
        page.locator(within).getByRole('button', { name, exact: true }).click(),
      props: (selector: string, ...names: string[]) => propsOf(page, selector, ...names),
      state: async () =>
        (await page.innerText('#state')).replace(/[\s"]+/g, ' ').replace(/ ([,:])/g, '$1'),
      shownError: (id: string) => async () => (await propsOf(page, id, 'userError'))[0] !== '',
    };
  }

  // Sconce reads disabled="false" as true, and says so, before the directive corrects it.
  const openBindings = () => open('bindings', /Lit is in dev mode|disabled="false"/);

  it('sets array and function props, and their changes', async () => {
    const { page } = await openBindings();
    const cells = () => page.locator('x-table td').allInnerTexts();
    await eventually(cells).toEqual(['HALL']);
    await page.evaluate(() => app.rows.update((rows) => [...rows, { id: 2, name: 'Porch' }]));
    await eventually(cells).toEqual(['HALL', 'PORCH']);
  });

  it("gives a static attribute its prop's type, by either name", async () => {
    const { page, props } = await openBindings();
    const names = ['maxStars', 'value', 'disabled', 'defaultValue'];
    expect(await props('#kebab', ...names)).toEqual([7, 2, true, '2']);
    expect(await props('#camel', ...names)).toEqual([3, 0, false, '']);
    expect(await props('#bound', ...names)).toEqual([4, 1, false, '']);
    expect(await props('x-card', 'tone')).toEqual(['loud']);
    expect(
      await props(
        'trip-note',
        'fullText',
        'startDay',
        'stops',
        'seatCount',
        'isPaid',
        'element',
        'write',
      ),
    ).toEqual(['Go', new Date('2030-01-02'), ['Oslo'], 4, true, 'tin', 'ink']);
    expect(await page.innerText('bare-badge b')).toBe('Level 4');
  });

  it('calls each listener once, for declared and native events', async () => {
    const { page, click } = await openBindings();
    await click('3', '#events');
    await click('Go');
    await page.getByText('HALL').click();
    expect(await page.evaluate(() => app.heard)).toEqual([
      'change 3',
      'kebab 3',
      'camel 3',
      'click 0',
      'read 1',
      'Hall',
    ]);
  });

  it('gives the element to a reference, and through a query for the directive', async () => {
    const { page, click } = await openBindings();
    await click('Ask');
    expect(await page.evaluate(() => [app.heard, app.table().element.localName])).toEqual([
      ['most 5.0'],
      'x-table',
    ]);
  });

  it('projects content into named slots', async () => {
    const { page } = await openBindings();
    await page.getByText('Body').waitFor();
    expect(await page.locator('x-card footer').count()).toBe(0);
    await page.evaluate(() => app.count.set(5));
    await page.getByText('Footer').waitFor();
    expect(await page.$eval('small', (each) => each.assignedSlot!.name)).toBe('footer');
  });

  it('binds any prop both ways', async () => {
    const { page, click, props, state } = await openBindings();
    await click('4', '#events');
    await page.getByLabel('Name').fill('Flame');
    await page.getByRole('tab', { name: 'Two' }).click();
    await page.evaluate(() => app.isOpen.set(true));
    await page.getByRole('dialog').waitFor();
    await eventually(state).toBe('4, Flame, true, two');
    await page.keyboard.press('Escape');
    await eventually(state).toBe('4, Flame, false, two');
    // No event tells of this one.
    await page.$eval('#events', (rating: any) => (rating.value = 2));
    await eventually(state).toBe('2, Flame, false, two');
    await page.evaluate(() => app.name.set('Ember'));
    await eventually(() => props('sconce-field', 'value')).toEqual(['Ember']);
  });

  it('gives a model several choices, and has a menu, a tooltip and a toast', async () => {
    const { page, click, props, state } = await open('popups');
    await eventually(() => props('sconce-combobox', 'values')).toEqual([['Lima', 'Rome']]);
    await page.getByRole('combobox').fill('Oslo');
    await page.keyboard.press('Enter');
    await click('Remove Rome');
    await eventually(state).toBe('Lima,Oslo false');
    await page.getByRole('button', { name: 'Visit' }).hover();
    await page.getByText('Plans a trip').waitFor();
    await click('Visit');
    await page.getByRole('menuitem', { name: 'Oslo' }).click();
    await page.getByText('Off to Oslo').waitFor();
    await click('Close');
    await eventually(state).toBe('Lima,Oslo false');
    await page.evaluate(() => app.towns.reset());
    await eventually(() => props('sconce-combobox', 'values')).toEqual([[]]);
  });

  it('stops listening to an element that it has removed', async () => {
    const { page } = await openBindings();
    const rating = (await page.$('#events'))!;
    await page.evaluate(() => app.isShown.set(false));
    await page.locator('#events').waitFor({ state: 'detached' });
    await rating.evaluate((element: any) => {
      element.value = 5;
      element.emit('rating-change', 5);
      return element.updateComplete;
    });
    expect(await page.evaluate(() => [app.heard, app.stars])).toEqual([[], 1]);
  });

  it("keeps the type of each control's value in a reactive form", async () => {
    const { page, click, props, state } = await open('reactive');
    expect(await props('x-rating', 'value')).toEqual([2]);
    expect(await page.evaluate(() => app.form.pristine)).toBe(true);
    await click('4');
    await page.getByRole('switch').click();
    await click('Add');
    await page.getByLabel('Age').fill('41');
    await page.getByRole('combobox').fill('Po');
    await page.getByRole('option', { name: 'Porch' }).first().click();
    expect(await page.evaluate(() => app.form.value)).toEqual({
      stars: 4,
      isLit: true,
      tags: ['first', 'tag 2'],
      age: 41,
      email: 'a@b.example',
      room: 'porch',
    });
    await page.getByLabel('Age').fill('');
    await eventually(state).toContain('age: null');
    await page.getByLabel('Age').press('e');
    await eventually(state).toMatch(/^INVALID.*age: null/);
  });

  it('reports each edit once, and nothing that the model wrote', async () => {
    const { page, click } = await open('reactive');
    await page.evaluate(() => {
      app.seen = [];
      app.form.valueChanges.subscribe(({ stars, tags }) => app.seen.push([stars, tags.length]));
      app.form.patchValue({ stars: 5 }, { emitEvent: false });
    });
    await click('4');
    await click('Add');
    expect(await page.evaluate(() => app.seen)).toEqual([
      [4, 1],
      [4, 2],
    ]);
  });

  it.for(['reset()', 'a reset button'])('restores empty values after %s', async (way) => {
    const { page, click, props, shownError } = await open('reactive');
    await page.getByRole('switch').click();
    await page.getByLabel('Email').fill('wrong');
    await page.getByLabel('Age').pressSequentially('e');
    await eventually(shownError('#email')).toBe(true);
    await (way === 'reset()' ? page.evaluate(() => app.form.reset()) : click('Reset'));
    await eventually(() => page.getByLabel('Email').inputValue()).toBe('a@b.example');
    expect(await props('x-rating', 'value')).toEqual([0]);
    expect(await props('tag-picker', 'value')).toEqual([[]]);
    expect(await props('sconce-switch', 'checked', 'value')).toEqual([false, 'lit']);
    expect(await props('#age', 'value', 'validationMessage')).toEqual(['', '']);
    await eventually(() => page.evaluate(() => app.form.status)).toBe('VALID');
    // The user has not had a turn since, so a new error is not on show yet.
    await page.evaluate(() => app.form.patchValue({ email: 'wrong' }));
    expect(await shownError('#email')()).toBe(false);
  });

  it('puts no string into a number or an array', async () => {
    const { page, props } = await open('reactive');
    await page.evaluate(() => app.form.patchValue({ stars: '4', tags: '' }));
    expect([await props('x-rating', 'value'), await props('tag-picker', 'value')]).toEqual([
      [4],
      [[]],
    ]);
    await page.evaluate(() => app.form.patchValue({ stars: '', tags: '["read"]' }));
    expect(await props('x-rating', 'value')).toEqual([0]);
    expect(await props('tag-picker', 'value')).toEqual([['read']]);
  });

  it('reports a choice of the default that stood for an empty model', async () => {
    const { page } = await open('reactive');
    await page.evaluate(() => app.form.reset());
    await page.$eval('x-rating', (rating: any) => rating.notifyChange());
    expect(await page.evaluate(() => app.form.value.stars)).toBe(0);
  });

  it('leaves the text of a number alone when the app writes an edit back', async () => {
    const { page } = await open('reactive');
    await page.evaluate(() => {
      const { age } = app.form.controls;
      age.valueChanges.subscribe((value) => age.setValue(value, { emitEvent: false }));
    });
    await page.getByLabel('Age').fill('');
    await page.getByLabel('Age').pressSequentially('1.05');
    expect(await page.evaluate(() => app.form.value.age)).toBe(1.05);
  });

  it('disables a control, and validates it when it is enabled', async () => {
    const { page, props } = await open('reactive');
    await page.evaluate(() => {
      app.form.disable();
      app.form.patchValue({ email: 'wrong' });
    });
    await eventually(() => page.getByLabel('Email').isDisabled()).toBe(true);
    expect(await page.evaluate(() => (app.form.enable(), app.form.status))).toBe('INVALID');
    expect(await props('x-rating', 'disabled')).toEqual([false]);
  });

  it('marks a control as touched when the focus leaves it, not when it moves inside', async () => {
    const { page, click } = await open('reactive');
    await click('1');
    await click('2');
    expect(await page.evaluate(() => app.form.controls.stars.touched)).toBe(false);
    await page.getByLabel('Age').focus();
    await page.locator('x-rating.ng-touched').waitFor();
  });

  it('obeys updateOn, for the value and for the errors', async () => {
    const { page, click } = await open('reactive');
    const model = () => page.evaluate(() => [app.later.value, app.later.controls.blur.valid]);
    await page.getByLabel('On submit').fill('late');
    await page.getByLabel('On blur').fill('wrong');
    await page.$eval('#blur', (field: any) => field.updateComplete);
    expect(await model()).toEqual([{ blur: '', submit: '', needed: '' }, true]);
    await page.getByLabel('Needed').focus();
    expect(await model()).toEqual([{ blur: 'wrong', submit: '', needed: '' }, false]);
    await click('Send');
    expect(await model()).toEqual([{ blur: 'wrong', submit: 'late', needed: '' }, false]);
  });

  it("gives the model the element's own errors, whatever brings them about", async () => {
    const { page, click, state } = await open('reactive');
    const errors = (name) => () => page.evaluate((name) => app.form.get(name).errors, name);
    await page.getByLabel('Email').fill('wrong');
    expect(await errors('email')()).toEqual({ typeMismatch: expect.stringContaining('@') });
    await page.getByLabel('Email').fill('c@d.example');
    await click('Add');
    await eventually(state).toMatch(/^VALID/);

    await page.$eval('tag-picker', (picker: any) => picker.limit.set(1));
    await eventually(state).toMatch(/^INVALID/);
    expect(await errors('tags')()).toEqual({ customError: 'Too many.' });
    await page.evaluate(() => (app.mustBeLit.set(true), app.least.set('40')));
    await eventually(errors('isLit')).toEqual({ required: true });
    await eventually(errors('age')).toEqual({ rangeUnderflow: expect.any(String) });
    await page.$eval('#email', (field: any) => field.setCustomValidity('Taken.'));
    await eventually(errors('email')).toEqual({ customError: 'Taken.' });
    await page.$eval('x-rating', (rating: any) => rating.setCustomValidity('Too few.'));
    await click('Send');
    await eventually(errors('stars')).toEqual({ customError: 'Too few.' });
  });

  it.for(['markAllAsTouched()', 'a submit'])('shows errors after %s', async (way) => {
    const { page, click, shownError } = await open('reactive');
    expect(await shownError('#needed')()).toBe(false);
    await (way === 'a submit' ? click('Send') : page.evaluate(() => app.later.markAllAsTouched()));
    await eventually(shownError('#needed')).toBe(true);
  });

  it('shows no error under a pointer that is still pressed', async () => {
    const { page, shownError } = await open('reactive');
    await page.getByLabel('Needed').focus();
    await page.locator('#dial').hover();
    await page.mouse.down();
    await page.locator('#needed.ng-touched').waitFor();
    expect(await shownError('#needed')()).toBe(false);
    await page.mouse.up();
    await eventually(shownError('#needed')).toBe(true);
  });

  it('binds a control whose code is loaded later', async () => {
    const { page, click } = await open('reactive');
    await eventually(() => page.innerText('#dial')).toBe('INVALID 5');
    await click('Dial at 5');
    await eventually(() => page.innerText('#dial')).toBe('VALID 10');
  });

  it('works with ngModel, name, required and disabled', async () => {
    const { page, click, props, state } = await open('model');
    await eventually(state).toBe('INVALID [ 2, Wick, false ]');
    await click('4');
    await page.getByRole('switch').click();
    await eventually(state).toBe('VALID [ 4, Wick, true ]');
    expect(await page.$eval('form', (form) => [...new FormData(form)].join(' '))).toBe(
      'stars,4 owner,Wick agrees,on',
    );
    await page.getByLabel('Owner').fill('W');
    await eventually(state).toBe('INVALID [ 4, W, true ]');
    await click('Reset');
    await eventually(state).toBe('INVALID [ null, null, null ]');
    expect(await props('x-rating', 'value')).toEqual([0]);
    await page.evaluate(() => (app.isLocked.set(true), app.stars.set(1)));
    await eventually(() => props('x-rating', 'value', 'disabled')).toEqual([1, true]);
  });

  it('works with signal forms', async () => {
    const { page, click, props, state } = await open('signal-form');
    await click('4');
    await page.getByRole('switch').click();
    await page.getByLabel('Price').pressSequentially('2.05');
    await eventually(state).toBe('{ stars: 4, owner: Wick, price: 2.05, isLit: true }');
    expect(await page.evaluate(() => app.model().price)).toBe('2.05');
    expect(await props('#owner', 'required', 'validationMessage')).toEqual([true, '']);
  });

  it("works beside the schema, ngDefaultControl and an app's own accessors", async () => {
    const { page, click, props, state } = await open('schema');
    await click('4');
    await page.getByRole('switch').click();
    await page.getByLabel('Code').fill('abc');
    await eventually(state).toBe('[ 4, true, ABC ]');
    await page.evaluate(() => app.stars.reset());
    expect(await props('x-rating', 'value')).toEqual([0]);
    expect(await props('click-counter', 'count')).toEqual([8]);
  });

  it("runs the manual's form", async () => {
    const { page, click } = await open('review');
    await eventually(() => page.innerText('app-page > p')).toBe('INVALID, 0 stars');
    await page.getByLabel('Email').fill('a@b.example');
    await click('7');
    await eventually(() => page.innerText('app-page > p')).toBe('VALID, 7 stars');
  });
});

it('builds without a warning, and leaves out the elements that the app does not import', () => {
  expect(buildOutput.production + buildOutput.development).not.toMatch(/warning/i);
  const output = join(folder, 'dist/production/browser');
  const scripts = fs.readdirSync(output).filter((name) => name.endsWith('.js'));
  const read = (name: string) => fs.readFileSync(join(output, name), 'utf8');
  const code = scripts.map(read).join('');
  expect(code).toContain('sconce-combobox');
  expect(code).not.toMatch(/sconce-list|sconce-relay|ngDeclare/);
  expect(scripts.filter((name) => read(name).includes('Too low.'))).toEqual([
    expect.stringMatching(/^chunk-/),
  ]);
});

it("renders on Angular's server", { timeout: 60_000 }, async () => {
  const output = await run(folder, ['serve-page.mjs']);
  expect(output).toMatch(/<x-card heading="Notes">.*<x-rating maxstars="7" max-stars="7">/i);
  expect(output).not.toMatch(/error/i);
});

describe('under strictTemplates', () => {
  const WRONG = {
    'a misspelt prop': ['<x-rating [maxStar]="7" />', "Can't bind to 'maxStar'"],
    'a misspelt tag': ['<x-ratng />', 'is not a known element'],
    'a string for a number': ['<x-rating [maxStars]="text" />', "'string' is not assignable"],
    'an attribute that is no number': [
      '<x-rating max-stars="many" />',
      `'"many"' is not assignable`,
    ],
    'an attribute that is no boolean': ['<x-rating disabled="no" />', `'"no"' is not assignable`],
    'an unknown word': ['<x-card tone="shrill" />', `'"shrill"' is not assignable`],
    'text that is no JSON': [
      '<trip-note fullText="" stops="Oslo" />',
      `'"Oslo"' is not assignable`,
    ],
    'a wrong row': ['<x-table [rows]="[{ id: 1 }]" />', "'name' is missing"],
    'a missing required prop': ['<x-table />', "Required input 'rows'"],
    'a missing required prop that has an attribute': ['<trip-note />', "Required input 'fullText'"],
    'a wrong detail': [
      '<x-rating (rating-change)="text = $event.detail" />',
      "'number' is not assignable",
    ],
    'a wrong member of a detail': [
      '<x-table [rows]="[]" (rowSelect)="$event.detail.title" />',
      "'title' does not exist",
    ],
    'a wrong native event': ['<x-rating (click)="$event.key" />', "'key' does not exist"],
    'a wrong two-way binding': ['<x-rating [(value)]="text" />', 'is not assignable'],
    'a wrong member of a reference': [
      '<x-rating #rating />{{ rating.stars }}',
      "'stars' does not exist on type 'XRating'",
    ],
    'a wrong prop of ours': ['<sconce-field type="colour" />', `'"colour"' is not assignable`],
    'a wrong prop of a class that is not exported': [
      '<bare-badge [level]="text" />',
      "'string' is not assignable",
    ],
  };
  const cases = Object.entries(WRONG).map(([name, [template, message]], at) => ({
    name,
    template,
    message,
    file: `wrong/case-${at}.ts`,
  }));
  let errors: string[];

  beforeAll(async () => {
    const componentOf = (template: string) => `
      import { Component } from '@angular/core';
      import { SconceField } from 'sconce/elements/angular';
      import { XCard, XRating, XTable } from 'trial-elements/angular';
      import { BareBadge, TripNote } from '../types/wrappers/angular';
      const ALL = [BareBadge, SconceField, TripNote, XCard, XRating, XTable];
      @Component({ imports: [ALL], template: \`${template}\` })
      export class Wrong { text = ''; }`;
    writeFiles(
      folder,
      Object.fromEntries(cases.map(({ file, template }) => [file, componentOf(template)])),
    );
    const args = [commandIn(folder, 'ngc'), '--project', 'tsconfig.wrong.json'];
    const { output } = await launch(folder, args, offline).ended;
    errors = stripVTControlCharacters(output)
      .split(/^(?=\S+ - error )/m)
      .filter((text) => text.includes(' - error '));
  }, SLOW);

  it.for(cases)('$name does not compile', ({ file, message }) => {
    expect(errors.filter((text) => text.startsWith(file)).join('')).toContain(message);
  });

  it('finds nothing wrong in the generated declarations', () => {
    expect(errors.filter((text) => !text.startsWith('wrong/'))).toEqual([]);
  });
});
