import { it } from '#runner';
import { expect } from 'chai';
import { Customer } from './customers.server.js';
import { failureOf } from './elements.js';
import { myNotes } from './notes.server.js';
import { addNote, signIn } from './notes.test.server.js';

/** Two files run this, and neither cleans up. */
export function startsAlone(owner) {
  it('has rows and a user that no other file has', async () => {
    expect((await failureOf(myNotes())).code).to.equal('forbidden');
    await signIn(owner);
    await addNote({ owner, text: 'First' });
    expect(await myNotes()).to.deep.equal([{ id: 1, owner, text: 'First' }]);
    await Customer.create({ email: owner });
    expect(await Customer.list()).to.deep.equal([{ id: 1, email: owner }]);
  });
}
