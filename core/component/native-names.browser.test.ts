import { expect } from 'chai';
import { unsafeStatic, withStatic } from 'lit-html/static.js';
import {
  attributes,
  bind,
  boundary,
  classes,
  Component,
  createContext,
  each,
  event,
  flush,
  html,
  mount,
  on,
  prop,
  provide,
  resource,
  signal,
  styles,
  suspense,
  use,
  when,
} from 'sconce';
import { deferred, microtasks } from '../../test/support/async.js';
import {
  afterTest,
  captureErrors,
  captureWarnings,
  defineUnique,
  expectWarnings,
  show,
} from '../../test/support/dom.js';
import { place } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';
import { set } from '../../test/support/probe.js';

const methods = [EventTarget, Node, Element, HTMLElement].flatMap(({ prototype }) =>
  Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
    .map(([name]) => name),
);

/** Gives `type` a method of its own for each of `names`. Returns the names that are called. */
function hide(type, names) {
  const calls = [];
  // The hydrated run has Lit's ContextRoot, which dispatches through elements.
  const isFromLit = () => new Error().stack.split('\n').slice(0, 4).join().includes('@lit/context');
  names.forEach((name) => (type.prototype[name] = () => void (isFromLit() || calls.push(name))));
  return calls;
}

const texts = (parent) =>
  [...parent.querySelectorAll('[data-name]')].map(({ dataset }) => dataset.name).join('');

/** Takes elements of `tag` through all that a template does with an element. */
async function exercise(tag) {
  const [errors, name] = [captureErrors(), unsafeStatic(tag)];
  const [items, isOpen, title, gate] = [signal([...'abc']), signal(true), signal('t'), deferred()];
  const context = createContext('context');
  const markup = withStatic(html);
  const leaf = (
    text,
  ) => markup` <${name} data-name=${text} title=${title} ?lang=${isOpen} @click=${() => {}}
    ${[attributes({ dir: () => (isOpen.get() ? 'rtl' : null) }), on('x', () => {}), provide(context, 1), use(() => {}), bind(title)]}></${name}> `;
  const late = resource(() => (isOpen.get() ? '' : gate.promise));
  const root = show(
    boundary(
      () => markup`<${name}>${each(items, String, leaf)}</${name}><${name}>${when(isOpen, () => leaf('w'))}${[leaf('x')]}${title}</${name}>
        ${suspense(() => [leaf('s'), late], '')}`,
      (error) => void errors.push(error),
    ),
  );
  await microtasks();
  afterTest(mount(leaf('m'), root.firstElementChild));
  root.firstElementChild.children[2].scrollTop = 1;
  set(items, [...'cadb']);
  set(title, 'u');
  set(isOpen, false);
  gate.resolve('');
  await microtasks();
  set(items, [...'bd']);
  expect(texts(root)).to.equal('bdmxs');
  set(items, []);
  expect([texts(root), errors]).to.deep.equal(['mxs', []]);
}

describe('Sconce calls no method of the DOM through', () => {
  for (const shadow of [true, false]) {
    it(`a component with shadow: ${shadow}`, async () => {
      captureWarnings();
      class Hiding extends Component({
        shadow,
        props: { value: prop.string({ reflect: true }) },
        events: { ready: event() },
      }) {
        #value = this.inject(createContext('context'));
        host() {
          return attributes({ role: 'note' });
        }
        connected() {
          this.emit('ready');
          this.internals;
        }
        render() {
          return html`<i>${this.#value}</i>`;
        }
      }
      const calls = hide(Hiding, methods);
      await exercise(defineUnique(Hiding));
      expect(calls).to.deep.equal([]);
    });
  }

  it("another library's element, except those that libraries override on purpose", async () => {
    class Foreign extends HTMLElement {}
    const overridable = /Attribute$|Event(Listener)?$|^(insertBefore|removeChild|getRootNode)$/;
    const calls = hide(
      Foreign,
      methods.filter((name) => !overridable.test(name)),
    );
    const heard = new Set();
    Foreign.prototype.setAttribute = function (name, value) {
      heard.add(name);
      Element.prototype.setAttribute.call(this, name, value);
    };
    await exercise(defineUnique(Foreign));
    expect(calls).to.deep.equal([]);
    expect(heard).to.include('title');
  });

  it('a component that has the focus while it is moved or hidden', async () => {
    captureWarnings();
    class Focusable extends Component() {
      render() {}
    }
    const calls = hide(Focusable, ['focus']);
    const tag = unsafeStatic(defineUnique(Focusable));
    const [items, isLoading, gate] = [signal([...'ab']), signal(false), deferred()];
    const row = (text) => withStatic(html)`<${tag} tabindex="0" data-name=${text}></${tag}>`;
    const root = show(
      suspense(() => [each(items, String, row), when(isLoading, () => gate.promise)], ''),
    );
    const element = root.querySelector('[data-name=b]');
    HTMLElement.prototype.focus.call(element);
    set(items, [...'ba']);
    set(isLoading, true);
    gate.resolve('');
    await microtasks();
    expect([document.activeElement === element, calls]).to.deep.equal([true, []]);
  });

  it('a form whose fields have their names', () => {
    const items = signal([...'ab']);
    const fields = ['remove', 'matches', 'children', 'replaceChildren', 'moveBefore', 'append'].map(
      (name) => html`<input name=${name} />`,
    );
    const root = show(
      each(
        items,
        String,
        (text) =>
          html`<form data-name=${text}>${fields}${each(items, String, () => html`<br />`)}</form>`,
      ),
    );
    set(items, [...'ba']);
    set(items, ['a']);
    expect(texts(root)).to.equal('a');
  });
});

it('moves a row whose component has a prop named children', () => {
  captureWarnings();
  const tag = unsafeStatic(
    defineUnique(
      class extends Component({ props: { children: prop.value() } }) {
        render() {}
      },
    ),
  );
  const items = signal([...'ab']);
  const root = show(
    each(items, String, (text) => withStatic(html)`<${tag} data-name=${text}></${tag}>`),
  );
  items.set([...'ba']);
  flush();
  expect(texts(root)).to.equal('ba');
});

it('styles a form whose fields are named style and classList', () => {
  const form = show(
    html`<form ${[styles({ color: 'red' }), classes({ on: true })]}><input name="style" /><input name="classList" /></form>`,
  ).firstElementChild;
  expect([getComputedStyle(form).color, form.className]).to.deep.equal(['rgb(255, 0, 0)', 'on']);
});

describe('a member that hides a native one', () => {
  const withProps = (props) =>
    class extends Component({ props }) {
      render() {}
    };
  const Base = withProps({});
  const check = (type, ...expected) =>
    browserOnly('A server has no native members to hide.', () => {
      const warnings = captureWarnings();
      const { localName } = place(type);
      expectWarnings(
        warnings,
        ...expected.map((text) => new RegExp(`^<${localName}>: the ${text}.*\\[native-name]$`)),
      );
    });

  it(
    'warns as a prop that does not reflect',
    check(
      withProps({ hidden: prop.boolean(), tabIndex: prop.number({ reflect: true }) }),
      'prop "hidden" .* give it reflect: true',
      `prop "tabIndex" .* attribute: 'tabindex'`,
    ),
  );
  it(
    'warns as a reflected prop whose default the browser would have to see',
    check(
      withProps({
        role: prop.string({ default: 'button', reflect: true }),
        title: prop.string({ default: '', reflect: true }),
      }),
      'default of the prop "role"',
    ),
  );
  it(
    'warns as a prop that cannot stand in for it',
    check(
      withProps({
        style: prop.string({ reflect: true }),
        draggable: prop.boolean({ reflect: true }),
      }),
      'prop "style"',
      'prop "draggable"',
    ),
  );
  it(
    'warns as a method, an accessor and a field, also in a base class',
    check(
      class extends class extends Base {
        remove() {}
      } {
        get id() {
          return '';
        }
        children = [];
        append = () => {};
      },
      'accessor "id"',
      'method "remove"',
      'field "children"',
      'method "append"',
    ),
  );
  it(
    'does not warn if the native one still works',
    check(
      class extends withProps({
        hidden: prop.boolean({ reflect: true }),
        ariaLabel: prop.string({ reflect: true }),
        prefix: prop.string(),
        name: prop.string(),
      }) {
        remove() {
          super.remove();
        }
        focus() {
          this.shadowRoot.querySelector('input').focus();
        }
        toString() {}
      },
    ),
  );
});
