// These tests call the real server files, on a temporary database for this test file.
import { expect } from 'chai';
import { html, settled } from 'sconce';
import { submission } from 'sconce/live';
import { fixture } from 'sconce/testing';
import { reset } from './accounts.test.server.js';
import { me, signIn, signOut, signUp } from './auth.server.js';
import { field, refusal } from './form-parts.js';
import { addNote, myNotes } from './notes.server.js';
import { Notes } from './pages/notes.js';

const first = { name: 'First', email: 'first@example.com', password: 'a long password' };
const second = { ...first, name: 'Second', email: 'second@example.com' };

const refusalOf = (call: Promise<unknown>) =>
  call.then(
    () => undefined,
    (error: { code: string }) => error.code,
  );

describe('accounts', function () {
  // On a busy machine, the database needs more than Mocha's default of two seconds.
  this.timeout(30_000);

  beforeEach(() => reset());

  it('lets a user back in with their password, and with no other', async () => {
    await signUp(first);
    await signOut();
    expect(await refusalOf(signIn({ ...first, password: 'a wrong one' }))).to.equal('invalid');
    expect(await me()).to.equal(undefined);

    await signIn(first);
    expect((await me())?.name).to.equal('First');
  });

  it('keeps notes to their owner', async () => {
    await signUp(first);
    await addNote({ text: 'Private' });
    await signOut();
    expect(await refusalOf(myNotes())).to.equal('forbidden');

    await signUp(second);
    expect(await myNotes()).to.deep.equal([]);
  });

  it('shows each error of a form once, also for a field that the form lacks', async () => {
    const form = await fixture<HTMLFormElement>(() => {
      const sending = submission(signIn);
      const email = field(sending, { name: 'email', label: 'Email', autocomplete: 'off' });
      return html`<form ${sending} novalidate>${email} ${refusal(sending)}</form>`;
    });
    const alerts = () => [...form.querySelectorAll('[role=alert]')].map((one) => one.textContent);
    form.requestSubmit();
    while (!alerts()[0]) {
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    expect(alerts()[0]).to.equal('Type your email address.');
    expect(alerts()[1]).to.match(/^password: /);
  });

  it('shows a new note at once', async () => {
    await signUp(first);
    const page = await fixture(() => html`<main>${Notes()}</main>`);
    await addNote({ text: 'Buy candles' });
    await settled();
    expect(page.querySelector('li span')!.textContent).to.equal('Buy candles');
  });
});
