import { expect } from 'chai';
import { live } from 'lit-html/directives/live.js';
import { bind, Component, each, html, prop, settled, signal, when } from 'sconce';
import { microtasks } from '../../test/support/async.js';
import { captureWarnings, defineUnique } from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';
import { served } from '../../test/support/serving.js';

/** Lets the visitor `act` on the page of `onServer`, and hydrates that with `inBrowser`. */
async function mismatched(onServer, inBrowser, act) {
  captureWarnings();
  const { root } = await served(onServer, { clientView: inBrowser, tamper: act });
  await settled();
  await microtasks();
  return root;
}

/** As `mismatched`, with the same content in another element, so that all of it is rendered again. */
const replaced = (content, act) =>
  mismatched(html`<div>${content}</div>`, html`<main>${content}</main>`, act);

function type(field, text) {
  field.focus();
  field.value = text;
  field.setSelectionRange(1, 3, 'backward');
}

const valuesIn = (root) => [...root.querySelectorAll('input')].map(({ value }) => value);

describe('a template that is rendered again', () => {
  it('keeps edits, the focus and the caret, and they reach their signals', async () => {
    const [name, note, isOn, size, colour] = ['a', 'n', true, 's', 'red'].map((each) =>
      signal(each),
    );
    const heard = [];
    const root = await replaced(
      html`<form @change=${({ target }) => heard.push(target.type)}>
        <input ${bind(name)}><textarea ${bind(note)}></textarea><input type="checkbox" ${bind(isOn)}>
        <select ${bind(size)}><option>s</option><option>m</option></select>
        <input type="radio" name="c" value="red" ${bind(colour)}><input type="radio" name="c" value="blue" ${bind(colour)}>
        <input type="file"><input value="untouched"></form>`,
      (page) => {
        const fields = page.querySelector('form').elements;
        const transfer = new DataTransfer();
        transfer.items.add(new File([''], 'cv.pdf'));
        [fields[1].value, fields[3].value, fields[6].files] = ['written', 'm', transfer.files];
        fields[2].click();
        fields[5].click();
        type(fields[0], 'typed');
      },
    );
    const fields = root.querySelector('main form').elements;
    const [{ selectionStart, selectionEnd, selectionDirection }] = fields;
    expect([name, note, isOn, size, colour].map((each) => each.get()).join()).to.equal(
      'typed,written,false,m,blue',
    );
    expect(heard.join()).to.equal('text,textarea,checkbox,select-one,radio,file');
    expect([
      document.activeElement === fields[0],
      selectionStart,
      selectionEnd,
      selectionDirection,
    ]).to.deep.equal([true, 1, 3, 'backward']);
    expect(fields[6].files[0].name).to.equal('cv.pdf');
  });

  it('finds a field by its name, and puts its text in no other', async () => {
    const root = await mismatched(
      html`<input name="user"><input name="gone"><input type="password">`,
      html`<input name="new"><input><p><input name="user" type="email"></p>`,
      (page) =>
        page.querySelectorAll('input').forEach((field) => (field.value = field.name || 'secret')),
    );
    expect(valuesIn(root)).to.deep.equal(['', '', 'user']);
  });

  it('keeps the focus on a link, an open disclosure, a scroll position and selected text', async () => {
    const root = await replaced(
      html`<a href="#a">a</a><a href="#b">b</a><details><summary>c</summary></details>
        <section style="height: 20px; overflow: auto"><p style="height: 200px">one two one</p></section>`,
      (page) => {
        page.querySelectorAll('a')[1].focus();
        page.querySelector('details').open = true;
        page.querySelector('section').scrollTop = 30;
        const text = page.querySelector('p').firstChild;
        getSelection().setBaseAndExtent(text, 8, text, 11);
      },
    );
    const { anchorNode, anchorOffset, focusOffset } = getSelection();
    expect([
      document.activeElement.hash,
      root.querySelector('main details').open,
      root.querySelector('section').scrollTop,
      [anchorNode.isConnected, anchorNode.data, anchorOffset, focusOffset],
    ]).to.deep.equal(['#b', true, 30, [true, 'one two one', 8, 11]]);
  });

  it('keeps what was written in an editable element, with its caret', async () => {
    const root = await replaced(html`<div contenteditable>old</div>`, (page) => {
      const editor = page.querySelector('[contenteditable]');
      editor.focus();
      editor.innerHTML = 'new <b>text</b>';
      getSelection().collapse(editor.firstChild, 2);
    });
    const editor = root.querySelector('main > div');
    const { anchorNode, anchorOffset } = getSelection();
    expect([
      editor.innerHTML,
      document.activeElement === editor,
      anchorNode.data,
      anchorOffset,
    ]).to.deep.equal(['new <b>text</b>', true, 'new ', 2]);
  });

  for (const mode of ['open', 'closed']) {
    it(`keeps an edit in a component with a shadow root that is ${mode}, and no value of the server's`, async () => {
      const field = tagged(
        defineUnique(
          class extends Component({ shadow: { mode }, props: { text: prop.string() } }) {
            render() {
              return html`<input ${bind(this.$.text)}>`;
            }
          },
        ),
        'text',
      );
      const root = await mismatched(
        html`<div>${field('a')}${field('server')}</div>`,
        html`<main>${field('a')}${field('browser')}</main>`,
        (page) => {
          const input = page.querySelector('[text]').internals.shadowRoot.querySelector('input');
          type(input, 'typed');
          input.dispatchEvent(new Event('input'));
        },
      );
      const [first, second] = root.querySelectorAll('main > *');
      expect([first.text, second.text, document.activeElement === first]).to.deep.equal([
        'typed',
        'browser',
        true,
      ]);
    });
  }

  it('keeps an edit for a field that is shown later', async () => {
    const isReady = signal(false);
    let onInput;
    const heard = new Promise((resolve) => (onInput = ({ target }) => resolve(target.value)));
    await mismatched(
      html`<input name="q">`,
      html`<p>${when(isReady, () => html`<input name="q" @input=${onInput}>`)}</p>`,
      (page) => type(page.querySelector('input'), 'typed'),
    );
    set(isReady, true);
    expect([await heard, document.activeElement.name]).to.deep.equal(['typed', 'q']);
  });
});

describe('a list with other rows than the server had', () => {
  const lists = {
    labels: (items) => each(items, String, (item) => html`<label>${item}<input></label>`),
    names: (items) => each(items, String, (item) => html`<input name=${item}>`),
  };
  for (const [name, list] of Object.entries(lists)) {
    for (const items of ['ba', 'zab', 'b', 'ac', 'abc']) {
      it(`keeps an edit with its row, told by ${name}: ${items}`, async () => {
        const root = await mismatched(list(['a', 'b']), list([...items]), (page) =>
          type(page.querySelectorAll('input')[items === 'ac' ? 0 : 1], 'typed'),
        );
        const edited = items === 'ac' ? 'a' : 'b';
        expect(valuesIn(root)).to.deep.equal(
          [...items].map((item) => (item === edited ? 'typed' : '')),
        );
        expect(document.activeElement.value).to.equal('typed');
      });
    }

    it(`gives the edit of a row that has gone to no other, told by ${name}`, async () => {
      const root = await mismatched(list(['a', 'b']), list(['b']), (page) =>
        type(page.querySelector('input'), 'typed'),
      );
      expect(valuesIn(root)).to.deep.equal(['']);
    });
  }

  it('keeps the chosen option', async () => {
    const select = (items) =>
      html`<select>${items.map((item) => html`<option>${item}</option>`)}</select>`;
    const root = await mismatched(
      select(['a', 'b']),
      select(['z', 'a', 'b']),
      (page) => (page.firstElementChild.value = 'b'),
    );
    expect(root.firstElementChild.value).to.equal('b');
  });
});

describe('a bound state that the visitor has changed', () => {
  for (const isOpen of [false, true]) {
    it(`stays, and its listener hears of it: a disclosure that was sent ${isOpen ? 'open' : 'closed'}`, async () => {
      const warnings = captureWarnings();
      let onToggle;
      const heard = new Promise((resolve) => (onToggle = ({ target }) => resolve(target.open)));
      const { root } = await served(
        html`<details ?open=${isOpen} @toggle=${onToggle}></details><details .open=${isOpen}></details>`,
        { tamper: (page) => [...page.children].forEach((each) => (each.open = !isOpen)) },
      );
      expect([await heard, root.lastElementChild.open, warnings]).to.deep.equal([
        !isOpen,
        !isOpen,
        [],
      ]);
    });

    it(`is not assumed where the two sides differ: a disclosure that was sent ${isOpen ? 'open' : 'closed'}`, async () => {
      const app = (open) => html`<details ?open=${open}></details>`;
      const root = await mismatched(app(isOpen), app(!isOpen));
      expect(root.firstElementChild.open).to.equal(!isOpen);
    });
  }

  it('stays, and its listener hears of it: editable text', async () => {
    const text = signal('old');
    const app = html`<p contenteditable .textContent=${() => live(text.get())} @input=${({ target }) => text.set(target.textContent)}></p>`;
    const root = await mismatched(app, app, (page) => (page.firstElementChild.textContent = 'new'));
    expect([root.textContent, text.get()]).to.deep.equal(['new', 'new']);
  });
});
