import { expect } from 'chai';
import { html, settled } from 'sconce';
import { fixture } from 'sconce/testing';
import './chat-message.js';

it('lets the author edit a message', async () => {
  const message = { name: 'Someone', body: 'Helo', sent: new Date(), edited: false };
  const heard: string[] = [];
  const onEdit = (event: CustomEvent<string>) => heard.push(event.detail);
  const element = await fixture(
    () => html`<chat-message own .message=${message} @message-edit=${onEdit}></chat-message>`,
  );
  const root = element.shadowRoot!;

  root.querySelector('button')!.click();
  await settled();
  root.querySelector('sconce-field')!.value = 'Hello';
  root.querySelector('form')!.requestSubmit();

  expect(heard).to.deep.equal(['Hello']);
});
