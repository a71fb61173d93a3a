// Each case runs on a native select and on a combobox, which must agree after every step.
import { expect } from 'chai';
import { bind, html, settled, signal } from 'sconce';
import 'sconce/elements/combobox';
import { show } from '../../test/support/dom.js';
import { becomes, listen, page, part, press, type } from '../../test/support/using.js';

// With it, a select has no choice by default either.
const BLANK = '<option value=""></option>';
const OPTIONS =
  '<option value="a">A</option><optgroup label="G"><option value="b" selected>B</option></optgroup><option value="c">C</option>';

const option = (control, value) => control.querySelector(`option[value="${value}"]`);
const replace = (markup) => (control) =>
  (control.innerHTML = (control.multiple ? '' : BLANK) + markup);
const select = (value, isOn) => (control) => (option(control, value).selected = isOn);
const setDefault = (value, isOn) => (control) => (option(control, value).defaultSelected = isOn);
const setValue = (value) => (control) => (control.value = value);
const reset = (control) => control.form.reset();

const cases = {
  'new options, one of them selected': [
    replace('<option>x</option><option selected>y</option>'),
    replace('<option selected>z</option>'),
    reset,
  ],
  'new options after a script’s value': [
    setValue('c'),
    replace('<option value="c">C</option><option selected>y</option>'),
  ],
  'new options, none of them selected': [replace('<option>x</option>'), reset],
  'new options that use the old value for something else': [
    replace('<option value="b">Other</option>'),
  ],
  'two new options that are selected': [
    replace('<option selected>x</option><option selected>y</option>'),
  ],
  'an added option': [
    (control) => control.add(new Option('X', 'x')),
    (control) => control.add(new Option('Y', 'y', false, true)),
    (control) => control.add(new Option('Z', 'z', true, true)),
    reset,
  ],
  'an option that is added and then selected': [
    (control) => (control.appendChild(new Option('X', 'x')).selected = true),
    (control) => (control.add(new Option('Y', 'y')), (control.value = 'y')),
  ],
  'a removed option': [
    (control) => option(control, 'a').remove(),
    (control) => (control.kept = option(control, 'b')).remove(),
    (control) => control.append(control.kept),
  ],
  'a removed group': [(control) => control.querySelector('optgroup').remove(), reset],
  'a new order': [
    select('c', true),
    (control) => control.append(option(control, 'a')),
    (control) => control.insertBefore(option(control, 'c'), control.querySelector('optgroup')),
  ],
  'the selected property': [select('a', true), select('c', true), select('c', false), reset],
  'a choice that a script clears': [
    setValue('a'),
    (control) => option(control, 'a').selected && (option(control, 'a').selected = false),
    setValue('c'),
    (control) =>
      control.querySelectorAll('option').forEach((one) => {
        one.selected = false;
        one.removeAttribute('selected');
      }),
  ],
  'the selected attribute': [setDefault('c', true), setDefault('b', false), reset],
  'a selected attribute that is removed': [setDefault('b', false), setDefault('a', true), reset],
  'the value property': [setValue('a'), select('c', true), setValue('b'), reset],
  'a new value of the chosen option': [(control) => (option(control, 'b').value = 'x'), reset],
  'a new label': [
    (control) => (option(control, 'b').text = 'New'),
    (control) => (option(control, 'b').label = 'Newer'),
  ],
  'new text that is the value too': [
    replace('<option selected>x</option>'),
    (control) => (control.lastChild.firstChild.data = ' y  z '),
  ],
  'a disabled option': [
    (control) => (option(control, 'b').disabled = true),
    (control) => (option(control, 'b').disabled = false),
  ],
  'a disabled group': [(control) => (control.querySelector('optgroup').disabled = true)],
  'a hidden option': [(control) => (option(control, 'b').hidden = true)],
  'a repeated value': [
    replace('<option value="x">One</option><option value="x">Two</option>'),
    (control) => (control.lastChild.selected = true),
    (control) => (control.lastChild.previousSibling.selected = true),
  ],
};

/** Each reading must be right when it is the first after a change. */
const readings = {
  data: (control) => [...new FormData(control.form)].join(' '),
  value: (control) => control.value,
  validity: (control) => [control.validity.valueMissing, control.checkValidity()],
  // An option that has just come is not known until the combobox is asked something.
  selected: (control) => [
    control.value,
    ...[...control.querySelectorAll('option')].map((one) => one.value && one.selected),
  ],
};

async function formOf(tag, attributes, options) {
  const form = await page(
    `<form><input name="first" value="1"><${tag} name="x" ${attributes}>${options}</${tag}><input name="last" value="2"></form>`,
  );
  return Object.assign(form.children[1], { add: (added) => form.children[1].append(added) });
}

function shown(control) {
  if (control.localName === 'select') {
    return [...control.selectedOptions].map(({ label }) => label).join();
  }
  const chips = [...control.shadowRoot.querySelectorAll('[part=chip]')];
  return part(control, 'control').value + chips.map((chip) => chip.textContent.trim()).join();
}

for (const attributes of ['required', 'required multiple']) {
  describe(`<sconce-combobox ${attributes}> does as a select does with`, () => {
    const options = attributes.includes('multiple') ? OPTIONS : BLANK + OPTIONS;
    for (const [name, steps] of Object.entries(cases)) {
      it(name, async () => {
        for (const [what, read] of Object.entries(readings)) {
          const controls = await Promise.all(
            ['select', 'sconce-combobox'].map((tag) => formOf(tag, attributes, options)),
          );
          const heard = listen(controls[1], 'input', 'change');
          for (const [index, step] of [() => {}, ...steps].entries()) {
            const [native, ours] = controls.map((control) => (step(control), read(control)));
            expect(ours, `${what} after step ${index}`).to.deep.equal(native);
            await settled();
            expect(shown(controls[1]), `the text after step ${index}`).to.equal(shown(controls[0]));
          }
          expect(heard).to.deep.equal([]);
        }
      });
    }
  });
}

describe('the options of <sconce-combobox>', () => {
  const boxOf = (options, attributes = '') => formOf('sconce-combobox', attributes, options);
  const state = (box) => [box.value, new FormData(box.form).get('x'), box.validity.valid];

  it('leave no value when all are removed', async () => {
    const box = await boxOf(OPTIONS, 'required value="a"');
    box.replaceChildren();
    expect(state(box)).to.deep.equal(['', '', false]);
    await becomes(() => shown(box), '');
  });

  it('stop a submit in the same task as the removal of a required choice', async () => {
    const box = await boxOf(OPTIONS, 'required');
    const heard = listen(box.form, 'submit');
    box.form.onsubmit = () => false;
    box.replaceChildren();
    box.form.requestSubmit();
    expect(heard).to.deep.equal([]);
  });

  it('give no choice by default, and one for a value that was set before they came', async () => {
    const box = await boxOf('<option>a</option>');
    expect(state(box)).to.deep.equal(['', '', true]);
    box.value = 'late';
    expect(state(box)).to.deep.equal(['late', '', true]);
    box.innerHTML = '<option selected>b</option><option value="late">Late</option>';
    expect(state(box)).to.deep.equal(['late', 'late', true]);
  });

  it('keep the user’s choice when the same ones are rendered again', async () => {
    const markup = '<option value="a">A</option><option value="b">B</option>';
    const box = await boxOf(markup);
    box.focus();
    await type('b');
    await press('Enter');
    box.replaceChildren();
    await settled();
    box.innerHTML = markup;
    expect(state(box)).to.deep.equal(['b', 'b', true]);
  });

  it('keep a bound value when a template moves its text to another element', async () => {
    const names = signal(['a', 'b']);
    const options = () => names.get().map((name) => html`<option value=${name}>${name}</option>`);
    const box = show(
      html`<sconce-combobox ${bind(signal('b'))}>${options}</sconce-combobox>`,
    ).firstElementChild;
    await settled();
    names.set(['new', 'a', 'b']);
    await settled();
    expect(box.value).to.equal('b');
  });

  it('give the default value', async () => {
    const box = await boxOf(OPTIONS);
    box.value = 'c';
    expect(box.defaultValue).to.equal('b');
    box.defaultValue = 'a';
    box.form.reset();
    expect(box.value).to.equal('a');
  });

  it('work outside the page', () => {
    const box = document.createElement('sconce-combobox');
    box.append(new Option('A', 'a'), new Option('B', 'b', false, true));
    expect(box.value).to.equal('b');
    box.firstChild.selected = true;
    expect([box.value, box.lastChild.selected]).to.deep.equal(['a', false]);
  });

  it('may repeat a value, and each is reached by the keys and shows its own label', async () => {
    const box = await boxOf(
      '<option value="uk">Britain</option><option value="uk">UK</option><option>Peru</option>',
    );
    const heard = listen(box, 'change');
    box.focus();
    const seen = [];
    for (const keys of [1, 2, 2]) {
      await press(...Array(keys).fill('ArrowDown'), 'Enter');
      // As a framework does after each change.
      Object.assign(box, { value: box.value });
      await settled();
      seen.push(shown(box));
    }
    expect([seen, heard.length]).to.deep.equal([['Britain', 'UK', 'Peru'], 3]);
  });
});

describe('autofill of <sconce-combobox>', () => {
  const COUNTRIES =
    '<option value="PE">Peru</option><option value="DE">Deutschland</option><option value="7">Japan</option>';
  const fills = { DE: 'DE', de: 'DE', Peru: 'PE', Germany: 'DE', JP: '7', Atlantis: '' };

  it('has an input that Chromium would fill: named, and with its first text as its placeholder', async () => {
    const box = await formOf(
      'sconce-combobox',
      'autocomplete="country" value="PE" placeholder="Pick"',
      COUNTRIES,
    );
    const input = part(box, 'control');
    expect(input).to.include({ name: 'x', value: 'Peru', placeholder: 'Peru' });
    box.focus();
    input.select();
    await press('Backspace');
    expect(input).to.include({ value: '', placeholder: 'Pick' });
  });

  for (const [text, value] of Object.entries(fills)) {
    it(`makes "${value}" of "${text}"`, async () => {
      const ways = [
        (box, input) => {
          input.value = text;
          ['input', 'change'].forEach((name) => input.dispatchEvent(new Event(name)));
        },
        (box, input) => {
          box.focus();
          ways[0](box, input);
          input.blur();
        },
        (box) => box.formStateRestoreCallback(text, 'autocomplete'),
      ];
      for (const fill of ways) {
        const box = await formOf('sconce-combobox', 'autocomplete="country"', COUNTRIES);
        const heard = listen(box, 'input', 'change');
        fill(box, part(box, 'control'));
        await settled();
        expect([box.value, shown(box), heard, box.matches(':state(open)')]).to.deep.equal([
          value,
          option(box, value)?.text ?? '',
          value ? ['input', 'change'] : [],
          false,
        ]);
        expect(part(box, 'control').getAttribute('autocomplete')).to.equal('country');
      }
    });
  }
});
