import { expect } from 'chai';
import { settled } from 'sconce';
import './click-counter.js';

it('counts a click, and says so', async () => {
  const counter = document.body.appendChild(document.createElement('click-counter'));
  const heard: number[] = [];
  counter.count = 2;
  counter.addEventListener('count-change', (event) => heard.push(event.detail));

  const button = counter.shadowRoot!.querySelector('button')!;
  button.click();
  await settled();

  expect(button.textContent).to.equal('Count: 3');
  expect(heard).to.deep.equal([3]);
  counter.remove();
});
