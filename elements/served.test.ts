// Rendered in Node, where there is no DOM, and shown with script off.
import { html } from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/list';
import 'sconce/elements/menu';
import 'sconce/elements/relay';
import 'sconce/elements/switch';
import 'sconce/elements/tabs';
import 'sconce/elements/toast';
import 'sconce/elements/tooltip';
import { renderToString } from 'sconce/server';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../test/support/browser.js';

it('shows every element as it should be before any script runs', async () => {
  const items = Array.from({ length: 100_000 }, (_, at) => `Row ${at}`);
  const text = await renderToString(
    () => html`
      <sconce-field label="Name" value="Ada" disabled></sconce-field>
      <sconce-field label="Note" .value=${'</textarea>'} multiline error="Too short"></sconce-field>
      <sconce-switch checked>Lamp</sconce-switch>
      <sconce-combobox label="City" value="pe" value-label="Lima"></sconce-combobox>
      <sconce-tabs value="b">
        <sconce-tab name="a">One</sconce-tab><sconce-tab name="b">Two</sconce-tab>
        <sconce-tab-panel name="a">First</sconce-tab-panel><sconce-tab-panel name="b">Second</sconce-tab-panel>
      </sconce-tabs>
      <sconce-list .items=${items} stick-to-end></sconce-list>
      <sconce-menu label="Actions"><button>Rename</button></sconce-menu>
      <sconce-tooltip>More to do</sconce-tooltip>
      <sconce-toast>Deleted</sconce-toast>
      <sconce-toast open>Saved</sconce-toast>
      <sconce-dialog heading="Hello">Hidden</sconce-dialog>
      <sconce-relay from="a" event="click" to="b" property="title"></sconce-relay>
    `,
  );
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.setContent(text);
  const values = await Promise.all(
    ['Name', 'Note', 'City'].map((label) => page.getByLabel(label).first().inputValue()),
  );
  expect(values).toEqual(['Ada', '</textarea>', 'Lima']);
  expect([
    await page.getByLabel('Name').isDisabled(),
    await page.getByRole('switch').isChecked(),
  ]).toEqual([true, true]);
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('Two');
  const visible = await Promise.all(
    ['Too short', 'First', 'Second', 'Hidden', 'Row 99999'].map((one) =>
      page.getByText(one).isVisible(),
    ),
  );
  expect([visible, await page.getByRole('listitem').count()]).toEqual([
    [true, false, true, false, true],
    20,
  ]);
  const popups = ['Actions', 'Rename', 'More to do', 'Deleted', 'Saved'];
  const shown = await Promise.all(popups.map((one) => page.getByText(one).isVisible()));
  expect(popups.filter((_one, at) => shown[at])).toEqual(['Actions', 'Saved']);
});
