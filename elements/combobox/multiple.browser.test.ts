import { expect } from 'chai';
import { bind, html, settled, signal } from 'sconce';
import 'sconce/elements/combobox';
import { realClick } from '../../test/support/controls.js';
import { captureWarnings, expectWarnings, show } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import {
  becomes,
  expectAccessible,
  listen,
  page,
  part,
  press,
  type,
} from '../../test/support/using.js';

const OPTIONS =
  '<option value="pe">Lima</option><option value="no">Oslo</option><option value="it">Rome</option>';

const all = (box, selector) => [...box.shadowRoot.querySelectorAll(selector)];
const chipsOf = (box) => all(box, '[part=chip]').map((chip) => chip.textContent.trim());

async function setUp(attributes = '', options = OPTIONS) {
  const form = await page(
    `<form><sconce-combobox multiple name="city" label="Cities" ${attributes}>${options}</sconce-combobox><button>Go</button></form>`,
  );
  const box = form.firstChild;
  box.focus();
  return { form, box, sent: () => new FormData(form).getAll('city') };
}

describe('<sconce-combobox multiple>', () => {
  it('takes several choices by keys and mouse, and submits them in the options’ order', async () => {
    const { form, box, sent } = await setUp();
    const heard = listen(form, 'input', 'change');
    expect(sent()).to.deep.equal([]);
    await type('rom');
    await press('Enter', 'ArrowDown', 'ArrowDown', 'Enter');
    await realClick(all(box, '[role=option]')[1]);
    expect([sent(), box.values, box.value, chipsOf(box), heard.length]).to.deep.equal([
      ['pe', 'no', 'it'],
      ['pe', 'no', 'it'],
      'pe',
      ['Lima', 'Oslo', 'Rome'],
      6,
    ]);
    await press('Enter');
    expect(
      all(box, '[aria-multiselectable=true] [role=option]').map((row) => row.ariaSelected),
    ).to.deep.equal(['true', 'false', 'true']);
    await expectAccessible(form);
    await press('Tab');
    expect(sent()).to.deep.equal(['pe', 'it']);
  });

  it('adds a label that is typed, and never takes it away', async () => {
    const { box, sent } = await setUp(`values='["no"]'`);
    for (const text of ['oslo', 'lima', ' ']) {
      box.focus();
      await type(text);
      await press('Tab');
    }
    expect([sent(), part(box, 'control').value]).to.deep.equal([['pe', 'no'], '']);
  });

  for (const [dir, back] of [
    ['ltr', 'ArrowLeft'],
    ['rtl', 'ArrowRight'],
  ]) {
    it(`has chips that keys and the mouse remove, ${dir}`, async () => {
      const { box, sent } = await setUp(
        `dir="${dir}" values='["pe","no","it"]' remove-label="{label} entfernen"`,
      );
      await press(back, back);
      expect(box.shadowRoot.activeElement.ariaLabel).to.equal('Oslo entfernen');
      await press('Delete');
      expect(sent()).to.deep.equal(['pe', 'it']);
      await press('Backspace');
      expect(sent()).to.deep.equal(['pe']);
      await realClick(part(box, 'chip-remove'));
      expect([
        sent(),
        box.shadowRoot.activeElement.role,
        box.matches(':state(open)'),
      ]).to.deep.equal([[], 'combobox', false]);
    });
  }

  it('cannot lose a chip while it is disabled', async () => {
    const { box } = await setUp(`disabled values='["pe"]'`);
    await realClick(part(box, 'chip-remove'));
    expect(box.values).to.deep.equal(['pe']);
  });

  it('is required, and is reset to its attribute', async () => {
    const { form, box, sent } = await setUp(`required values='["no"]'`);
    box.values = [];
    expect(box.validity.valueMissing).to.equal(true);
    box.setAttribute('values', '["it","pe"]');
    expect(sent()).to.deep.equal([]);
    form.reset();
    expect([sent(), box.validity.valid]).to.deep.equal([['pe', 'it'], true]);
  });

  it('follows its name, and keeps one choice without `multiple`', async () => {
    const { form, box } = await setUp(`values='["no","it"]'`);
    box.name = 'town';
    expect([...new FormData(form)].join(' ')).to.equal('town,no town,it');
    box.multiple = false;
    expect([box.values, [...new FormData(form)].join(' ')]).to.deep.equal([['no'], 'town,no']);
  });

  it('warns of values that are no array', async () => {
    const warnings = captureWarnings();
    const { box } = await setUp();
    box.values = 'no';
    expect(box.values).to.deep.equal(['no']);
    box.values = null;
    expect(box.values).to.deep.equal([]);
    expectWarnings(warnings, 'values takes an array');
  });

  it('keeps the labels of a source’s choices', async () => {
    const { box, sent } = await setUp(`values='["it"]' value-labels='{"it":"Rome"}'`, '');
    box.source = (text) => (text ? [{ value: text.length, label: text }] : []);
    await type('Oslo');
    await press('Enter');
    await becomes(
      () => [sent(), chipsOf(box)],
      [
        ['it', '4'],
        ['Rome', 'Oslo'],
      ],
    );
  });

  it('is bound to a signal of an array', async () => {
    const cities = signal(['no']);
    const form = show(html`<form>
      <sconce-combobox ${bind(cities, { property: 'values' })} multiple>
        <option value="pe">Lima</option><option value="no">Oslo</option>
      </sconce-combobox></form>`).firstElementChild;
    const box = form.firstElementChild;
    box.focus();
    await press('ArrowDown', 'ArrowUp', 'Enter');
    expect(cities.get()).to.deep.equal(['pe', 'no']);
    cities.set(['pe']);
    await becomes(() => chipsOf(box), ['Lima']);
    form.reset();
    await becomes(() => cities.get(), []);
  });

  it('is as tall as a single one, with no chip or one row of them', async () => {
    const { box } = await setUp();
    const { offsetHeight } = await page('<sconce-combobox label="City"></sconce-combobox>');
    expect(box.offsetHeight).to.equal(offsetHeight);
    box.values = ['pe'];
    await settled();
    expect(box.offsetHeight).to.equal(offsetHeight);
  });

  it('hydrates on the chips that a server sent, and then reads its options', async () => {
    const warnings = captureWarnings();
    const options = html`<option value="pe" selected>Lima</option><option value="no">Oslo</option>`;
    let sent;
    const { root, lost } = await served(
      () => html`<form>
        <sconce-combobox multiple name="a" .values=${['no']} .valueLabels=${{ no: 'Oslo' }}>${options}</sconce-combobox>
        <sconce-combobox multiple name="b">${options}</sconce-combobox>
      </form>`,
      { tamper: (page) => (sent = chipsOf(page.querySelector('sconce-combobox'))) },
    );
    const form = root.querySelector('form');
    await becomes(() => [...form.elements].map(chipsOf), [['Oslo'], ['Lima']]);
    expect([sent, lost(), warnings, [...new FormData(form)].join(' ')]).to.deep.equal([
      ['Oslo'],
      [],
      [],
      'a,no b,pe',
    ]);
  });
});
