import { expect } from 'chai';
import { Component, css, define, event, flush, html, prop, settled } from 'sconce';
import {
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  uniqueTag,
} from '../../test/support/dom.js';
import { create, parse, place } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';

function withProps(props) {
  return class extends Component({ props }) {
    render() {
      return Object.keys(props)
        .map((name) => this[name])
        .join();
    }
  };
}

const reflected = () => ({ count: prop.number({ default: 0, reflect: true }) });

it(
  'takes an attribute with its own name, which a framework writes before the tag is defined',
  browserOnly('A server renders only tags that are defined.', () => {
    const tag = uniqueTag();
    const root = container();
    root.innerHTML = `<${tag} maxCount="3"></${tag}><${tag} maxCount="3" max-count="4"></${tag}>`;
    define(
      tag,
      class extends Component({ props: { maxCount: prop.number() } }) {
        render() {}
      },
    );
    expect([...root.children].map(({ maxCount }) => maxCount)).to.deep.equal([3, 4]);
  }),
);

describe('attributes', () => {
  const size = prop.oneOf(['small', 'Large'], { default: 'small' });
  for (const [kind, declared, text, value] of [
    ['string', prop.string({ default: 'x' }), ' a ', ' a '],
    ['string', prop.string({ default: 'x' }), '', ''],
    ['number', prop.number({ default: 7 }), ' -1.5e1\n', -15],
    ['number', prop.number({ default: 7 }), '0', 0],
    ['boolean', prop.boolean(), '', true],
    ['json', prop.json({ default: [] }), ' {"a": [1]} ', { a: [1] }],
    ['json', prop.json({ default: [] }), 'null', null],
    ['oneOf', size, ' lARGE ', 'Large'],
    ['oneOf', prop.oneOf(['m', 'M']), 'M', 'M'],
  ]) {
    it(`reads ${JSON.stringify(text)} as a ${kind} prop, and restores the default on removal`, () => {
      const element = place(withProps({ item: declared }));
      const initial = element.item;
      element.setAttribute('item', text);
      expect(element.item).to.eql(value);
      element.removeAttribute('item');
      expect(element.item).to.equal(initial);
    });
  }

  for (const [declared, text, expected] of [
    [prop.number({ default: 7 }), 'ten', 'a number, so it keeps its default, 7.'],
    [prop.number({ default: 7 }), '10px', 'a number'],
    [prop.number({ default: 7 }), ' ', 'a number'],
    [prop.json({ default: [1] }), '{a}', 'JSON'],
    [size, 'huge', 'one of small, Large'],
  ]) {
    it(`keeps the default for "${text}", and says that it is not ${expected}`, () => {
      const warnings = captureWarnings();
      const element = place(withProps({ item: declared }));
      const initial = element.item;
      element.item = 'other';
      element.setAttribute('item', text);
      expect(element.item).to.equal(initial);
      expectWarnings(
        warnings,
        `<${element.localName}>: the attribute item="${text}" is not ${expected}`,
      );
    });
  }

  it('warns that "false" is true in a boolean attribute', () => {
    const warnings = captureWarnings();
    const element = parse(`<${defineUnique(withProps({ open: prop.boolean() }))} open="false">`);
    expect(element.open).to.equal(true);
    expectWarnings(warnings, '[boolean-attribute]');
  });

  it(
    'are named in kebab case, or as asked',
    browserOnly('It makes no element.', () => {
      const text = prop.string();
      expect(
        withProps({
          maxItemCount: text,
          userID: text,
          baseURLPath: text,
          line2Text: text,
          named: prop.string({ attribute: 'Data-Name' }),
          none: prop.string({ attribute: false }),
          object: prop.value(),
        }).observedAttributes,
      ).to.eql(['max-item-count', 'user-id', 'base-url-path', 'line2-text', 'data-name']);
    }),
  );
});

describe('reflection', () => {
  it('adds no attribute for a default', () => {
    const element = place(withProps({ ...reflected(), open: prop.boolean({ reflect: true }) }));
    expect([element.count, element.open, element.getAttributeNames()]).to.eql([0, false, []]);
  });

  it('writes changes at once, from the property or its signal, and only where asked', () => {
    const element = place(
      withProps({ ...reflected(), open: prop.boolean({ reflect: true }), plain: prop.string() }),
    );
    element.$.count.update((count) => count + 2);
    Object.assign(element, { open: true, plain: 'a' });
    expect(element.outerHTML).to.contain(' count="2" open="">');
    Object.assign(element, { count: 0, open: false });
    expect(element.outerHTML).to.contain(' count="0">');
  });

  it('goes back to the default, with no attribute, for undefined', () => {
    const element = place(withProps(reflected()), { count: 5 });
    expect(element.getAttribute('count')).to.equal('5');
    element.count = undefined;
    expect([element.count, element.getAttribute('count')]).to.eql([0, null]);
  });

  it('leaves an attribute as it was typed, and does not write the same text twice', () => {
    const element = parse(`<${defineUnique(withProps(reflected()))} count=" 05">`);
    expect(element.getAttribute('count')).to.equal(' 05');
    element.count = 6;
    const observer = new MutationObserver(() => {});
    observer.observe(element, { attributes: true });
    element.count = 6;
    expect(observer.takeRecords()).to.eql([]);
  });

  it('keeps the very object that it reflects, even if that sets another prop', () => {
    const list = [1];
    const element = place(
      class extends withProps({ ...reflected(), list: prop.json({ reflect: true }) }) {
        attributeChangedCallback(name, before, text) {
          if (name === 'list') this.count++;
          super.attributeChangedCallback(name, before, text);
        }
      },
    );
    element.list = list;
    expect(element.list).to.equal(list);
    expect(element.getAttribute('list')).to.equal('[1]');
  });

  it('lets a constructor set a reflected prop, and an attribute win over that', () => {
    const tag = defineUnique(
      class extends withProps(reflected()) {
        constructor() {
          super();
          this.count = 1;
        }
      },
    );
    expect(container().appendChild(document.createElement(tag)).getAttribute('count')).to.equal(
      '1',
    );
    expect(parse(`<${tag} count="2">`).count).to.equal(2);
  });
});

describe('a prop set before the element is defined', () => {
  for (const value of [9, 0]) {
    it(
      `keeps ${value} over the attribute, and stays live`,
      browserOnly('A server renders only tags that are defined.', () => {
        const tag = uniqueTag();
        const element = Object.assign(parse(`<${tag} count="5">`), { count: value });
        define(tag, withProps(reflected()));
        expect([element.shadowRoot.textContent, element.getAttribute('count')]).to.eql([
          `${value}`,
          `${value}`,
        ]);
        element.setAttribute('count', '3');
        flush();
        expect(element.shadowRoot.textContent).to.equal('3');
      }),
    );
  }
});

describe('a class field that hides a prop', () => {
  const hiding = () =>
    class extends withProps({ count: prop.number() }) {
      count = 1;
    };

  it('gives the prop its value, and warns', () => {
    const warnings = captureWarnings();
    const element = place(hiding());
    expect(element.shadowRoot.textContent).to.equal('1');
    element.count = 2;
    flush();
    expect(element.shadowRoot.textContent).to.equal('2');
    expectWarnings(warnings, '[hidden-prop]');
  });

  it('loses to an attribute, and to a value set before or after the upgrade', () => {
    captureWarnings();
    expect(parse(`<${defineUnique(hiding())} count="2">`).count).to.equal(2);
    expect(place(hiding(), { count: 3 }).count).to.equal(3);
    const tag = uniqueTag();
    const element = Object.assign(parse(`<${tag} count="2">`), { count: 4 });
    define(tag, hiding());
    expect(element.count).to.equal(4);
  });
});

describe('a required prop', () => {
  const greeting = (log = []) =>
    class extends Component({ props: { user: prop.value({ required: true }) } }) {
      connected() {
        log.push('connected');
        return () => log.push('ended');
      }
      render() {
        return html`${this.user.name}${() => this.user.name}`;
      }
    };

  it(
    'makes the element wait, with a warning',
    browserOnly('A server leaves an element empty without its required prop.', async () => {
      const [warnings, log] = [captureWarnings(), []];
      const element = place(greeting(log));
      await Promise.resolve();
      expect([element.shadowRoot.textContent, log]).to.eql(['', []]);
      expectWarnings(warnings, 'its required prop "user" is not set. [missing-prop]');
      element.user = { name: 'a' };
      await settled();
      expect([element.shadowRoot.textContent, log]).to.eql(['aa', ['connected']]);
    }),
  );

  it(
    'may be set just after insertion, with no warning',
    browserOnly('A server leaves an element empty without its required prop.', async () => {
      const warnings = captureWarnings();
      const element = place(greeting());
      element.user = { name: 'a' };
      await settled();
      expect([element.shadowRoot.textContent, warnings]).to.eql(['aa', []]);
    }),
  );

  it('empties the element while it is missing again', async () => {
    captureWarnings();
    const [log, user] = [[], { name: 'a' }];
    const element = place(greeting(log), { user });
    element.user = undefined;
    await settled();
    expect([element.shadowRoot.textContent, log]).to.eql(['', ['connected', 'ended']]);
    element.user = user;
    await settled();
    expect(element.shadowRoot.textContent).to.equal('aa');
  });
});

describe('a component that extends another', () => {
  it('adds props, events and styles, and leaves its base alone', () => {
    class Base extends Component({
      props: { kept: prop.string({ default: 'a' }), changed: prop.number({ default: 1 }) },
      events: { base: event({ bubbles: true }) },
      styles: css`:host { order: 1; z-index: 1 }`,
      shadow: { delegatesFocus: true },
    }) {
      render() {
        return html`${this.kept}${this.changed}`;
      }
    }
    const element = place(
      class extends Component(
        {
          props: { changed: prop.number({ default: 2 }), added: prop.string({ default: 'b' }) },
          events: { derived: event({ bubbles: true }) },
          styles: css`:host { order: 2 }`,
        },
        Base,
      ) {
        render() {
          return html`${super.render()}${this.added}`;
        }
      },
    );
    const heard = [];
    for (const type of ['base', 'derived']) {
      element.parentNode.addEventListener(type, () => heard.push(type));
      element.emit(type);
    }
    expect(heard).to.eql(['base', 'derived']);
    expect(element).to.be.instanceOf(Base);
    expect([element.shadowRoot.textContent, element.shadowRoot.delegatesFocus]).to.eql([
      'a2b',
      true,
    ]);
    expect(getComputedStyle(element)).to.include({ order: '2', zIndex: '1' });
    expect(element.constructor.observedAttributes).to.eql(['kept', 'changed', 'added']);
    expect(create(Base)).to.include({ changed: 1 }).and.not.have.property('added');
  });
});

describe('define', () => {
  it(
    'keeps the first class of a tag, and warns only of a different one',
    browserOnly('It makes no element.', () => {
      const [warnings, First] = [captureWarnings(), withProps({})];
      const tag = defineUnique(First);
      define(tag, First);
      define(tag, withProps({}));
      expect(customElements.get(tag)).to.equal(First);
      expectWarnings(warnings, '[defined-twice]');
      warnings.forEach((warning) => expect(warning).to.include('reload the page'));
    }),
  );
});
