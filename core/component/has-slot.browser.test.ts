import { expect } from 'chai';
import {
  classes,
  Component,
  computed,
  hasSlot,
  html,
  settled,
  signal,
  suspense,
  view,
  when,
} from 'sconce';
import { slotCases } from '../../test/fixtures/slot-cases.js';
import { deferred, microtasks } from '../../test/support/async.js';
import { captureWarnings, container, defineUnique, show } from '../../test/support/dom.js';
import { frame, parse, place } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';
import { served } from '../../test/support/serving.js';

function cardClass(options) {
  return class extends Component(options) {
    hasBody = hasSlot(this);
    hasFooter = hasSlot(this, 'footer');

    render() {
      return html`${when(this.hasBody, () => html`<main>default <slot></slot></main>`)}${when(
        this.hasFooter,
        () => html`<footer>footer <slot name="footer"></slot></footer>`,
      )}`;
    }
  };
}

const around = (tag, children) =>
  html(Object.assign([`<${tag}>`, `</${tag}>`], { raw: [] }), children);
const shown = (card) =>
  (card.shadowRoot ?? card.internals.shadowRoot).textContent.trim().split(/\s+/).join(' ');
const paragraph = (slot) => Object.assign(document.createElement('p'), { slot });

function parseCard(children, type = cardClass()) {
  const tag = defineUnique(type);
  return parse(`<${tag}>${children}</${tag}>`);
}

describe('hasSlot', () => {
  for (const [name, [children, expected]] of Object.entries(slotCases)) {
    it(`is right for ${name}`, async () => {
      const card = show(around(defineUnique(cardClass()), children())).firstElementChild;
      await microtasks();
      expect(shown(card)).to.equal(expected);
    });
  }

  it(
    "keeps the server's shadow DOM while the children hydrate",
    browserOnly('It serves its own pages.', async () => {
      const tag = defineUnique(cardClass());
      for (const [name, [children]] of Object.entries(slotCases)) {
        const { lost } = await served(() => around(tag, view(children)()));
        await microtasks();
        expect(lost(), name).to.eql([]);
      }
    }),
  );

  for (const mode of ['open', 'closed']) {
    it(`is right in the only render of an element whose shadow root is ${mode}`, async () => {
      const seen = [];
      class Card extends Component({ shadow: { mode } }) {
        #hasFooter = hasSlot(this, 'footer');

        host() {
          return classes({ footed: this.#hasFooter });
        }

        render() {
          seen.push(this.#hasFooter.get());
          return html`<slot name="footer"></slot>`;
        }
      }
      const card = show(around(defineUnique(Card), html`<p slot="footer"></p>`)).firstElementChild;
      expect(card.className).to.equal('footed');
      await microtasks();
      expect(seen).to.eql([true]);
    });
  }

  it('follows children that come, change and go', async () => {
    const card = parseCard(' ');
    const text = card.firstChild;
    const child = paragraph('footer');
    for (const [change, expected] of [
      [() => card.append(child), 'footer'],
      [() => (text.data = 'Text'), 'default footer'],
      [() => (child.slot = 'other'), 'default'],
      [() => (text.data = '\n'), ''],
      [() => child.removeAttribute('slot'), 'default'],
      [() => child.remove(), ''],
    ]) {
      change();
      await settled();
      expect(shown(card)).to.equal(expected);
    }
  });

  it('follows the bindings of its parent', async () => {
    const text = signal('');
    const card = show(around(defineUnique(cardClass()), text)).firstElementChild;
    text.set('Text');
    await microtasks();
    expect(shown(card)).to.equal('default');
  });

  it('is right straight after a change, and its bindings still follow', async () => {
    const card = parseCard('');
    const child = card.appendChild(paragraph('other'));
    expect(card.hasFooter.get()).to.equal(false);
    child.slot = 'footer';
    expect(card.hasFooter.get()).to.equal(true);
    await settled();
    expect(shown(card)).to.equal('footer');
  });

  it('updates a computed that nobody watches', async () => {
    const card = parseCard('');
    const hasOther = hasSlot(card, 'other');
    const label = computed(() => (hasOther.get() ? 'yes' : 'no'));
    expect(label.get()).to.equal('no');
    card.append(paragraph('other'));
    await settled();
    expect(label.get()).to.equal('yes');
  });

  it('is right as soon as the element is put back', async () => {
    const card = parseCard('Text');
    const { parentNode } = card;
    card.remove();
    await settled();
    card.replaceChildren(paragraph('footer'));
    parentNode.append(card);
    expect(shown(card)).to.equal('footer');
    card.replaceChildren();
    await settled();
    expect(shown(card)).to.equal('');
  });

  it('takes any text as a name', () => {
    const name = `a"] , \\ <&'`;
    const card = parseCard(`<p slot="a&quot;] , \\ &lt;&amp;'"></p>`);
    expect([hasSlot(card, name).get(), hasSlot(card, '*').get()]).to.eql([true, false]);
  });

  it('uses no member that a component or its child may hide', async () => {
    captureWarnings();
    const hiding = (type) => {
      for (const name of ['children', 'querySelector', 'slot']) {
        Object.defineProperty(type.prototype, name, { value: 'hidden' });
      }
      return type;
    };
    const card = parseCard('', hiding(cardClass()));
    const child = document.createElement('p');
    child.setAttribute('slot', 'footer');
    for (const name of ['getAttribute', 'slot', 'nextSibling', 'nodeType']) {
      Object.defineProperty(child, name, { value: 'hidden' });
    }
    Object.defineProperties(card, { firstChild: { value: null }, childNodes: { value: [] } });
    card.append(child, 'Text');
    await settled();
    expect(shown(card)).to.equal('default footer');
  });

  it('does not count a leftover declarative shadow root', () => {
    const card = parseCard('');
    card.insertAdjacentHTML('beforeend', '<template shadowrootmode="open">Text</template>');
    expect([card.children.length, card.hasBody.get()]).to.eql([1, false]);
  });

  it(
    'counts the fallback of a suspense, and not what that hides',
    browserOnly('A server waits for the content.', async () => {
      const { promise, resolve } = deferred();
      const children = suspense(() => promise, html`<p slot="footer"></p>`);
      const card = show(around(defineUnique(cardClass()), children)).firstElementChild;
      await microtasks();
      expect(shown(card)).to.equal('footer');
      resolve('Text');
      await microtasks();
      expect(shown(card)).to.equal('default');
    }),
  );

  it(
    'follows the parser when the element is defined before its children arrive',
    browserOnly('It writes its own page.', async () => {
      const page = await frame();
      page.open();
      // A class belongs to one window, so the page needs a copy of Sconce of its own.
      const { promise, resolve } = deferred();
      page.defaultView.onLoaded = resolve;
      const build = __DEV__ ? 'development' : 'production';
      const url = `/dist/${build}/sconce.js`;
      page.write(`<body><script>import('${location.origin}${url}').then(onLoaded)</script>`);
      const sconce = await promise;
      sconce.define(
        'parsed-card',
        class extends sconce.Component() {
          #hasFooter = sconce.hasSlot(this, 'footer');

          render() {
            return sconce.when(this.#hasFooter, () => 'footer');
          }
        },
      );
      page.write('<parsed-card>');
      const card = page.querySelector('parsed-card');
      expect(shown(card)).to.equal('');
      page.write('<p slot="footer"></p></parsed-card>');
      page.close();
      await microtasks();
      expect(shown(card)).to.equal('footer');
    }),
  );

  it(
    'does not keep its element alive',
    browserOnly('Nothing differs once it is removed.', async function () {
      if (!globalThis.gc) this.skip();
      const { reference, kept } = (() => {
        const card = container().appendChild(document.createElement(defineUnique(cardClass())));
        const child = card.appendChild(paragraph('footer'));
        card.hasFooter.get();
        child.remove();
        card.remove();
        return { reference: new WeakRef(card), kept: [card.hasFooter, child] };
      })();
      for (let attempt = 0; attempt < 10 && reference.deref(); attempt++) {
        await microtasks();
        await gc({ type: 'major', execution: 'async' });
      }
      expect(reference.deref()).to.equal(undefined);
      expect(kept[0].get()).to.equal(false);
    }),
  );

  it('refuses bad arguments', () => {
    const card = place(cardClass());
    expect(() => hasSlot('footer')).to.throw('takes a component first');
    expect(() => hasSlot(document.body)).to.throw('takes a component first');
    expect(() => hasSlot(card, null)).to.throw(
      `<${card.localName}>: hasSlot() takes a slot's name`,
    );
    const light = document.createElement(
      defineUnique(class extends Component({ shadow: false }) {}),
    );
    expect(() => hasSlot(light)).to.throw('needs a shadow root');
  });
});
