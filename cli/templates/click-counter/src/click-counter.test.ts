import { expect } from 'chai';
import { html, settled } from 'sconce';
import { fixture } from 'sconce/testing';
import './click-counter.js';
import type { ClickCounter } from './click-counter.js';

it('counts a click, and says so', async () => {
  const counter = await fixture<ClickCounter>(
    () => html`<click-counter count="2"></click-counter>`,
  );
  const heard: number[] = [];
  counter.addEventListener('count-change', (event) => heard.push(event.detail));

  const button = counter.shadowRoot!.querySelector('button')!;
  button.click();
  await settled();

  expect(button.textContent).to.equal('Count: 3');
  expect(heard).to.deep.equal([3]);
});
