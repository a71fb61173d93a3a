// A second file, in which the module of `fixture` may have been loaded already.
import { expect } from 'chai';
import { it } from '#runner';
import { html } from 'sconce';
import { fixture } from 'sconce/testing';

let element;

it('places a fixture', async () => {
  element = await fixture(() => html`<p></p>`);
  expect(element.isConnected).to.equal(true);
});

it('has removed it', () => {
  expect(element.isConnected).to.equal(false);
});
