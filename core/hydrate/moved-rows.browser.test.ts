// The browser's list is not the server's, so a row's nodes come to show another item.
import { expect } from 'chai';
import { repeat } from 'lit-html/directives/repeat.js';
import { bind, Component, each, html, prop, resource, signal, suspense, view } from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { microtasks, until } from '../../test/support/async.js';
import { afterTest, captureWarnings, container, defineUnique } from '../../test/support/dom.js';
import { tagged } from '../../test/support/elements.js';
import { nodesIn, parsed, renderToString } from '../../test/support/serving.js';

const same = (item) => item;
const keyed = (items, row) => each(items, same, row);
const LISTS = {
  each: keyed,
  'an array': (items, row) => () => items().map(row),
  repeat: (items, row) => () => repeat(items(), same, row),
};
const SENT = ['apple', 'pear'];
const CHANGES = [['new', 'apple', 'pear'], ['pear', 'apple'], ['pear']];

const all = (root, name) => nodesIn(root).filter(({ localName }) => localName === name);

/** A script's click counts as early only while the page is loading. */
function clickEarly(element) {
  Object.defineProperty(document, 'readyState', { value: 'loading', configurable: true });
  element.click();
  delete document.readyState;
}

/** Lets the visitor `act` on the server's list, while the browser's own `items` are still loading. */
async function visit(list, row, items, act) {
  const page = (load) =>
    view(() => {
      const loaded = resource(load);
      return html`<ul>${list(() => loaded.get() ?? [], row)}</ul>`;
    })();
  const { root, connect } = parsed(await renderToString(page(async () => SENT)));
  connect();
  const { promise, resolve } = Promise.withResolvers();
  afterTest(
    hydrate(
      page(() => promise),
      root,
    ),
  );
  await microtasks();
  act(root);
  await microtasks();
  resolve(items);
  await microtasks();
  return root;
}

function componentRow(render) {
  const tag = defineUnique(
    class extends Component({ props: { item: prop.string() } }) {
      draft = signal('');
      render() {
        return render(this);
      }
    },
  );
  return tagged(tag, 'item');
}

describe('an early click in a row', () => {
  for (const [name, list] of Object.entries(LISTS)) {
    for (const items of [SENT, [...SENT, 'last'], ...CHANGES]) {
      it(`of ${name} reaches its own item or none, among ${items}`, async () => {
        const [warnings, deleted] = [captureWarnings(), []];
        const row = (item) =>
          html`<li>${item} <button @click=${() => deleted.push(item)}>Delete</button></li>`;
        await visit(list, row, items, (root) => clickEarly(all(root, 'button')[1]));
        const isMoved = CHANGES.includes(items);
        expect(deleted).to.deep.equal(isMoved ? [] : ['pear']);
        expect(warnings.join().includes('[dropped-click]')).to.equal(__DEV__ && isMoved);
      });
    }
  }

  const ROWS = {
    'shows only a picture': (item, act) =>
      html`<li @click=${act}><button><img alt=${item}></button></li>`,
    'is several nodes': (item, act) => html`${item} <button @click=${act}>Delete</button>`,
    'has a list of actions': (item, act) =>
      html`<li>${item} ${['Delete'].map((name) => html`<button @click=${act}>${name}</button>`)}</li>`,
  };
  for (const [name, row] of Object.entries(ROWS)) {
    it(`that ${name} reaches no other item`, async () => {
      captureWarnings();
      for (const items of [SENT, CHANGES[0]]) {
        const deleted = [];
        await visit(
          keyed,
          (item) => row(item, () => deleted.push(item)),
          items,
          (root) => clickEarly(all(root, 'button')[1]),
        );
        expect(deleted).to.deep.equal(items === SENT ? ['pear'] : []);
      }
    });
  }

  it('of components reaches no other item', async () => {
    captureWarnings();
    const deleted = [];
    const tag = defineUnique(
      class extends Component({ props: { item: prop.value() } }) {
        render() {
          return html`${this.$.item} <button @click=${() => deleted.push(this.item)}>Delete</button>`;
        }
      },
    );
    for (const items of [SENT, CHANGES[0]]) {
      await visit(keyed, tagged(tag, '.item'), items, (root) => clickEarly(all(root, 'button')[1]));
    }
    expect(deleted).to.deep.equal(['pear']);
  });
});

describe('an early click outside any row', () => {
  async function clicksHeard(onServer, inBrowser) {
    captureWarnings();
    const count = signal(0);
    const page = ([label, time]) =>
      suspense(
        () =>
          html`<time>${time}</time><button @click=${() => count.update((n) => n + 1)}>${label} ${count}</button>`,
      );
    // Clicks are recorded from the first hydration on.
    afterTest(hydrate('', container()));
    const { root, connect } = parsed(await renderToString(page(onServer)));
    connect();
    [1, 2].forEach(() => clickEarly(root.querySelector('button')));
    afterTest(hydrate(page(inBrowser), root));
    await microtasks();
    return count.get();
  }

  it('is repeated despite a mismatch beside its button', async () => {
    expect(await clicksHeard(['Subscribe', '9:00'], ['Subscribe', '9:01'])).to.equal(2);
  });

  it('is dropped if its button now says something else', async () => {
    expect(await clicksHeard(['Subscribe', '9:00'], ['Unsubscribe', '9:00'])).to.equal(0);
  });
});

describe('in rows that only their fields tell apart', () => {
  const ROWS = {
    attribute: (item) => html`<li><input name="note" value=${item}></li>`,
    property: (item) => html`<li><input name="note" .value=${item}></li>`,
  };
  for (const [name, row] of Object.entries(ROWS)) {
    for (const items of [SENT, ['pear'], ['pear', 'apple'], ['new', 'apple', 'pear']]) {
      it(`typed text stays with its ${name}, or goes with it, among ${items}`, async () => {
        captureWarnings();
        const root = await visit(
          keyed,
          row,
          items,
          (page) => (all(page, 'input')[0].value = 'typed'),
        );
        expect(all(root, 'input').map(({ value }) => value)).to.deep.equal(
          items.map((item) => (item === 'apple' ? 'typed' : item)),
        );
      });
    }
  }
});

it('gives the edit of a row that has gone only to that row, if rows come later', async () => {
  captureWarnings();
  const later = signal([]);
  const list = (items, row) => keyed(() => [...items(), ...later.get()], row);
  const row = (item) => html`<li><input name="late" value=${item}></li>`;
  const root = await visit(list, row, ['apple'], (page) => (all(page, 'input')[1].value = 'typed'));
  const values = () => all(root, 'input').map(({ value }) => value);
  later.set(['new', 'pear']);
  await until(() => values().includes('typed'));
  expect(values()).to.deep.equal(['apple', 'new', 'typed']);
});

describe('in a component that hydrated before its list', () => {
  for (const items of [SENT, ...CHANGES]) {
    it(`typed text and the focus stay with their item, among ${items}`, async () => {
      captureWarnings();
      const row = componentRow((host) => html`${host.$.item} <input ${bind(host.draft)}>`);
      const root = await visit(keyed, row, items, (page) => {
        const field = all(page, 'input')[1];
        field.focus();
        field.value = 'typed';
        field.dispatchEvent(new InputEvent('input', { bubbles: true }));
      });
      const hosts = [...root.querySelector('ul').children];
      const expected = items.map((item) => (item === 'pear' ? 'typed' : ''));
      expect(all(root, 'input').map(({ value }) => value)).to.deep.equal(expected);
      expect(hosts.map(({ draft }) => draft.get())).to.deep.equal(expected);
      expect(document.activeElement.item).to.equal('pear');
    });

    it(`the focus stays on its item's button, among ${items}`, async () => {
      captureWarnings();
      const row = componentRow((host) => html`<button>Delete ${host.$.item}</button>`);
      await visit(keyed, row, items, (page) => all(page, 'button')[1].focus());
      expect(document.activeElement.item).to.equal('pear');
    });
  }
});
