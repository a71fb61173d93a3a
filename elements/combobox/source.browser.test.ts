import { expect } from 'chai';
import { settled } from 'sconce';
import 'sconce/elements/combobox';
import { deferred } from '../../test/support/async.js';
import { realClick } from '../../test/support/controls.js';
import { captureErrors } from '../../test/support/dom.js';
import { becomes, frames, listen, page, part, press, type } from '../../test/support/using.js';

const LIMA = { value: 'pe', label: 'Lima' };
const OSLO = { value: 'no', label: 'Oslo' };

/** Rome is chosen. "Lima" has been typed and answered, and "Oslo" typed over it and not yet answered. */
async function setUp(attributes = '') {
  const form = await page(
    `<form ${attributes}><button>Go</button><sconce-combobox name="city" label="City" value="it" value-label="Rome"></sconce-combobox><input></form>`,
  );
  const [button, box] = form.children;
  const input = part(box, 'control');
  const asks = {};
  const sent = [];
  const rows = () => [...box.shadowRoot.querySelectorAll('[role=option]')];
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    sent.push(new FormData(form).get('city'));
  });
  box.source = (text) => (asks[text] = deferred()).promise;
  async function retype(text) {
    box.focus();
    input.select();
    await type(text);
    await becomes(() => text in asks, true);
  }
  await retype('Lima');
  asks.Lima.resolve([LIMA]);
  await becomes(() => rows().length, 1);
  const [oldRow] = rows();
  await retype('Oslo');
  const state = () => [input.value, new FormData(form).get('city'), box.validity.valid];
  return { form, button, box, input, asks, sent, rows, oldRow, retype, state };
}

describe('<sconce-combobox>, while its source is at work,', () => {
  const endings = {
    Enter: () => press('Enter'),
    'Enter twice': () => press('Enter', 'Enter'),
    'Down and Enter': () => press('ArrowDown', 'Enter'),
    Tab: () => press('Tab'),
    'Down and Tab': () => press('ArrowDown', 'Tab'),
    'a click on the submit button': ({ button }) => realClick(button),
    'requestSubmit()': ({ form }) => form.requestSubmit(),
  };
  for (const [name, end] of Object.entries(endings)) {
    for (const attributes of ['', 'novalidate']) {
      it(`submits nothing at ${name}, and then takes the answer ${attributes}`, async () => {
        const page = await setUp(attributes);
        const { form, box, asks, sent, state } = page;
        const heard = listen(box, 'input', 'change');
        await end(page);
        await settled();
        expect([sent, heard, state(), box.userError]).to.deep.equal([
          [],
          [],
          ['Oslo', '', false],
          '',
        ]);
        asks.Oslo.resolve(['Oslo Airport', OSLO]);
        await becomes(() => heard, ['input', 'change']);
        form.requestSubmit();
        expect([sent, state()]).to.deep.equal([['no'], ['Oslo', 'no', true]]);
      });
    }
  }

  it('offers no choice from the answer to older text', async () => {
    const { box, rows, oldRow } = await setUp();
    oldRow.click();
    expect([rows(), box.value]).to.deep.equal([[], 'it']);
  });

  it('ignores an older answer that comes last', async () => {
    const { box, asks, retype, state } = await setUp();
    await press('Enter');
    await retype('Bern');
    await press('Enter');
    asks.Oslo.resolve([OSLO]);
    await frames();
    expect(box.value).to.equal('it');
    asks.Bern.resolve(['Bern']);
    await becomes(state, ['Bern', 'Bern', true]);
  });

  it('takes the text back if the answer does not have it', async () => {
    const { asks, state } = await setUp();
    await press('Tab');
    asks.Oslo.resolve(['Oslo Airport']);
    await becomes(state, ['Rome', 'it', true]);
  });

  it('keeps the text and stops a submit if the source fails, until Escape', async () => {
    const { box, button, asks, sent, state } = await setUp();
    asks.Oslo.reject(new Error('Down'));
    await realClick(button);
    await becomes(() => part(box, 'error').textContent, 'The choices could not be loaded');
    expect([sent, state()]).to.deep.equal([[], ['Oslo', '', false]]);
    box.focus();
    await press('Escape');
    expect(state()).to.deep.equal(['Rome', 'it', true]);
  });

  for (const [name, answer] of [
    ['one that does not hold the text', [LIMA]],
    ['several', ['Oslo Airport', 'Oslo Central']],
    ['none', []],
  ]) {
    it(`takes nothing at an early Enter, and lets no Enter submit, if the answer is ${name}`, async () => {
      const { box, input, asks, sent, rows } = await setUp();
      await press('Enter');
      asks.Oslo.resolve(answer);
      await becomes(() => [rows().length, box.validity.valid], [answer.length, true]);
      expect([box.value, input.value]).to.deep.equal(['it', 'Oslo']);
      if (answer.length !== 1) await press('Enter', 'Enter');
      expect([sent, input.value]).to.deep.equal([[], 'Oslo']);
    });
  }

  it('asks again at Enter, after the source has failed', async () => {
    const { box, asks, state } = await setUp();
    const failed = asks.Oslo;
    failed.reject(new Error('Down'));
    await becomes(() => part(box, 'status').textContent, 'The choices could not be loaded');
    await press('Enter');
    await becomes(() => asks.Oslo !== failed, true);
    asks.Oslo.resolve([OSLO]);
    await becomes(state, ['Oslo', 'no', true]);
  });

  it('reports an answer whose choice has no value, and offers none of it', async () => {
    const errors = captureErrors();
    const { asks, rows } = await setUp();
    asks.Oslo.resolve([{ id: 8, label: 'Oslo' }]);
    await becomes(() => errors.length, 1);
    expect([errors[0].message.includes('no value'), rows()]).to.deep.equal([true, []]);
  });

  it('keeps each of several choices that are typed ahead of it', async () => {
    const box = await page('<sconce-combobox multiple></sconce-combobox>');
    const gate = deferred();
    box.source = (text) => gate.promise.then(() => [text, `${text} Airport`]);
    box.focus();
    for (const text of ['Oslo', 'Lima', 'Bern']) {
      await type(text);
      await press('Enter');
    }
    await type('Ro');
    gate.resolve();
    await becomes(() => [box.values, part(box, 'control').value], [['Oslo', 'Lima', 'Bern'], 'Ro']);
  });

  it('takes the answer of a new source, and not of the old one', async () => {
    const { box, asks, state } = await setUp();
    await press('Tab');
    box.source = () => [{ value: 'new', label: 'Oslo' }];
    asks.Oslo.resolve([OSLO]);
    await becomes(state, ['Oslo', 'new', true]);
  });

  const interruptions = {
    'a reset': [({ form }) => form.reset(), 'it', 'Rome'],
    'a script’s value': [({ box }) => (box.value = 'Bern'), 'Bern', 'Bern'],
    'a script’s value that is the old one': [({ box }) => (box.value = 'it'), 'it', 'Rome'],
    'being disabled': [({ box }) => (box.disabled = true), 'it', 'Rome'],
    'being removed': [({ box }) => box.remove(), 'it', 'Rome'],
  };
  for (const [name, [interrupt, value, text]] of Object.entries(interruptions)) {
    it(`drops the text and its answer after ${name}`, async () => {
      const page = await setUp();
      const { box, input, asks } = page;
      const heard = listen(box, 'change');
      await press('Tab');
      interrupt(page);
      await settled();
      asks.Oslo.resolve([OSLO]);
      await frames();
      expect([box.value, input.value, box.validity.valid, heard]).to.deep.equal([
        value,
        text,
        true,
        [],
      ]);
    });
  }
});
