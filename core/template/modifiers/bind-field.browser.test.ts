import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { bind, computed, effect, flush, html, on, settled, signal } from 'sconce';
import { enter, showElement } from '../../../test/support/controls.js';
import { afterTest, captureErrors, show } from '../../../test/support/dom.js';

/** A field of `type`, bound to a new signal. */
function field(type, initial, options?) {
  const value = signal(initial);
  return { value, input: showElement(html`<input type=${type} ${bind(value, options)} />`) };
}

function normalise(value, change) {
  afterTest(effect(() => value.set(change(value.get()))));
}

async function typeAt(input, position, text) {
  input.focus();
  input.setSelectionRange(position, position);
  await sendKeys({ type: text });
}

describe('bind on text', () => {
  for (const [name, template] of [
    ['an input', (value) => html`<input ${bind(value)} />`],
    ['a textarea', (value) => html`<textarea ${bind(value)}>default</textarea>`],
  ]) {
    it(`works both ways in ${name}, and leaves the caret alone`, async () => {
      const value = signal('ad');
      const input = showElement(template(value));
      expect(input.value).to.equal('ad');
      await typeAt(input, 1, 'bc');
      expect([value.get(), input.selectionStart]).to.deep.equal(['abcd', 3]);
      value.set('<b>');
      flush();
      expect(input.value).to.equal('<b>');
    });
  }

  it('shows null as nothing', () => {
    const { value, input } = field('text', 'a');
    value.set(null);
    flush();
    expect([input.value, value.get()]).to.deep.equal(['', null]);
  });

  for (const [name, change, typed, text, caret] of [
    ['changes the case', (text) => text.toUpperCase(), 'xy', 'AXYBC', 3],
    ['refuses a character', (text) => text.replace(/\d/, ''), '1x2', 'axbc', 2],
    ['adds a character', (text) => text.replace(/^ax/, 'a-x'), 'xy', 'a-xybc', 4],
    ['cuts the end off', (text) => text.slice(0, 4), 'xy', 'axyb', 3],
  ]) {
    it(`keeps the caret when the app ${name}`, async () => {
      const { value, input } = field('text', 'abc');
      normalise(value, change);
      await settled();
      await typeAt(input, 1, typed);
      expect([input.value, value.get(), input.selectionStart]).to.deep.equal([text, text, caret]);
    });
  }

  it('goes back when a listener refuses the edit', async () => {
    const value = signal('a');
    const input = showElement(html`<input ${bind(value)} @input=${() => value.set('a')} />`);
    enter(input, 'b');
    await settled();
    expect([input.value, value.get()]).to.deep.equal(['a', 'a']);
  });

  it('goes back when equals swallows the edit', async () => {
    const input = showElement(html`<input ${bind(signal('a', { equals: () => true }))} />`);
    enter(input, 'b');
    await settled();
    expect(input.value).to.equal('a');
  });

  it('has the new value ready for listeners on either side of it', async () => {
    const value = signal('');
    const seen = [];
    const note = () => seen.push(value.get());
    const input = showElement(html`<input @input=${note} ${bind(value)} ${on('input', note)} />`);
    await typeAt(input, 0, 'a');
    expect(seen).to.deep.equal(['a', 'a']);
  });

  it('waits for the event that it is given', async () => {
    const { value, input } = field('text', '', { event: 'change' });
    await typeAt(input, 0, 'ab');
    expect(value.get()).to.equal('');
    input.blur();
    expect(value.get()).to.equal('ab');
  });

  it('writes nothing until a composition ends', async () => {
    const { value, input } = field('text', '');
    normalise(value, (text) => text.toUpperCase());
    input.dispatchEvent(new CompositionEvent('compositionstart'));
    enter(input, 'k');
    await settled();
    expect(input.value).to.equal('k');
    input.value = 'ka';
    input.dispatchEvent(new CompositionEvent('compositionend'));
    await settled();
    expect([input.value, value.get()]).to.deep.equal(['KA', 'KA']);
  });
});

describe('bind on numbers', () => {
  it('gives numbers, and null for none', () => {
    const { value, input } = field('number', 1);
    expect(input.value).to.equal('1');
    enter(input, '2.5');
    expect(value.get()).to.equal(2.5);
    enter(input, '');
    expect(value.get()).to.equal(null);
  });

  it('gives undefined for none to a signal that has held it', () => {
    const { value, input } = field('number', undefined);
    enter(input, '2');
    expect(value.get()).to.equal(2);
    enter(input, '');
    expect(value.get()).to.equal(undefined);
  });

  it('gives strings to a string signal', () => {
    const { value, input } = field('number', '');
    enter(input, '007');
    expect(value.get()).to.equal('007');
  });

  for (const type of ['number', 'text']) {
    for (const text of ['1.05', '-0.50', '1e-2', '.5']) {
      it(`lets ${text} be typed in a ${type} field, though the app allows no null`, async () => {
        const { value, input } = field(type, 7);
        normalise(value, (number) => number ?? 7);
        input.focus();
        input.select();
        await sendKeys({ type: text });
        expect(value.get()).to.equal(Number(text));
        expect(input.value).to.match(new RegExp(`^0?${text}$`));
      });
    }
  }

  it('replaces a half-typed number when the user leaves', async () => {
    const { value, input } = field('number', null);
    input.focus();
    await sendKeys({ type: '1e' });
    expect(value.get()).to.equal(null);
    value.set(3);
    await settled();
    expect(input.validity.badInput).to.equal(true);
    input.blur();
    await settled();
    expect([input.value, value.get()]).to.deep.equal(['3', 3]);
  });

  it('is right at once when type, max and step come after it', () => {
    const value = signal(150.5);
    const input = showElement(
      html`<input ${bind(value)} type=${'range'} max=${200} step=${0.5} />`,
    );
    expect(input.value).to.equal('150.5');
    enter(input, '20');
    expect(value.get()).to.equal(20);
  });

  it('keeps a value that a range cannot show, and shows it when it can', async () => {
    const [value, max] = [signal(150), signal(100)];
    const input = showElement(html`<input type="range" ${bind(value)} max=${max} />`);
    await settled();
    expect([input.value, value.get()]).to.deep.equal(['100', 150]);
    max.set(200);
    await settled();
    expect(input.value).to.equal('150');
  });
});

describe('bind on dates', () => {
  for (const [type, first, shown, entered, second] of [
    ['date', '2024-02-29', '2024-02-29', '2025-01-02', '2025-01-02'],
    ['date', new Date('2024-02-29T23:00Z'), '2024-02-29', '0002-01-02', new Date('0002-01-02')],
    ['date', new Date('+012024-02-01'), '12024-02-01', '12025-01-02', new Date('+012025-01-02')],
    ['date', new Date(NaN), '', '2025-01-02', new Date('2025-01-02')],
    ['date', new Date(0), '1970-01-01', '', null],
    ['month', new Date('2024-02-29'), '2024-02', '2025-03', new Date('2025-03-01')],
    [
      'datetime-local',
      new Date(2024, 1, 29, 8, 30),
      '2024-02-29T08:30',
      '2025-07-02T10:00:05',
      new Date(2025, 6, 2, 10, 0, 5),
    ],
  ]) {
    it(`shows "${shown}" and takes "${entered}" in a ${type} field`, async () => {
      const { value, input } = field(type, first);
      expect(input.value).to.equal(shown);
      enter(input, entered);
      await settled();
      expect([input.value, value.get()]).to.deep.equal([entered, second]);
    });
  }

  it('gives a Date to an empty signal when asked to', () => {
    const { value, input } = field('date', null, { as: 'date' });
    enter(input, '2025-01-02');
    expect(value.get()).to.deep.equal(new Date('2025-01-02'));
  });
});

describe('bind with bad input', () => {
  it('refuses what cannot be written', () => {
    expect(() => bind(computed(() => 1))).to.throw(TypeError, /can be written.*read-only/);
    expect(() => bind('Ada')).to.throw(TypeError, /type string/);
    expect(() => bind(undefined)).to.throw(TypeError, /type undefined/);
  });

  it('refuses a property that would parse text as markup', () => {
    expect(() => bind(signal(''), { property: 'innerHTML' })).to.throw(/refuses "innerHTML"/);
  });

  for (const [name, template, message] of [
    ['a file input', () => html`<input ${bind(signal(''))} type=${'file'} />`, /file input/],
    ['a div', () => html`<div ${bind(signal(''))}></div>`, /<div>: bind\(\) needs an input/],
    ['a Date as a time', () => html`<input type="time" ${bind(signal(new Date()))} />`, /not time/],
    ['one value for many', () => html`<select multiple ${bind(signal('a'))}></select>`, /array/],
  ]) {
    it(`reports ${name}, once`, async () => {
      const errors = captureErrors();
      show(template());
      await settled();
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.match(message);
    });
  }
});
