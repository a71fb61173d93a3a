import { beforeEach, it } from '#runner';
import { expect } from 'chai';
import { html, settled } from 'sconce';
import { fixture } from 'sconce/testing';
import { failureOf, textOf } from './elements.js';
import './note-list.js';
import { Note } from './notes.server.js';
import { addNote, reset, signIn } from './notes.test.server.js';

beforeEach(() => reset());

it('shows new notes as they come', async () => {
  await addNote({ owner: 'ada', text: 'Buy oil' });
  await signIn('ada');
  const list = await fixture(() => html`<note-list></note-list>`);
  expect(textOf(list)).to.equal('Buy oil');

  await addNote({ owner: 'ada', text: 'Trim wick' });
  await settled();
  expect(textOf(list)).to.equal('Buy oil, Trim wick');
});

it("renders a user's own notes as a server does, and goes on from there", async () => {
  await addNote({ owner: 'ada', text: 'Not his' });
  await addNote({ owner: 'bob', text: 'Sweep' });
  await signIn('bob');
  const list = await fixture(() => html`<note-list></note-list>`, { hydrate: true });
  expect(textOf(list)).to.equal('Sweep');

  await addNote({ owner: 'bob', text: 'Dust' });
  await settled();
  expect(textOf(list)).to.equal('Sweep, Dust');
});

it('obeys the real access rules', async () => {
  const refusal = await failureOf(fixture(() => html`<note-list></note-list>`));
  expect(refusal.code).to.equal('forbidden');
  expect((await failureOf(Note.list())).code).to.equal('forbidden');
});

it('gets no server code, however it asks', async () => {
  for (const ending of ['ts', 'js', 'ts?raw', 'ts?import&raw', 'ts.map', 'ts/']) {
    const text = await (await fetch(`/src/notes.server.${ending}`)).text();
    expect(text, ending).not.to.contain('not for tests');
  }
  // The folder is an app, whose pages would be rendered from its own database.
  expect(await (await fetch('/no-such-page')).text()).not.to.contain('The app');
});
