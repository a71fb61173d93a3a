import { expect } from 'chai';
import { bind, each, effect, flush, html, settled, signal } from 'sconce';
import { enter, realClick, showElement } from '../../../test/support/controls.js';
import { afterTest, show } from '../../../test/support/dom.js';

function group(type, values, value, options?) {
  const input = (own) => html`<input ${bind(value, options)} type=${type} name="g" value=${own} />`;
  return [...show(values.map(input)).children];
}

const checked = (inputs) => inputs.filter((input) => input.checked).map((input) => input.value);
const selected = (select) => [...select.selectedOptions].map((option) => option.value);
const options = (values) =>
  each(
    values,
    (value) => value,
    (value) => html`<option value=${value}>Option</option>`,
  );

describe('bind on checkboxes', () => {
  it('follows a boolean both ways', () => {
    const value = signal(true);
    const [box] = group('checkbox', ['on'], value);
    expect(box.checked).to.equal(true);
    box.click();
    expect(value.get()).to.equal(false);
    value.set(true);
    flush();
    expect(box.checked).to.equal(true);
  });

  it('makes a group of an array, and keeps items that have no box', () => {
    const value = signal([2, 9]);
    const boxes = group('checkbox', [1, 2], value);
    expect(checked(boxes)).to.deep.equal(['2']);
    boxes.forEach((box) => box.click());
    expect(value.get()).to.deep.equal([9, 1]);
    value.set([]);
    flush();
    expect(checked(boxes)).to.deep.equal([]);
  });

  it('gives numbers to an empty array when asked to', () => {
    const value = signal([]);
    group('checkbox', [1], value, { as: 'number' })[0].click();
    expect(value.get()).to.deep.equal([1]);
  });

  it('does not lose a real click that makes the parent render', async () => {
    const [value, clicks] = [signal(false), signal(0)];
    const box = showElement(
      () =>
        html`<input type="checkbox" ${bind(value)} title=${clicks.get()} @click=${() => clicks.set(1)} />`,
    );
    await realClick(box);
    expect([box.title, box.checked, value.get()]).to.deep.equal(['1', true, true]);
  });
});

describe('bind on radio buttons', () => {
  for (const values of [
    ['a', 'b'],
    [0, 1.5],
    [true, false],
    [1, 'all'],
    [1, null],
  ]) {
    it(`chooses between ${JSON.stringify(values)}`, () => {
      const value = signal(values[0]);
      const radios = group(
        'radio',
        values.map((own) => String(own ?? '')),
        value,
      );
      expect(radios[0].checked).to.equal(true);
      radios[1].click();
      expect(value.get()).to.equal(values[1]);
      radios[0].click();
      expect(value.get()).to.equal(values[0]);
      value.set(values[1]);
      flush();
      expect(radios.map((radio) => radio.checked)).to.deep.equal([false, true]);
    });
  }

  it('follows a value attribute that changes', async () => {
    const own = signal('a');
    const radio = showElement(html`<input type="radio" ${bind(signal('b'))} value=${own} />`);
    expect(radio.checked).to.equal(false);
    own.set('b');
    await settled();
    expect(radio.checked).to.equal(true);
  });
});

for (const [how, click] of [
  ['click()', (element) => element.click()],
  ['a real click', realClick],
]) {
  for (const [type, kept] of [
    ['radio', 'a'],
    ['checkbox', ['a']],
  ]) {
    describe(`a ${type} group that refuses ${how}`, () => {
      async function expectRefusal(value, prepare?) {
        const inputs = group(type, ['a', 'b'], value);
        prepare?.(inputs[1]);
        await click(inputs[1]);
        await settled();
        expect([checked(inputs), value.get()]).to.deep.equal([['a'], kept]);
      }

      it('goes back for equals', () => expectRefusal(signal(kept, { equals: () => true })));

      it('goes back for an effect', () => {
        const value = signal(kept);
        afterTest(effect(() => value.get() !== kept && value.set(kept)));
        return expectRefusal(value);
      });

      for (const event of ['input', 'change']) {
        it(`goes back for a listener to ${event}`, () => {
          const value = signal(kept);
          return expectRefusal(value, (input) =>
            input.addEventListener(event, () => value.set(kept)),
          );
        });
      }

      it('stays for a cancelled click', () =>
        expectRefusal(signal(kept), (input) => (input.onclick = () => false)));
    });
  }
}

describe('bind on a select', () => {
  it('is right at once, and works both ways with numbers', () => {
    const value = signal(2);
    const select = showElement(html`<select ${bind(value)}>${options([1, 2, 3])}</select>`);
    expect(select.value).to.equal('2');
    select.value = '3';
    select.dispatchEvent(new Event('change'));
    expect(value.get()).to.equal(3);
    value.set(1);
    flush();
    expect(select.value).to.equal('1');
  });

  it('keeps its value while the option comes, goes and comes back', async () => {
    const [value, list] = [signal('b'), signal([])];
    const select = showElement(
      html`<select ${bind(value)}><optgroup>${options(list)}</optgroup></select>`,
    );
    for (const values of [['a'], ['a', 'b'], ['c', 'a'], ['c', 'b', 'a']]) {
      list.set(values);
      await settled();
      expect(selected(select)).to.deep.equal(values.filter((own) => own === 'b'));
      expect(value.get()).to.equal('b');
    }
  });

  it('takes a value and its option in one update', () => {
    const [value, list] = [signal('a'), signal(['a'])];
    const select = showElement(html`<select ${bind(value)}>${options(list)}</select>`);
    value.set('c');
    list.set(['b', 'c']);
    flush();
    expect(select.value).to.equal('c');
  });

  it('follows options whose value or text changes', async () => {
    const [own, text] = [signal('b'), signal('x')];
    const select = showElement(
      html`<select ${bind(signal('b'))}><option value=${own}>One</option><option>${text}</option></select>`,
    );
    own.set('a');
    await settled();
    expect(select.selectedIndex).to.equal(-1);
    text.set('b');
    await settled();
    expect(select.selectedIndex).to.equal(1);
  });

  it('has the empty option stand for null', () => {
    const value = signal(null);
    const select = showElement(html`<select ${bind(value)}>${options(['a', ''])}</select>`);
    expect(select.selectedIndex).to.equal(1);
    enter(select, 'a');
    expect(value.get()).to.equal('a');
    enter(select, '');
    expect(value.get()).to.equal(null);
  });

  it('goes back when the choice is refused', async () => {
    const value = signal('a', { equals: () => true });
    const select = showElement(html`<select ${bind(value)}>${options(['a', 'b'])}</select>`);
    enter(select, 'b');
    await settled();
    expect(select.value).to.equal('a');
  });

  it('holds an array when it is multiple, with options that come late', async () => {
    const [value, list] = [signal([1, 3]), signal([1, 2])];
    const select = showElement(
      html`<select ${bind(value)} ?multiple=${true}>${options(list)}</select>`,
    );
    expect(selected(select)).to.deep.equal(['1']);
    list.set([1, 2, 3]);
    await settled();
    expect(selected(select)).to.deep.equal(['1', '3']);
    select.options[1].selected = true;
    select.dispatchEvent(new Event('input'));
    expect(value.get()).to.deep.equal([1, 2, 3]);
  });
});
