import { Component, define, html } from 'sconce';
import { watch } from 'sconce/live';
import { add, Note } from '../notes.server.js';

class NoteList extends Component({}) {
  #notes = watch(Note.list);

  render() {
    return html`
      <button @click=${() => add({ body: 'Trim the wick' })}>Add</button>
      <ul>${() => this.#notes.get()?.map(({ body }) => html`<li>${body}</li>`)}</ul>
    `;
  }
}
define('note-list', NoteList);
