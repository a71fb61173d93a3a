import { afterEach, beforeEach, it } from '#runner';
import { expect } from 'chai';
import { define, html } from 'sconce';
import { fixture } from 'sconce/testing';
import { component, fail } from './elements.js';

const { warn } = console;
let warnings;
beforeEach(() => {
  warnings = [];
  console.warn = (text) => warnings.push(text);
});
afterEach(() => void (console.warn = warn));

it('warns once of each tag in its template that is not defined', async () => {
  const view = () => html`<form><x-nope></x-nope><x-nope></x-nope></form><x-nor></x-nor>`;
  await fixture(view);
  await fixture(view, { hydrate: true });
  expect(warnings).to.have.length(2);
  expect(warnings[0]).to.match(/<x-nope> is not defined.*import.*\[undefined-tag]$/);
  expect(warnings[1]).to.contain('<x-nor>');
});

it('does not warn of a lazy tag, a stand-in, a tag of SVG, or a tag in a shadow root', async () => {
  define('x-idle', () => fail('Not yet'), { when: 'interaction' });
  customElements.define('x-map', class extends HTMLElement {});
  const outer = component(() => () => html`<x-inner></x-inner>`);
  await fixture(
    () => html`<p><x-idle></x-idle><x-map></x-map><svg><font-face></font-face></svg>${outer}</p>`,
  );
  expect(warnings).to.deep.equal([]);
});
