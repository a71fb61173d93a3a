import { expect } from 'chai';
import { Idiomorph } from 'idiomorph';
import {
  attributes,
  classes,
  Component,
  each,
  enhance,
  html,
  prop,
  properties,
  signal,
  styles,
} from 'sconce';
import 'sconce/elements/combobox';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/list';
import 'sconce/elements/switch';
import 'sconce/elements/tabs';
import { microtasks } from '../../test/support/async.js';
import {
  afterTest,
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  markup,
} from '../../test/support/dom.js';
import { visibleText } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';
import { parsed, renderToString } from '../../test/support/serving.js';
import { becomes, frames } from '../../test/support/using.js';

const pages = {
  'plain markup': async (text) => ({
    root: Object.assign(container(), { innerHTML: text }),
    again: async (next) => next,
  }),
  async "a Sconce server's markup"(text) {
    const again = (next) => renderToString(html(Object.assign([next], { raw: [] })));
    const { root, connect } = parsed(await again(text));
    connect();
    return { root, again };
  },
};

for (const [kind, open] of Object.entries(pages)) {
  describe(`a morph by Idiomorph, with ${kind}`, () => {
    let errors;
    beforeEach(() => (errors = captureErrors()));
    afterEach(() => expect(errors).to.deep.equal([]));

    async function start(text) {
      const { root, again } = await open(text);
      await microtasks();
      async function morph(next = text, options = {}) {
        Idiomorph.morph(root, await again(next), { morphStyle: 'innerHTML', ...options });
        await microtasks();
      }
      return { root, element: root.firstElementChild, morph };
    }

    it('leaves what host() wrote, and the modifiers go on working', async () => {
      const tag = defineUnique(
        class extends Component() {
          isOpen = signal(false);
          host() {
            const { isOpen } = this;
            return [
              attributes({
                role: 'note',
                hidden: () => !isOpen.get(),
                'aria-expanded': isOpen,
                tabindex: -1,
              }),
              classes({ open: isOpen, shut: () => !isOpen.get() }),
              styles({ color: () => (isOpen.get() ? 'red' : undefined) }),
            ];
          }
          render() {}
        },
      );
      const { element, morph } = await start(`<${tag} id="a" class="own" tabindex="0"></${tag}>`);
      const state = () =>
        element
          .getAttributeNames()
          .sort()
          .map((name) => `${name}=${element.getAttribute(name)}`)
          .filter((pair) => pair !== 'style=');
      for (const isOpen of [false, true, false]) {
        set(element.isOpen, isOpen);
        const before = state();
        await morph();
        expect(state()).to.deep.equal(before);
        expect([element.hidden, element.className, element.childNodes.length]).to.deep.equal([
          !isOpen,
          isOpen ? 'own open' : 'own shut',
          0,
        ]);
      }
    });

    it("leaves a light-DOM component's content, once and alive, after the new children", async () => {
      const tag = defineUnique(
        class extends Component({ shadow: false }) {
          items = signal(['a']);
          render() {
            return each(this.items, String, (item) => html`<p>${item}</p>`);
          }
        },
      );
      const { element, morph } = await start(`<${tag} id="a"><i>1</i></${tag}>`);
      for (const children of ['<i>1</i>', '<i>2</i><p>3</p>', '', '<!--a--><!--b-->']) {
        element.items.set([...'bc']);
        await morph(`<${tag} id="a">${children}</${tag}>`);
        set(element.items, [...'cd']);
        expect(markup(element)).to.equal(`${children.replace(/<!--.-->/g, '')}<p>c</p><p>d</p>`);
      }
    });

    it("leaves a light-DOM component's own nodes, if the morph skips its children", async () => {
      const tag = defineUnique(
        class extends Component({ shadow: false }) {
          render() {
            return html`<input />`;
          }
        },
      );
      const { element, morph } = await start(`<${tag} id="a"></${tag}>`);
      const input = element.firstElementChild;
      const isOutside = (node) => node.parentNode !== element;
      const callbacks = {
        beforeNodeMorphed: isOutside,
        beforeNodeRemoved: isOutside,
        beforeNodeAdded: () => false,
      };
      await morph(`<${tag} id="a" title="new"></${tag}>`, { callbacks });
      expect([element.title, element.children.length, input.isConnected]).to.deep.equal([
        'new',
        1,
        true,
      ]);
    });

    it('leaves the properties that host() wrote and that live in attributes', async () => {
      const values = { hidden: true, ariaLabel: 'Label', tabIndex: 0 };
      const tag = defineUnique(
        class extends Component() {
          host() {
            return properties(values);
          }
          render() {}
        },
      );
      const { element, morph } = await start(`<${tag} id="a"></${tag}>`);
      await morph();
      expect(Object.keys(values).map((name) => element[name])).to.deep.equal(Object.values(values));
    });

    it("gives none of a light-DOM component's listeners to a new child", async () => {
      const log = [];
      const tag = defineUnique(
        class extends Component({ shadow: false }) {
          render() {
            return html`<button @click=${() => log.push('deleted')}>Delete</button>`;
          }
        },
      );
      const { element, morph } = await start(`<${tag} id="a"></${tag}>`);
      await morph(`<${tag} id="a"><button>Save</button></${tag}>`);
      expect(element.textContent).to.equal('SaveDelete');
      element.firstElementChild.click();
      expect(log).to.deep.equal([]);
      element.lastElementChild.click();
      expect(log).to.deep.equal(['deleted']);
    });

    it("keeps a new child that was made of a light-DOM component's element, while a prop changes", async () => {
      const warnings = captureWarnings();
      const tag = defineUnique(
        class extends Component({ shadow: false, props: { name: prop.string() } }) {
          render() {
            return html`<p>${this.$.name}</p>`;
          }
        },
      );
      const { element, morph } = await start(`<${tag} id="a" name="a"></${tag}>`);
      await morph(`<${tag} id="a" name="b"><p>child</p></${tag}>`);
      expect(markup(element)).to.equal('<p>child</p><p>b</p>');
      expectWarnings(warnings);
    });

    it('leaves <sconce-list> where it was scrolled to, with its new items', async () => {
      const list = (prefix) => {
        const items = Array.from({ length: 200 }, (_, index) => prefix + index);
        return `<sconce-list id="list" label="List" items='${JSON.stringify(items)}'></sconce-list>`;
      };
      const { element, morph } = await start(list('a'));
      const first = () =>
        [...element.querySelectorAll('[role=listitem]')].find(
          (row) => row.getBoundingClientRect().bottom > element.getBoundingClientRect().top + 2,
        )?.textContent;
      await frames();
      element.scrollToIndex(100);
      await becomes(first, 'a100');
      await morph();
      await frames();
      await becomes(first, 'a100');
      await morph(list('b'));
      await becomes(() => first()?.[0], 'b');
    });

    for (const ids of ['with', 'without']) {
      it(`leaves <sconce-tabs> ${ids} ids on the chosen panel`, async () => {
        const members = ['a', 'b'].flatMap((name) =>
          ['sconce-tab', 'sconce-tab-panel'].map(
            (tag) =>
              `<${tag} name="${name}" ${ids === 'with' ? `id="${tag}-${name}"` : ''}>${tag.length > 10 ? name : ''}</${tag}>`,
          ),
        );
        const { element, morph } = await start(
          `<sconce-tabs id="tabs">${members.join('')}</sconce-tabs>`,
        );
        const shown = () =>
          [...element.querySelectorAll('sconce-tab-panel')]
            .filter((panel) => panel.checkVisibility())
            .map(visibleText)
            .join('');
        await morph();
        expect(shown()).to.equal('a');
        element.children[2].click();
        await morph();
        const [, , tab, panel] = element.children;
        expect([
          shown(),
          tab.ariaSelected,
          tab.slot,
          element.children[0].ariaSelected,
        ]).to.deep.equal(['b', 'true', element.children[0].slot, 'false']);
        expect(document.getElementById(tab.getAttribute('aria-controls'))).to.equal(panel);
      });
    }

    it('leaves the form controls with their values, and working', async () => {
      const { element: form, morph } = await start(`<form id="form">
        <sconce-field id="field" name="field" label="Field"></sconce-field>
        <sconce-switch id="switch" name="switch">Switch</sconce-switch>
        <sconce-combobox id="box" name="box" label="Box"><option value="a">A</option><option value="b">B</option></sconce-combobox>
      </form>`);
      const [field, toggle, box] = form.children;
      field.value = 'typed';
      toggle.click();
      box.value = 'b';
      await morph();
      expect([...new FormData(form).values()]).to.deep.equal(['typed', 'on', 'b']);
      field.disabled = true;
      await microtasks();
      expect(field.shadowRoot.querySelector('input')).to.include({
        value: 'typed',
        disabled: true,
      });
    });
  });
}

it('a morph leaves what enhance() wrote', async () => {
  const root = Object.assign(container(), { innerHTML: '<p id="a"></p>' });
  afterTest(enhance(root.firstChild, { title: 'b', class: 'c' }));
  Idiomorph.morph(root.firstChild, '<p id="a" class="d"></p>');
  await microtasks();
  expect(root.firstChild).to.include({ title: 'b', className: 'd c' });
});

describe('an attribute that host() wrote', () => {
  const tag = defineUnique(
    class extends Component() {
      host() {
        return attributes({ tabindex: 0 });
      }
      render() {}
    },
  );
  const make = () => container().appendChild(document.createElement(tag));

  it('keeps another value that the page gives it', async () => {
    const element = make();
    element.tabIndex = -1;
    await microtasks();
    expect(element.tabIndex).to.equal(-1);
  });

  it('gives way, with a warning, to code that removes it every time', async () => {
    const [element, warnings] = [make(), captureWarnings()];
    const remove = () => element.removeAttribute('tabindex');
    new MutationObserver(remove).observe(element, { attributes: true });
    remove();
    await microtasks();
    expect(element.hasAttribute('tabindex')).to.equal(false);
    expectWarnings(warnings, new RegExp(`^<${tag}>: .*\\[contested-attribute]$`));
  });
});
