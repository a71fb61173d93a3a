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

  for (const [text, slip] of [
    ['but not "style"', () => minified.Component({ style: minified.css`` })],
    ['but got: string', () => minified.Component({ styles: 'p {}' })],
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

it("names a warning's section of the manual on the browser's console", async () => {
  const frame = container().appendChild(document.createElement('iframe'));
  const said = [];
  Object.assign(frame.contentWindow.console, { warn() {}, info: (text) => said.push(text) });
  // A copy of its own, since each code is explained only once.
  const url = new URL('../../dist/sconce.min.js', import.meta.url);
  (await frame.contentWindow.eval(`import('${url}')`)).Component({ style: '' });
  expect(said).to.deep.equal(['Explanation: node_modules/sconce/docs/warnings.md#bad-option']);
});
