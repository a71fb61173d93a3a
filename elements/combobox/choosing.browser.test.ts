import { expect } from 'chai';
import 'sconce/elements/combobox';
import { captureWarnings, container } from '../../test/support/dom.js';
import { becomes, listen, page, part, press, type } from '../../test/support/using.js';

const rowsOf = (box) =>
  [...box.shadowRoot.querySelectorAll('[role=option]')].map((row) => row.textContent);

describe('<sconce-combobox>', () => {
  it('stays open at Enter while the text has several matches, and submits nothing', async () => {
    const form = await page(
      '<form><sconce-combobox value="Lima"><option>Lima</option><option>Oslo</option><option>Osaka</option></sconce-combobox></form>',
    );
    const heard = listen(form, 'submit', 'change');
    form.addEventListener('submit', (event) => event.preventDefault());
    const box = form.firstChild;
    box.focus();
    part(box, 'control').select();
    await type('Os');
    await press('Enter', 'Enter');
    expect([heard, rowsOf(box)]).to.deep.equal([[], ['Oslo', 'Osaka']]);
  });

  it('offers a label whose apostrophe has been left out', async () => {
    const box = await page('<sconce-combobox><option>Oʻahu</option></sconce-combobox>');
    box.focus();
    await type('oahu');
    expect(rowsOf(box)).to.deep.equal(['Oʻahu']);
  });

  it('takes an option that a script selected before the upgrade, over the default', () => {
    for (const tag of ['select', 'sconce-combobox']) {
      const template = document.createElement('template');
      template.innerHTML = `<${tag}><option>A</option><option selected>B</option></${tag}>`;
      const control = template.content.firstChild;
      control.firstChild.selected = true;
      container().append(control);
      expect(control.value, tag).to.equal('A');
    }
  });

  it('does not give a restored choice to another option with its value', async () => {
    const form = await page(
      '<form><sconce-combobox name="c"><option value="1">Lima</option><option value="2">Cusco</option></sconce-combobox></form>',
    );
    const box = form.firstChild;
    const state = { value: '2', labels: [{ value: '2', label: 'Cusco' }] };
    box.formStateRestoreCallback(JSON.stringify(state), 'restore');
    expect(new FormData(form).get('c')).to.equal('2');
    box.innerHTML = '<option value="1">Oslo</option><option value="2">Bergen</option>';
    expect(new FormData(form).get('c')).to.equal('');
  });

  it('loses one chip to a double click, and none whose option is disabled', async () => {
    const box = await page(
      '<sconce-combobox multiple><option selected>A</option><option selected>B</option><option selected disabled>C</option></sconce-combobox>',
    );
    for (const detail of [1, 2]) {
      part(box, 'chip-remove').dispatchEvent(new MouseEvent('click', { detail }));
      await becomes(() => box.shadowRoot.querySelectorAll('[part=chip]').length, 2);
    }
    expect(box.values).to.deep.equal(['B', 'C']);
    await press('Backspace');
    await press('Backspace');
    expect([box.values, part(box, 'chip-remove').disabled]).to.deep.equal([['C'], true]);
  });

  it('warns in development of an array that is given to value', async () => {
    const warnings = captureWarnings();
    (await page('<sconce-combobox multiple></sconce-combobox>')).value = ['A'];
    expect(warnings.filter((text) => text.includes('Bind values'))).to.have.length(__DEV__ ? 1 : 0);
  });
});
