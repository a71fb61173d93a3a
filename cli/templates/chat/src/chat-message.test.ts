import { expect } from 'chai';
import { settled } from 'sconce';
import './chat-message.js';

it('lets the author edit a message', async () => {
  const element = document.createElement('chat-message');
  const heard: string[] = [];
  element.message = { name: 'Someone', body: 'Helo', sent: new Date(), edited: false };
  element.own = true;
  element.addEventListener('message-edit', (event) => heard.push(event.detail));
  const root = document.body.appendChild(element).shadowRoot!;

  root.querySelector('button')!.click();
  await settled();
  root.querySelector('sconce-field')!.value = 'Hello';
  root.querySelector('form')!.requestSubmit();

  expect(heard).to.deep.equal(['Hello']);
  element.remove();
});
