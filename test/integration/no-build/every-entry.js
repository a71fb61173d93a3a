/* global document -- it runs in a page */
// Each part shows a signal of `sconce`, which it can track only if it has the same core.
import { repeat } from 'lit-html/directives/repeat.js';
import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
import { define, html, increment, mount, prop, signal } from 'sconce';
import 'sconce/elements/field';
import { FormControl } from 'sconce/forms';
import { hydrate } from 'sconce/hydrate';
import { renderToString } from 'sconce/render';
import { configureRouter, navigate, outlet, route } from 'sconce/router';
import { changes, hold } from 'sconce/streams';
import { p } from 'sconce/tags';
import { fixture } from 'sconce/testing';

const count = signal(0);

class Stars extends FormControl({ props: { value: prop.number({ default: 0 }) } }) {
  render() {
    return html`<button @click=${() => this.value++}>Stars ${() => this.value}</button>`;
  }
}
define('x-stars', Stars);

const Served = () => html`<p id="served">Hydrated ${count}</p>`;
const served = document.body.appendChild(document.createElement('main'));
served.setHTMLUnsafe(await renderToString(Served));
served.querySelector('p').dataset.from = 'server';
hydrate(Served, served);

await fixture(() => html`<p>Fixture ${count}</p>`, { hydrate: true });

function add() {
  increment(count);
  navigate('/next');
}

const latest = hold(changes(count), 0);
configureRouter({ hash: true });
mount(
  html`
    <button @click=${add}>Add</button>
    <form><x-stars name="stars"></x-stars><sconce-field name="count" .value=${count}></sconce-field></form>
    ${p('Tags ', count)}
    <p>Streams ${latest}</p>
    ${repeat([1], () => html`<p>${unsafeHTML('<b>Directives</b>')} ${count}</p>`)}
    ${outlet([route('/', () => 'Home'), route('/next', () => html`<p>Router ${count}</p>`)])}
  `,
  document.body,
);
