import { expect } from 'chai';
import { bind, html, mount, prop, settled, signal } from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/field';
import { FormControl } from 'sconce/forms';
import { realClick, showElement } from '../../../test/support/controls.js';
import { afterTest, container, defineUnique, show } from '../../../test/support/dom.js';
import { type } from '../../../test/support/using.js';

const fire = (type, options) => (input) => input.dispatchEvent(new Event(type, options));
const inner = (element) => element.shadowRoot?.querySelector('input') ?? element;

const controls = {
  'an input': (value) => html`<input name="a" ${bind(value)} />`,
  'a field': (value) => html`<sconce-field name="a" ${bind(value)}></sconce-field>`,
  'a field that is bound on change': (value) =>
    html`<sconce-field name="a" ${bind(value, { event: 'change' })}></sconce-field>`,
  'a combobox': (value) =>
    html`<sconce-combobox name="a" ${bind(value)}><option>Peru</option></sconce-combobox>`,
};
const endings = {
  'change alone': fire('change', { bubbles: true }),
  'a change that does not bubble': fire('change'),
  'an input that stays in its shadow root': fire('input', { bubbles: true }),
  'an input that does not bubble': fire('input'),
  'no event, once the focus has come and gone': (input) => (input.focus(), input.blur()),
};

async function formWith(content, root = container()) {
  afterTest(
    mount(html`<form @submit=${(event) => event.preventDefault()}>${content}</form>`, root),
  );
  await settled();
  return root.querySelector('form');
}

describe('a password manager’s fill', () => {
  for (const [what, control] of Object.entries(controls)) {
    for (const [how, end] of Object.entries(endings)) {
      it(`of ${what} reaches the signal with ${how}`, async () => {
        const value = signal('');
        const form = await formWith(control(value));
        const input = inner(form.elements.a);
        input.value = 'Peru';
        end(input);
        await settled();
        expect([value.get(), input.value, new FormData(form).get('a')]).to.deep.equal([
          'Peru',
          'Peru',
          'Peru',
        ]);
      });
    }
  }

  it('of a combobox with text that names no choice is taken back', async () => {
    const value = signal('Peru');
    const input = inner((await formWith(controls['a combobox'](value))).elements.a);
    input.value = 'Atlantis';
    endings['change alone'](input);
    await settled();
    expect([value.get(), input.value]).to.deep.equal(['Peru', 'Peru']);
  });

  it('reaches a FormControl through its callback, with the type of its value', async () => {
    const tag = defineUnique(
      class extends FormControl({ props: { value: prop.number() } }) {
        render() {
          return html`${this.$.value}`;
        }
      },
    );
    const form = await formWith('');
    const control = form.appendChild(document.createElement(tag));
    const heard = [];
    for (const type of ['input', 'change']) {
      form.addEventListener(type, () => heard.push([type, control.value]));
    }
    control.formStateRestoreCallback('7', 'autocomplete');
    control.formStateRestoreCallback('7', 'autocomplete');
    expect(heard).to.deep.equal([
      ['input', 7],
      ['change', 7],
    ]);
  });
});

describe('a fill with no event', () => {
  const places = {
    'in the page': () => container(),
    'in a closed shadow root': () => container().attachShadow({ mode: 'closed' }),
  };
  const moments = {
    'another element gets the focus': (form) => form.elements.next.focus(),
    'an element loses the focus': (form) => form.elements.first.blur(),
    'the form is submitted': (form) => form.requestSubmit(),
    'the form’s data is read': (form) => new FormData(form),
  };
  for (const [where, makeRoot] of Object.entries(places)) {
    for (const [when, act] of Object.entries(moments)) {
      it(`${where} is noticed when ${when}`, async () => {
        const [text, field, boxes, radio] = ['', '', [], 'a'].map((value) => signal(value));
        const form = await formWith(
          html`
            <button name="first"></button><button name="next"></button>
            <input name="text" ${bind(text, { event: 'keyup' })} />
            <sconce-field name="field" ${bind(field)}></sconce-field>
            ${['a', 'b'].map((value) => html`<input type="checkbox" name="boxes" value=${value} ${bind(boxes)} />`)}
            ${['a', 'b'].map((value) => html`<input type="radio" name="radio" value=${value} ${bind(radio)} />`)}
          `,
          makeRoot(),
        );
        const { elements } = form;
        const heard = [];
        form.addEventListener('input', ({ target }) => heard.push(target.name));
        form.addEventListener('change', () => heard.push('change'));
        elements.first.focus();
        elements.text.value = inner(elements.field).value = 'filled';
        [...elements.boxes, elements.radio[1]].forEach((box) => (box.checked = true));
        act(form);
        expect([text, field, boxes, radio].map((each) => each.get())).to.deep.equal([
          'filled',
          'filled',
          ['a', 'b'],
          'b',
        ]);
        expect(heard.sort()).to.deep.equal(['boxes', 'boxes', 'field', 'radio', 'text']);
      });
    }
  }

  it('loses to what the app has written since', async () => {
    const value = signal('');
    const input = showElement(html`<input ${bind(value)} />`);
    input.value = 'filled';
    value.set('newer');
    input.focus();
    await settled();
    expect([value.get(), input.value]).to.deep.equal(['newer', 'newer']);
  });

  it('is not mistaken for typing that waits for its event', async () => {
    const value = signal('');
    const input = showElement(html`<input ${bind(value, { event: 'search' })} />`);
    input.focus();
    await type('draft');
    input.blur();
    expect([value.get(), input.value]).to.deep.equal(['', 'draft']);
  });

  it('is not mistaken for a click that is cancelled', async () => {
    const isOn = signal(false);
    const confirm = (event) => (event.preventDefault(), button.focus());
    const [box, button] = show(
      html`<input type="checkbox" ${bind(isOn)} @click=${confirm} /><button></button>`,
    ).children;
    await realClick(box);
    expect([isOn.get(), box.checked, document.activeElement]).to.deep.equal([false, false, button]);
  });

  it('is not mistaken for the loss of the chosen option', async () => {
    const value = signal('b');
    const select = showElement(
      html`<select ${bind(value)}><option>a</option><option>b</option></select>`,
    );
    await settled();
    select.options[1].remove();
    select.focus();
    expect([value.get(), select.selectedIndex]).to.deep.equal(['b', -1]);
  });

  it('is looked for without keeping a dropped control alive', async function () {
    if (!globalThis.gc) this.skip();
    const reference = (() => {
      const host = container().appendChild(document.createElement('div'));
      mount(html`<input ${bind(signal(''))} />`, host.attachShadow({ mode: 'open' }));
      host.remove();
      return new WeakRef(host);
    })();
    for (let tries = 0; tries < 20 && reference.deref(); tries++) {
      await new Promise(requestAnimationFrame);
      await gc({ type: 'major', execution: 'async' });
    }
    expect(Boolean(reference.deref())).to.equal(false);
  });
});
