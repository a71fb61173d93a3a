/* global describe, document, expect, it -- Jest and Vitest both run this file */
import './quiet.mjs';
import { screen, waitFor, within } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import { bind, html, settled, signal } from 'sconce';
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
import { fixture } from 'sconce/testing';

const inside = (element) => within(element.shadowRoot);

for (const hydrate of [false, true]) {
  describe(hydrate ? 'hydrated' : 'rendered', () => {
    const show = (view) => fixture(view, { hydrate });

    it('a field takes text, and shows its error', async () => {
      const name = signal('');
      const field = await show(
        () => html`<sconce-field label="Name" pattern="[A-Z].*" ${bind(name)}></sconce-field>`,
      );
      await userEvent.type(inside(field).getByLabelText('Name'), 'ada');
      expect([name.get(), field.reportValidity(), field.validity.patternMismatch]).toEqual([
        'ada',
        false,
        true,
      ]);
      await settled();
      expect(field.shadowRoot.querySelector('#error').textContent).toBe(field.validationMessage);
    });

    it('controls can be changed while another has the focus', async () => {
      const [first, second] = [signal(''), signal('')];
      const form = await show(
        () => html`<form>
          <sconce-field label="First" ${bind(first)}></sconce-field><sconce-field label="Second" ${bind(second)}></sconce-field>
          <sconce-combobox label="Fruit"><option>Pear</option></sconce-combobox>
        </form>`,
      );
      const [one, other, box] = form.children;
      await userEvent.type(inside(one).getByRole('textbox'), 'a');
      second.set('b');
      box.value = 'Pear';
      box.disabled = true;
      await settled();
      expect([first.get(), inside(other).getByRole('textbox').value]).toEqual(['a', 'b']);
    });

    it('a switch follows a click on its input, on itself and on its label', async () => {
      const form = await show(
        () =>
          html`<form><label for="lamp">Lamp</label><sconce-switch id="lamp" name="lamp"></sconce-switch></form>`,
      );
      const lamp = form.lastElementChild;
      const values = [];
      for (const target of [inside(lamp).getByRole('switch'), lamp, screen.getByText('Lamp')]) {
        target.click();
        await settled();
        values.push([new FormData(form).get('lamp'), lamp.internals.states.has('checked')]);
      }
      expect(values).toEqual([
        ['on', true],
        [null, false],
        ['on', true],
      ]);
    });

    it('a combobox filters, and takes a choice by pointer and by keys', async () => {
      const box = await show(
        () => html`
        <sconce-combobox label="Fruit"><option value="a">Apple</option><option value="p">Pear</option></sconce-combobox>
      `,
      );
      await userEvent.type(inside(box).getByRole('combobox'), 'pe');
      await userEvent.click(inside(box).getByRole('option'));
      expect([box.value, inside(box).queryByRole('option')]).toEqual(['p', null]);
      await userEvent.keyboard('{ArrowDown}{ArrowDown}{Enter}');
      expect([box.value, inside(box).getByRole('combobox').value]).toEqual(['a', 'Apple']);
    });

    it('a combobox submits each of several choices', async () => {
      const form = await show(
        () => html`<form>
          <sconce-combobox name="fruit" label="Fruit" multiple><option selected>Apple</option><option>Pear</option></sconce-combobox>
        </form>`,
      );
      await userEvent.type(inside(form.firstElementChild).getByRole('combobox'), 'pear{Enter}');
      expect(new FormData(form).getAll('fruit')).toEqual(['Apple', 'Pear']);
    });

    it('a dialog opens, and closes by Escape and by its form', async () => {
      const closed = [];
      const dialog = await show(
        () => html`
        <sconce-dialog heading="Sure?" @close=${({ detail }) => closed.push(detail)}>
          <form method="dialog"><button value="yes">Yes</button></form>
        </sconce-dialog>
      `,
      );
      for (const close of [
        () => userEvent.keyboard('{Escape}'),
        () => userEvent.click(screen.getByText('Yes')),
      ]) {
        dialog.show();
        expect(inside(dialog).getByRole('dialog').open).toBe(true);
        await close();
        expect([dialog.open, dialog.shadowRoot.querySelector('dialog').open]).toEqual([
          false,
          false,
        ]);
      }
      expect(closed).toEqual(['', 'yes']);
    });

    it('tabs follow a click and the arrow keys', async () => {
      await show(
        () => html`
        <sconce-tabs>
          <sconce-tab>One</sconce-tab><sconce-tab>Two</sconce-tab>
          <sconce-tab-panel>First</sconce-tab-panel><sconce-tab-panel>Second</sconce-tab-panel>
        </sconce-tabs>
      `,
      );
      const panel = () => screen.getByRole('tabpanel').textContent;
      expect(panel()).toBe('First');
      await userEvent.click(screen.getByRole('tab', { name: 'Two' }));
      expect(panel()).toBe('Second');
      await userEvent.keyboard('{ArrowRight}');
      expect(panel()).toBe('First');
    });

    it('a list shows twenty rows from where it is scrolled to', async () => {
      const items = Array.from({ length: 100 }, (_item, at) => `Row ${at}`);
      const list = await show(() => html`<sconce-list .items=${items}></sconce-list>`);
      const rows = () => screen.getAllByRole('listitem').map((row) => row.textContent);
      expect(rows()).toEqual(items.slice(0, 20));
      list.scrollToIndex(50);
      await waitFor(() => expect(rows()).toEqual(items.slice(50, 70)));
    });

    it('a list fills in its template, for the items that are searched for', async () => {
      const items = [{ name: 'Hall' }, { name: 'Porch' }];
      await show(
        () =>
          html`<sconce-list .items=${items} search="porch"><template><b data-text="name"></b></template></sconce-list>`,
      );
      await waitFor(() =>
        expect(screen.getAllByRole('listitem').map((row) => row.textContent)).toEqual(['Porch']),
      );
    });

    it('a menu opens, and tells of the item that is chosen by keys', async () => {
      const chosen = [];
      const menu = await show(
        () => html`
        <sconce-menu label="Actions" @menu-select=${({ detail }) => chosen.push(detail)}>
          <button value="edit">Edit</button><button value="move">Move</button>
        </sconce-menu>
      `,
      );
      await userEvent.click(inside(menu).getByRole('button'));
      expect(menu.open).toBe(true);
      await userEvent.keyboard('{ArrowDown}{Enter}');
      expect([menu.open, chosen]).toEqual([false, ['move']]);
    });

    it('a tooltip describes its button, and shows on hover', async () => {
      const button = await show(
        () => html`<button>Save</button><sconce-tooltip delay="0">Keeps it</sconce-tooltip>`,
      );
      expect(screen.getByRole('button', { description: 'Keeps it' })).toBe(button);
      await userEvent.hover(button);
      await waitFor(() => expect(button.nextElementSibling.open).toBe(true));
    });

    it('a toast shows, and closes by its button and by itself', async () => {
      const toast = await show(() => html`<sconce-toast duration="0">Saved</sconce-toast>`);
      expect(inside(toast).queryByRole('button')).toBe(null);
      toast.show();
      await userEvent.click(inside(toast).getByRole('button'));
      expect(toast.open).toBe(false);
      await userEvent.click(document.body);
      toast.duration = 100;
      toast.show();
      await waitFor(() => expect(toast.open).toBe(false));
    });

    it('a relay passes a value to native and custom elements', async () => {
      const input = await show(
        () => html`
        <input id="source" /><output class="target"></output><sconce-field class="target"></sconce-field>
        <sconce-relay from="#source" event="input" to=".target" property="value"></sconce-relay>
      `,
      );
      await userEvent.type(input, 'hi');
      expect([...document.querySelectorAll('.target')].map(({ value }) => value)).toEqual([
        'hi',
        'hi',
      ]);
    });
  });
}

it('tabs that are parsed from markup select their first', async () => {
  const place = await fixture(() => html`<div></div>`);
  place.innerHTML =
    '<sconce-tabs><sconce-tab>One</sconce-tab><sconce-tab-panel>First</sconce-tab-panel></sconce-tabs>';
  expect((await screen.findByRole('tabpanel')).textContent).toBe('First');
});
