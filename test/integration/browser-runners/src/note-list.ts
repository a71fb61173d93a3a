import { Component, define, html } from 'sconce';
import { watch } from 'sconce/live';
import { myNotes } from './notes.server.js';

class NoteList extends Component() {
  #notes = watch(myNotes);

  render() {
    return html`${() =>
      this.#notes
        .get()
        ?.map(({ text }) => text)
        .join(', ')}`;
  }
}
define('note-list', NoteList);
