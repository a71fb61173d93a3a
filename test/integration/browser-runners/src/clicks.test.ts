import { beforeEach, it } from '#runner';
import { expect } from 'chai';
import { html, resource } from 'sconce';
import { fixture } from 'sconce/testing';
import { later, textOf } from './elements.js';
import './note-list.js';
import { addNote, reset, signIn } from './notes.test.server.js';

/** Repeats `check` until it passes. After two seconds, it throws the last failure. */
async function waitFor(check: () => void, deadline = Date.now() + 2000) {
  try {
    check();
  } catch (error) {
    if (Date.now() > deadline) throw error;
    await new Promise((resolve) => setTimeout(resolve, 10));
    await waitFor(check, deadline);
  }
}

beforeEach(() => reset());

it('shows the note that a click adds', async () => {
  await signIn('ada');
  const add = () => addNote({ owner: 'ada', text: 'Buy oil' });
  const page = await fixture(
    () => html`<div><button @click=${add}>Add</button><note-list></note-list></div>`,
  );
  page.querySelector('button')!.click();
  await waitFor(() => expect(textOf(page)).to.contain('Buy oil'));
});

it('shows what a click loads again', async () => {
  let loads = 0;
  const count = resource(() => later(++loads));
  const button = await fixture(
    () => html`<button @click=${() => count.refetch()}>${count}</button>`,
  );
  button.click();
  await waitFor(() => expect(button.textContent).to.equal('2'));
});
