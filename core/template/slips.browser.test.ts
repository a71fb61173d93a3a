import { expect } from 'chai';
import { bind, classes, Component, define, effect, html, resource, signal } from 'sconce';
import { button } from 'sconce/tags';
import { captureWarnings, defineUnique, show, uniqueTag } from '../../test/support/dom.js';

describe('a common slip', () => {
  const slips = {
    'no name before it': () => html`<p class=${classes({})}></p><input .value=${bind(signal(''))}>`,
    'not between tags': () => show(html`<p>${classes({})}</p>`),
    'write @click=': () => html`<p onClick=${() => {}}></p>`,
    'use a resource': () => html`<p title=${Promise.resolve()}></p>`,
    'wrap it in use()': () => html`<p ${(element) => element}></p>`,
    'Component({ styles })': () =>
      defineUnique(
        class extends Component() {
          static styles = [];
        },
      ),
    'Use connected()': () =>
      defineUnique(
        class extends Component() {
          firstUpdated() {}
        },
      ),
    'made a resource and read it': () => effect(() => void resource(() => 1).get())(),
  };
  for (const [advice, slip] of Object.entries(slips)) {
    it(`gets the advice "${advice}" in development`, () => {
      const warnings = captureWarnings();
      slip();
      expect([
        warnings.length > 0,
        warnings.every((warning) => warning.includes(advice)),
      ]).to.deep.equal([__DEV__, true]);
    });
  }

  (__DEV__ ? it : it.skip)('in a class gets an error that names it', () => {
    expect(() => define(uniqueTag(), class extends Component {})).to.throw('with the brackets');
    expect(() => Component({ properties: {} })).to.throw('not "properties"');
  });

  it('such as onClick in a tag function works', () => {
    let clicks = 0;
    show(button({ onClick: () => clicks++ })).firstElementChild.click();
    expect(clicks).to.equal(1);
  });
});
