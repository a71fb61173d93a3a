import { expect } from 'chai';
import 'sconce/elements/combobox';
import { deferred } from '../../test/support/async.js';
import { realClick } from '../../test/support/controls.js';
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
  '<option value="ch">Zürich</option><option disabled>Lagos</option><option value="pe">Lima</option><option>Lisbon</option>';

async function setUp(attributes = '', options = OPTIONS) {
  const form = await page(
    `<form style="overflow: hidden"><sconce-combobox name="city" label="City" ${attributes}>${options}</sconce-combobox><button>Go</button></form>`,
  );
  const box = form.firstChild;
  form.addEventListener('submit', (event) => event.preventDefault());
  box.focus();
  const input = part(box, 'control');
  return {
    form,
    box,
    input,
    heard: listen(form, 'input', 'change', 'submit'),
    offered: () =>
      [...box.shadowRoot.querySelectorAll('[role=option]')].map((option) =>
        option.textContent.trim(),
      ),
    active: () =>
      box.shadowRoot
        .getElementById(input.getAttribute('aria-activedescendant'))
        ?.textContent.trim(),
  };
}

describe('<sconce-combobox>', () => {
  it('filters without case or accents, and changes its value only at a choice', async () => {
    const { form, box, input, heard, offered } = await setUp();
    await expectAccessible(form);
    await type('ZUR');
    expect([offered(), box.value, heard, input.ariaExpanded]).to.deep.equal([
      ['Zürich'],
      '',
      [],
      'true',
    ]);
    await press('ArrowDown');
    await expectAccessible(form);
    await press('Enter');
    expect([
      input.value,
      new FormData(form).get('city'),
      heard,
      box.matches(':state(open)'),
    ]).to.deep.equal(['Zürich', 'ch', ['input', 'change'], false]);
    await press('Enter', 'Tab');
    expect(heard).to.deep.equal(['input', 'change', 'submit']);
  });

  it('moves by the arrows, around the ends and past a disabled choice, from the chosen one', async () => {
    const { box, active } = await setUp('value="pe"');
    const seen = [];
    for (const key of [
      'ArrowDown',
      'ArrowDown',
      'ArrowDown',
      'ArrowDown',
      'ArrowUp',
      'ArrowUp',
      'Home',
      'ArrowUp',
    ]) {
      await press(key);
      seen.push(active());
    }
    expect(seen).to.deep.equal([
      'Lima',
      'Lisbon',
      'Zürich',
      'Lima',
      'Zürich',
      'Lisbon',
      undefined,
      'Lima',
    ]);
    await press('ArrowDown', 'Tab');
    expect(box.value).to.equal('Lisbon');
  });

  it('takes back text that names no choice, takes one that does, and is cleared by none', async () => {
    const { form, box, input } = await setUp('value="pe" required empty-text="Rien"');
    const after = async (text, key) => {
      box.focus();
      input.select();
      await (text ? type(text) : press('Backspace'));
      await press(key);
      return [box.value, input.value];
    };
    await type('?');
    expect(part(box, 'status').textContent).to.equal('Rien');
    await expectAccessible(form);
    expect(await after('x', 'Escape')).to.deep.equal(['pe', 'Lima']);
    expect(await after('Lis', 'Tab')).to.deep.equal(['pe', 'Lima']);
    expect(await after('lagos', 'Tab')).to.deep.equal(['pe', 'Lima']);
    expect(await after('zurich', 'Tab')).to.deep.equal(['ch', 'Zürich']);
    expect(await after('', 'Tab')).to.deep.equal(['', '']);
    expect(box.validity.valueMissing).to.equal(true);
    await expectAccessible(form);
    form.reset();
    await becomes(() => input.value, 'Lima');
  });

  it('is chosen from by the mouse, outside a box that would clip it', async () => {
    const { box, input } = await setUp();
    await realClick(input);
    await realClick(box.shadowRoot.querySelector('#choice-1'));
    expect(box.value).to.equal('');
    await realClick(box.shadowRoot.querySelector('#choice-3'));
    expect([box.value, document.activeElement]).to.deep.equal(['Lisbon', box]);
  });

  it('submits no value that is not an option, offers no hidden one, and takes an only match at Enter', async () => {
    const { form, box, input, offered } = await setUp(
      'value="nope" required',
      '<option>Łódź</option><option hidden>Lodi</option>',
    );
    expect([input.value, new FormData(form).get('city'), box.checkValidity()]).to.deep.equal([
      '',
      '',
      false,
    ]);
    await type('lod');
    expect([offered(), box.shadowRoot.querySelector('[role=listbox]').ariaLabel]).to.deep.equal([
      ['Łódź'],
      'City',
    ]);
    await press('Enter');
    expect(box.value).to.equal('Łódź');
  });

  it('follows options that come later, as text, and one that is selected', async () => {
    const { box, input } = await setUp('', '');
    box.append(new Option('<b>Oslo</b>', 'no', true));
    await becomes(() => [box.value, input.value], ['no', '<b>Oslo</b>']);
    box.firstChild.textContent = 'Oslo';
    await becomes(() => input.value, 'Oslo');
  });

  it('shows the label of a choice whose value it had already', async () => {
    const { box, input, offered } = await setUp('value="7"', '');
    box.source = () => [{ value: '7', label: 'Seven' }];
    await press('ArrowDown');
    await becomes(offered, ['Seven']);
    await press('ArrowDown', 'Enter');
    expect(input.value).to.equal('Seven');
  });

  it('offers its options when its source is null', async () => {
    const { box, offered } = await setUp();
    box.source = null;
    await type('lim');
    expect(offered()).to.deep.equal(['Lima']);
  });

  it('asks a source, drops an answer that is out of date, and says when it fails', async () => {
    const { form, box, input, offered } = await setUp('value="7" value-label="Seven"', '');
    const asks = {};
    box.source = (text, { signal }) => (asks[text] = { ...deferred(), signal }).promise;
    expect(input.value).to.equal('Seven');
    input.select();
    await type('a');
    await becomes(() => ['a' in asks, part(box, 'status').textContent], [true, 'Loading…']);
    await expectAccessible(form);
    await type('b');
    await becomes(() => ['ab' in asks, asks.a.signal.aborted], [true, true]);
    asks.ab.resolve([{ value: '1', label: 'Abuja' }, 'Abha']);
    asks.a.resolve(['Accra']);
    await becomes(offered, ['Abuja', 'Abha']);
    await press('ArrowDown', 'Enter');
    expect([box.value, input.value]).to.deep.equal(['1', 'Abuja']);
    box.source = () => Promise.reject(new Error('Down'));
    await press('ArrowDown');
    await becomes(() => part(box, 'status').textContent, 'The choices could not be loaded');
    await expectAccessible(form);
  });
});
