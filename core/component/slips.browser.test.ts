// Slips that no type checker finds in plain HTML and JavaScript.
import { expect } from 'chai';
import * as built from 'sconce';
import * as minified from '../../dist/sconce.min.js';
import {
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  uniqueTag,
} from '../../test/support/dom.js';

describe('a misspelt attribute', () => {
  function warningsOf(attributes) {
    const { Component, prop } = built;
    const props = { label: prop.string(), maxItems: prop.number(), glass: prop.boolean() };
    const tag = defineUnique(
      class extends Component({ props }) {
        render() {}
      },
    );
    const warnings = captureWarnings();
    container().innerHTML = `<${tag} ${attributes}></${tag}>`;
    return warnings;
  }

  for (const [written, meant] of [
    ['lable', 'label'],
    ['abel', 'label'],
    ['labell', 'label'],
    ['lebel', 'label'],
    ['max-item', 'max-items'],
  ]) {
    it(`is named, with ${meant} as the way out, when it is ${written}`, () => {
      expectWarnings(
        warningsOf(`${written}="1"`),
        `has no attribute "${written}". Did you mean "${meant}"? [bad-attribute]`,
      );
    });
  }

  for (const attributes of [
    'label="a" max-items="1"',
    'label="a" labels="b"',
    'class="a" title="b" data-label="c" hx-get="/d"',
    ':label="a"',
    'maxitems="1"',
  ]) {
    it(`is not suspected in ${attributes}`, () => expectWarnings(warningsOf(attributes)));
  }
});

describe('a wrong option', () => {
  it('is reported for an event that JavaScript has read as a comparison', () => {
    const warnings = captureWarnings();
    const like = new Function('event', 'return event<Object>({ bubbles: true })')(built.event);
    built.Component({ events: { like, close: built.event, open: built.event() } });
    expectWarnings(warnings, /"like" must be made by a call.*boolean/, /"close".*function/);
  });

  const { event, prop } = built;
  for (const [message, optionsOf] of [
    [
      /prop "size" takes.*ignores "requried"/,
      () => ({ props: { size: prop.number({ requried: true }) } }),
    ],
    [/prop "size" takes.*ignores 3/, () => ({ props: { size: prop.number(3) } })],
    [
      /prop "size" takes.*ignores "large"/,
      () => ({ props: { size: prop.oneOf(['small', 'large'], 'large') } }),
    ],
    [/prop "rows" takes.*ignores \[]/, () => ({ props: { rows: prop.json([]) } })],
    [
      /prop "open" takes.*ignores "reflects"/,
      () => ({ props: { open: prop.boolean({ reflects: true }) } }),
    ],
    [/prop.boolean\(\) takes.*ignores true/, () => ({ props: { open: prop.boolean(true) } })],
    [
      /event "go" takes.*bubbles.*ignores "bubble"/,
      () => ({ events: { go: event({ bubble: true }) } }),
    ],
  ]) {
    it(`is reported for a prop or an event: ${message.source}`, () => {
      const warnings = captureWarnings();
      built.Component(optionsOf());
      expectWarnings(warnings, message);
    });
  }

  it('is an error in development for values of oneOf that are not in an array', () => {
    const slip = expect(() => prop.oneOf('small', 'large'));
    if (__DEV__) slip.to.throw(TypeError, 'prop.oneOf() takes an array');
    else slip.not.to.throw();
  });

  for (const [text, slip] of [
    ['but not "style"', () => minified.Component({ style: minified.css`` })],
    ['but got: string', () => minified.Component({ styles: 'p {}' })],
    [
      'ignores "defualt"',
      () => minified.Component({ props: { size: minified.prop.number({ defualt: 3 }) } }),
    ],
    ['The event "close"', () => minified.Component({ events: { close: minified.event } })],
    ["not 'visable'", () => minified.define(uniqueTag(), async () => {}, { when: 'visable' })],
  ]) {
    it(`is a warning from sconce.min.js, which goes on: ${text}`, () => {
      const warnings = captureWarnings();
      slip();
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.contain(text).and.contain('[bad-option]');
    });
  }
});

describe('a callback of the platform', () => {
  function warningsOf(type) {
    const warnings = captureWarnings();
    defineUnique(type);
    return warnings;
  }

  it('is reported if it does not call super, in a base class too', () => {
    class Base extends built.Component() {
      disconnectedCallback() {}
    }
    class Slipped extends built.Component({}, Base) {
      async connectedCallback() {}
      attributeChangedCallback() {}
    }
    expectWarnings(
      warningsOf(Slipped),
      'must call super.connectedCallback(), or the element does not work. [missing-super]',
      'super.attributeChangedCallback()',
      'super.disconnectedCallback()',
    );
  });

  it('is not suspected if it calls super, or is wrapped by other code', () => {
    class Right extends built.Component() {
      connectedCallback() {
        super.connectedCallback();
      }
    }
    const original = Right.prototype.disconnectedCallback;
    Right.prototype.disconnectedCallback = function () {
      original.call(this);
    };
    expectWarnings(warningsOf(Right));
  });
});

it('reports a signal that an expression has turned into text', () => {
  const warnings = captureWarnings();
  built.mount(built.html`<p>${built.signal(1) + 1}</p>`, container());
  expectWarnings(warnings, /A signal was turned into text.*\[misplaced-value]/);
});

it("names a warning's section of the manual on the browser's console", async () => {
  const frame = container().appendChild(document.createElement('iframe'));
  const said = [];
  Object.assign(frame.contentWindow.console, { warn() {}, info: (text) => said.push(text) });
  // A copy of its own, since each code is explained only once.
  const url = new URL('../../dist/sconce.min.js', import.meta.url);
  (await frame.contentWindow.eval(`import('${url}')`)).Component({ style: '' });
  expect(said).to.deep.equal(['Explanation: node_modules/sconce/docs/warnings.md#bad-option']);
});
