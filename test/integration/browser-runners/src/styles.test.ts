import { it } from '#runner';
import { expect } from 'chai';
import { html } from 'sconce';
import { fixture } from 'sconce/testing';
import colour from './card-colour.css' with { type: 'css' };
import styles from './card.css';
import text from './card.css?inline';
import { component } from './elements.js';
import './page.css';

const styled = (styles) => fixture(component(() => () => '', { styles }));

it("makes the default import of a CSS file a component's styles", async () => {
  const card = await styled(styles);
  expect(getComputedStyle(card).color).to.equal('rgb(1, 2, 3)');
  expect(getComputedStyle(card, '::before').content).to.equal('"—`${a}`"');
  expect(getComputedStyle(await styled(colour)).color).to.equal('rgb(1, 2, 3)');
});

it('styles the page with a CSS file that is only imported, and gives text for ?inline', async () => {
  expect(getComputedStyle(await fixture(html`<mark></mark>`)).color).to.equal('rgb(4, 5, 6)');
  expect(text).to.contain('rgb(1, 2, 3)');
});
