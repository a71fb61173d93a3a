import { expect } from 'chai';
import { bind, html, mount, settled, signal } from 'sconce';
import { enter, nextTask, realClick, showElement } from '../../../test/support/controls.js';
import { afterTest, container, show } from '../../../test/support/dom.js';

const places = {
  'in the page': () => container(),
  'in a closed shadow root': () => container().attachShadow({ mode: 'closed' }),
};
const resets = {
  'reset()': async (form) => form.reset(),
  'a real click': (form) => realClick(form.querySelector('button')).then(nextTask),
};

for (const [where, makeRoot] of Object.entries(places)) {
  for (const [how, reset] of Object.entries(resets)) {
    describe(`a form ${where}, reset by ${how}`, () => {
      const edited = ['Ada', 5, false, 'b', 'b', ['a'], 'a', 'far', 'other'];
      const entries = 'elements=Ada&number=5&radio=b&none=b&boxes=a&select=a&far=far';
      let values, form;

      beforeEach(() => {
        values = edited.map((value) => signal(value));
        const [text, number, box, radio, none, boxes, select, far, other] = values.map((value) =>
          bind(value),
        );
        const root = makeRoot();
        const page = html`
          <form id="form">
            <button type="reset">Reset</button>
            <input name="elements" value="Nobody" ${text} />
            <input name="number" type="number" ${number} />
            <input name="box" type="checkbox" checked ${box} />
            <input name="radio" type="radio" value="b" ${radio} />
            <input name="radio" type="radio" value="a" checked ${radio} />
            <input name="none" type="radio" value="b" ${none} />
            <input name="boxes" type="checkbox" value="a" ${boxes} />
            <input name="boxes" type="checkbox" value="b" checked ${boxes} />
            <select name="select" ${select}><option>a</option><option selected>b</option></select>
            <input form="another" ${other} />
          </form>
          <input name="far" form="form" ${far} />
        `;
        afterTest(mount(page, root));
        form = root.querySelector('form');
      });

      async function outcome() {
        await reset(form);
        await settled();
        return [
          values.map((value) => value.get()),
          String(new URLSearchParams(new FormData(form))),
        ];
      }

      it('gives its signals the defaults in the markup', async () => {
        expect(await outcome()).to.deep.equal([
          ['Nobody', null, true, 'a', '', ['b'], 'b', '', 'other'],
          'elements=Nobody&number=&box=on&radio=a&boxes=b&select=b&far=',
        ]);
      });

      it('changes nothing when that is cancelled', async () => {
        form.onreset = () => false;
        expect(await outcome()).to.deep.equal([edited, entries]);
      });

      it('shows what a reset listener writes', async () => {
        form.onreset = () => values[0].set('Grace');
        const [[text], data] = await outcome();
        expect(text).to.equal('Grace');
        expect(data).to.match(/^elements=Grace&number=&/);
      });
    });
  }
}

describe('a form reset', () => {
  const page = (value) => html`<form><input ${bind(value)} /></form>`;

  it('wins over a write just before it, and loses to one just after', async () => {
    const value = signal('a');
    const form = showElement(page(value));
    value.set('before');
    form.reset();
    await settled();
    expect([value.get(), form[0].value]).to.deep.equal(['', '']);
    form.reset();
    value.set('after');
    await settled();
    expect([value.get(), form[0].value]).to.deep.equal(['after', 'after']);
  });

  it('is undone when the app refuses the default', async () => {
    const form = showElement(page(signal('a', { equals: () => true })));
    form.reset();
    await nextTask();
    expect(form[0].value).to.equal('a');
  });

  it('reaches a form that was mounted outside the page', async () => {
    const value = signal('a');
    const fragment = document.createDocumentFragment();
    afterTest(mount(page(value), fragment));
    await settled();
    const form = fragment.firstElementChild;
    container().append(fragment);
    form.reset();
    await settled();
    expect(value.get()).to.equal('');
  });

  it('does not reach the signal of a control that has gone', async () => {
    const [value, isBound] = [signal('a'), signal(true)];
    const form = show(
      html`<form><input ${() => isBound.get() && bind(value)} /></form>`,
    ).firstElementChild;
    isBound.set(false);
    await settled();
    enter(form[0], 'b');
    form.reset();
    await nextTask();
    expect(value.get()).to.equal('a');
  });
});
