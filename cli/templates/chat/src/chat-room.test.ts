// These tests call the real server files, on a temporary database for this test file.
import { expect } from 'chai';
import { html, settled } from 'sconce';
import { fixture } from 'sconce/testing';
import { chooseName } from './auth.server.js';
import './chat-room.js';
import { post } from './chat.server.js';
import { reset } from './chat.test.server.js';

const messagesIn = (room: Element) =>
  [...room.shadowRoot!.querySelectorAll('chat-message')].map(
    ({ message }) => `${message.name}: ${message.body}`,
  );

describe('a room', function () {
  // On a busy machine, the database needs more than Mocha's default of two seconds.
  this.timeout(20_000);

  beforeEach(() => reset());

  it('shows its messages, and each new one as it comes', async () => {
    await chooseName({ name: 'Ada' });
    await post({ room: 'lobby', body: 'Hello' });
    const room = await fixture(() => html`<chat-room room="lobby"></chat-room>`);
    expect(messagesIn(room)).to.deep.equal(['Ada: Hello']);

    await post({ room: 'lobby', body: 'Anyone here?' });
    await settled();
    expect(messagesIn(room)).to.deep.equal(['Ada: Hello', 'Ada: Anyone here?']);
  });

  it('asks a stranger for a name', async () => {
    const room = await fixture(() => html`<chat-room></chat-room>`, { hydrate: true });
    expect(messagesIn(room)).to.deep.equal([]);
    expect(room.shadowRoot!.querySelector('input')!.name).to.equal('name');
  });
});
