import * as sconce from 'sconce';
import * as live from 'sconce/live';
import { outlet, route } from 'sconce/router';
import { add, echo, Note, refuse, signIn, whoami } from './all.server.js';

const { each, html, signal, suspense, view } = sconce;
const list = signal('a');
const notes = live.watch(Note.list, () => ({ where: { list: list.get() } }));
const state = { rowRuns: 0 };

const row = ({ body }) => (state.rowRuns++, html`<li>${body}</li>`);

const Form = view(() => {
  const posts = signal(0);
  const sending = live.submission(add, { onSuccess: () => sconce.increment(posts) });
  return html`<form ${sending}>
    <button type="reset">Clear</button><textarea hidden name="posts" .value=${posts}></textarea>
    <input name="body" value=${() => sending.typed.get().body} /><button>Add</button>
    <output>${() => sending.fields.get().body}</output>
  </form>`;
});

const page = () =>
  html`<p id="user">${live.watch(whoami)}</p>
    <p id="connection">${live.connection}</p>
    ${suspense(() => html`<ul>${each(notes, ({ id }) => id, row)}</ul>`, html`Loading`)} ${Form()}`;

export default () => outlet([route('/', page), route('/other', page), route('*', () => 'Lost')]);

// What the tests drive.
Object.assign(globalThis, {
  app: { ...sconce, ...live, echo, Note, refuse, signIn, list, notes, state },
});
