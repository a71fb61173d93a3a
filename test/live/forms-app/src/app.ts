import {
  Component,
  define,
  each,
  effect,
  html,
  resource,
  signal,
  suspense,
  view,
  when,
} from 'sconce';
import { submission, watch } from 'sconce/live';
import { currentUrl, outlet, route } from 'sconce/router';
import { join, rename, search, Task } from './forms.server.js';

const slow = (key) => resource(() => new Promise((done) => setTimeout(done, 30, true)), { key });

class City extends Component({}) {
  #joining = submission(join);
  #ready = slow('city');

  render() {
    const city = () => html`<i id="city">${() => this.#joining.typed.get().city}</i>`;
    return html`<a href="#end">Inner jump</a>${when(this.#ready, city)}`;
  }
}
define('x-city', City);

const Join = view(() => {
  const joining = submission(join);
  const { typed, fields } = joining;
  const ready = slow('street');
  const street = () =>
    html`<input name="street" value=${() => ready.get() && typed.get().street} />`;
  return html`
    <img src="logo.svg" alt="" />
    <p id="url">${() => currentUrl.get().pathname + currentUrl.get().search}</p>
    <a href="terms">Terms</a> <a href="?step=2">Next</a> <a href="#end">Jump</a>
    <form ${joining}>
      <input name="name" value=${() => typed.get().name} />
      <input name="password" type="password" />
      <input name="card" />
      <input name="city" />
      ${suspense(street, html`Loading`)}
      <input name="news" type="checkbox" ?checked=${() => 'news' in typed.get()} />
      <button>Join</button>
      <output>${() => fields.get().name}</output>
      <p id="weak">${() => fields.get().password}</p>
    </form>
    <x-city></x-city>
    <form><button name="q" value="1">Find</button></form>
    <form method="post" action=${search.url}><button>Other</button></form>
    <p id="end">End</p>
  `;
});

const Spread = view(() => {
  const joining = submission(join);
  const values = () => ({ name: 'nobody', ...joining.typed.get() });
  return html`<form ${joining}>
    <input name="name" value=${() => values().name} /><input name="password" type="password" />
    <button>Join</button><output>${() => joining.fields.get().name}</output>
  </form>`;
});

const TaskForm = view((mutation, id) => {
  const sending = submission(mutation);
  const ready = slow('late');
  return html`
    <form id="task" ${sending}>
      ${id && html`<input type="hidden" name="id" value=${id} />`}
      <input name="title" /><input name="photo" type="file" />
      <input name="inside" type="checkbox" checked />
      ${when(ready, () => html`<input name="late" type="checkbox" checked />`)}
      <input name="paired" type="hidden" value="false" /><input name="paired" type="checkbox" checked />
      <input name="stars" type="hidden" value="0" /><input name="stars" type="checkbox" value="5" checked />
      <fieldset disabled><input name="disabled" type="checkbox" /></fieldset>
      <button>Send</button>
    </form>
    <input name="outside" type="checkbox" form="task" checked />
  `;
});

const Rows = view(() => {
  const saved = signal('');
  const sending = submission(rename, { onSuccess: (name) => saved.update((all) => all + name) });
  const row = (id) => html`<form ${sending}><input id=${id} name="name" /></form>`;
  return html`${['a', 'b', 'c'].map(row)}
    <output>${saved}|${() => sending.fields.get().name}|${() => String(sending.pending.get())}</output>`;
});

function editor(task) {
  const saving = submission(Task.save);
  return html`<form ${saving}>
    <input type="hidden" name="id" value=${task.id} /><input name="stars" value=${task.stars} />
    <output>${task.title}|${() => ('stars' in saving.fields.get() ? 'refused' : '')}|${() => String(saving.pending.get())}</output>
  </form>`;
}
const Editor = view(editor);

function renamer(task) {
  const sending = submission(rename);
  return html`<form ${sending}>
    <input type="hidden" name="task" value=${task.id} /><input name="name" />
    <output>${task.title}|${() => ('name' in sending.fields.get() ? 'refused' : '')}|${() => String(sending.pending.get())}</output>
  </form>`;
}

const OwnRows = view((kind) => {
  const tasks = watch(Task.list);
  const row = { plain: editor, view: Editor, mutation: renamer }[kind.replace('last-', '')];
  const last = () => tasks.get()?.at(-1);
  return kind.startsWith('last-') ? () => last() && row(last()) : each(tasks, ({ id }) => id, row);
});

const ByHand = () =>
  html`<form method="post" action=${Task.create.url}>
    <input name="photo" type="file" /><input name="inside" type="checkbox" /><button>Send</button>
  </form>`;

const Meta = view(() => {
  const tasks = watch(Task.list);
  const seen = (globalThis.seen = []);
  effect(() => void seen.push(tasks.get()));
  return html`<p id="meta">${() => JSON.stringify(tasks.get()?.[0].meta)}</p>`;
});

export default view(() => {
  const isLive = signal(false);
  if (globalThis.document) {
    globalThis.Task = Task;
    setTimeout(() => isLive.set(true));
  }
  return html`${when(isLive, () => html`<p>Live</p>`)}
  ${outlet([
    route('/account/join', () => Join()),
    route('/account/terms', () => 'The terms'),
    route('/spread', () => Spread()),
    route('/create', () => TaskForm(Task.create)),
    route('/save', () => TaskForm(Task.save, 1)),
    route('/rows', () => Rows()),
    route('/own/:kind', ({ params }) => OwnRows(params.kind)),
    route('/by-hand', ByHand),
    route('/meta', () => Meta()),
  ])}`;
});
