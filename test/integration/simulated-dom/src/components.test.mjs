/* global document, expect, it -- Jest and Vitest both run this file */
import './quiet.mjs';
import { fireEvent, screen, waitFor, within } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import {
  bind,
  classes,
  Component,
  createContext,
  css,
  define,
  each,
  event,
  hasSlot,
  html,
  mount,
  prop,
  provide,
  relay,
  resource,
  settled,
  signal,
  styles,
  suspense,
  transition,
  use,
  when,
} from 'sconce';
import { navigate, outlet, route } from 'sconce/router';
import { button, div } from 'sconce/tags';
import { fixture } from 'sconce/testing';

const theme = createContext('theme');
const look = css`
  p {
    color: red;
    & b {
      color: blue;
    }
  }
`;

class Counter extends Component({
  props: { count: prop.number({ default: 0, reflect: true }) },
  events: { counted: event() },
  styles: look,
}) {
  #theme = this.inject(theme, 'plain');
  #hasFooter = hasSlot(this, 'footer');

  render() {
    return html`
      <button @click=${() => this.emit('counted', ++this.count)}>${this.$.count}</button>
      <p>${this.#theme}${when(this.#hasFooter, () => ' with footer')}</p>
      <slot name="footer"></slot>
    `;
  }
}
define('x-counter', Counter);

const inside = (element) => within(element.shadowRoot);
const caption = (counter) => counter.shadowRoot.querySelector('p').textContent;

it('runs on the build that was asked for', () => {
  // Only the development build refuses this.
  const attempt = () => css('p {}');
  expect(attempt).toThrow(
    process.env.BUILD === 'development' ? /template tag/ : /^(?!.*template tag)/,
  );
});

for (const hydrate of [false, true]) {
  it(`renders a styled component, which reacts${hydrate ? ', hydrated' : ''}`, async () => {
    const heard = [];
    const counter = await fixture(
      () => html`<x-counter count="2" @counted=${({ detail }) => heard.push(detail)}></x-counter>`,
      { hydrate },
    );
    await userEvent.click(inside(counter).getByRole('button', { name: '2' }));
    expect(inside(counter).getByRole('button').textContent).toBe('3');
    expect([counter.getAttribute('count'), heard]).toEqual(['3', [3]]);
  });
}

it('has removed the fixtures of earlier tests', () => {
  expect(document.body.innerHTML).toBe('');
});

it('renders an element that is parsed, moved and put back', async () => {
  const place = await fixture(() => html`<div></div>`);
  place.innerHTML = '<x-counter count="5"></x-counter>';
  const counter = place.firstChild;
  counter.remove();
  await settled();
  counter.count++;
  place.append(counter);
  await settled();
  expect(inside(counter).getByRole('button').textContent).toBe('6');
});

it('renders in the light DOM, with the styles of the page, and in a closed root', async () => {
  const kinds = {
    light: { shadow: false },
    paged: { pageStyles: true },
    closed: { shadow: { mode: 'closed' } },
  };
  const place = await fixture(() => html`<div></div>`);
  for (const [name, options] of Object.entries(kinds)) {
    let shown;
    class Kind extends Component({ ...options, styles: look }) {
      render() {
        return html`<p ${use((own) => void (shown = own))}>${name}</p>`;
      }
    }
    define(`x-${name}`, Kind);
    place.append(document.createElement(`x-${name}`));
    await settled();
    expect(shown.textContent).toBe(name);
  }
});

it('keeps the states and the role of its internals, and relays events', async () => {
  class Lamp extends Component({ events: { lit: event() } }) {
    connected() {
      this.internals.role = 'status';
      this.internals.states.add('on');
    }

    render() {
      return html`<x-counter ${relay('counted', 'lit')}></x-counter>`;
    }
  }
  define('x-lamp', Lamp);
  const heard = [];
  const lamp = await fixture(
    () => html`<x-lamp @lit=${({ detail }) => heard.push(detail)}></x-lamp>`,
  );
  inside(lamp.shadowRoot.firstElementChild).getByRole('button').click();
  expect([[...lamp.internals.states], lamp.internals.role, heard]).toEqual([['on'], 'status', [1]]);
});

it('follows context and slots', async () => {
  const colour = signal('dark');
  class Themed extends Component() {
    host() {
      return provide(theme, colour);
    }

    render() {
      return html`<slot></slot>`;
    }
  }
  define('x-themed', Themed);
  const themed = await fixture(
    () => html`<x-themed><x-counter><i slot="footer"></i></x-counter></x-themed>`,
  );
  const counter = themed.firstElementChild;
  expect(caption(counter)).toBe('dark with footer');
  colour.set('light');
  counter.replaceChildren();
  await inside(counter).findByText('light');
});

it('binds native controls both ways, and through a reset', async () => {
  const [name, isOn, size] = [signal('Ada'), signal(false), signal('m')];
  const form = await fixture(
    () => html`
    <form>
      <input aria-label="Name" value="Nobody" ${bind(name)} />
      <input type="checkbox" ${bind(isOn)} />
      <select ${bind(size)}><option>s</option><option>m</option><option>l</option></select>
    </form>
  `,
  );
  expect(screen.getByRole('combobox').value).toBe('m');
  await userEvent.type(screen.getByLabelText('Name'), 'm');
  await userEvent.click(screen.getByRole('checkbox'));
  await userEvent.selectOptions(screen.getByRole('combobox'), 'l');
  expect([name.get(), isOn.get(), size.get()]).toEqual(['Adam', true, 'l']);
  form.reset();
  await settled();
  await settled();
  expect([name.get(), isOn.get(), size.get()]).toEqual(['Nobody', false, 's']);
});

it('moves and removes the rows of a list that has transitions', async () => {
  const names = signal(['a', 'b', 'c']);
  const fade = transition({ enter: { opacity: [0, 1] }, exit: { opacity: [1, 0] }, move: true });
  const row = (name) =>
    html`<li ${fade} ${classes({ row: true })} ${styles({ order: 1 })}>${name}</li>`;
  const list = await fixture(() => html`<ul>${each(names, (name) => name, row)}</ul>`);
  const [first] = list.children;
  names.set(['c', 'd', 'a']);
  await waitFor(() => expect(list.textContent).toBe('cda'));
  expect([first.className, first.style.order]).toEqual(['row', '1']);
  expect(list.lastElementChild).toBe(first);
});

it('runs tag functions, and use() in a template that reaches the page later', async () => {
  const place = await fixture(() => div(button('Go')));
  const apart = document.createElement('p');
  const used = new Promise((resolve) => mount(html`<b ${use(resolve)}></b>`, apart));
  await settled();
  place.append(apart);
  expect([place.textContent, (await used).localName]).toEqual(['Go', 'b']);
});

it('waits for a resource in a suspense, and rejects with one that fails', async () => {
  const word = resource(() => new Promise((resolve) => setTimeout(resolve, 20, 'here')));
  const shown = await fixture(
    () => html`<p>${suspense(() => html`<b>${word}</b>`, 'Loading')}</p>`,
  );
  expect(shown.textContent).toBe('here');
  const lost = resource(() => Promise.reject(new Error('No data')));
  await expect(fixture(() => html`<p>${lost}</p>`)).rejects.toThrow('No data');
});

it('loads a lazy element that waits to be visible', async () => {
  define('x-far', async () => class extends Counter {}, { when: 'visible' });
  const far = await fixture(() => html`<x-far></x-far>`);
  expect(caption(far)).toBe('plain');
});

it('follows links between routes', async () => {
  const routes = [
    route('/', () => html`<a href="/users/2#name">Grace</a>`),
    route('/users/:id', ({ params }) => html`<h1 id="name">User ${params.id}</h1>`, {
      title: 'User',
      meta: { 'og:title': 'A user' },
    }),
  ];
  await fixture(() => html`<main>${outlet(routes)}</main>`);
  fireEvent.click(screen.getByRole('link'));
  await screen.findByRole('heading', { name: 'User 2' });
  expect([document.title, document.head.querySelector('meta').content]).toEqual(['User', 'A user']);
  navigate('/');
  await screen.findByRole('link');
});
