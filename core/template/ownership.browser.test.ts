import { expect } from 'chai';
import { cache } from 'lit-html/directives/cache.js';
import { keyed } from 'lit-html/directives/keyed.js';
import { repeat } from 'lit-html/directives/repeat.js';
import { classes, Component, computed, each, effect, flush, html, mount } from 'sconce';
import { onCleanup, scope, settled, signal, view, when } from 'sconce';
import { captureErrors, container, markup, show } from '../../test/support/dom.js';
import { place } from '../../test/support/elements.js';
import { probe, set } from '../../test/support/probe.js';

const Plain = view((content) => content());

/** Ways to show `content()` while `open` is truthy. */
const holders = {
  branch: (open, content) => when(open, content),
  'only row': (open, content) => each(() => (open.get() ? [1] : []), String, content),
  'row among others': (open, content) =>
    each(
      () => (open.get() ? [1, 2] : [2]),
      String,
      (item) => (item === 1 ? content() : null),
    ),
  view: (open, content) => () => (open.get() ? Plain(content) : null),
  'nested template': (open, content) => () => html`<div>${open.get() ? content() : null}</div>`,
  'array item': (open, content) => () => (open.get() ? ['a', content()] : ['a']),
  'item of repeat': (open, content) => () => repeat(open.get() ? [1] : [], content),
  'keyed template': (open, content) => () => keyed(open.get(), open.get() ? content() : null),
  'branch in a cache': (open, content) => () => cache(html`${when(open, content)}`),
};

async function expectCollected(reference) {
  // A WeakRef holds its target until the end of the task, and the page until the next frame.
  for (let attempt = 0; attempt < 20 && reference.deref(); attempt++) {
    await new Promise(requestAnimationFrame);
    await gc({ type: 'major', execution: 'async' });
  }
  // A failure report cannot hold an element.
  expect(reference.deref() === undefined, 'it was collected').to.equal(true);
}

function bound(text) {
  const upper = computed(() => text.get().toUpperCase());
  return html`<p title=${text} class="a ${upper}" ${classes({ on: text })}>${[upper]}</p>`;
}

for (const [name, hold] of Object.entries(holders)) {
  describe(`a removed ${name}`, () => {
    it('never runs with the value that removes it', () => {
      const errors = captureErrors();
      const user = signal({ name: 'a' });
      const name = () => user.get().name;
      const Inner = view(() => (effect(name), html`${name}`));
      const root = show(hold(user, () => html`<p title=${name}>${[name]}${Inner()}</p>`));
      for (const next of [{ name: 'b' }, null, { name: 'c' }, null]) {
        set(user, next);
        expect(root.querySelector('p')?.textContent).to.equal(next?.name.repeat(2));
      }
      expect(errors).to.deep.equal([]);
    });

    it('takes with it what it mounted elsewhere', () => {
      const open = signal(true);
      const elsewhere = container();
      const Dialog = view(() => void mount(html`<p>a</p>`, elsewhere));
      show(hold(open, () => html`${Dialog()}`));
      expect(elsewhere.textContent).to.equal('a');
      set(open, false);
      expect(elsewhere.childNodes).to.have.length(0);
    });

    it('is collected while its signals live on', async function () {
      if (!globalThis.gc) this.skip();
      const [open, text] = [signal(true), signal('a')];
      const root = show(hold(open, () => bound(text)));
      const reference = new WeakRef(root.querySelector('p'));
      set(open, false);
      await expectCollected(reference);
      text.set('b');
      set(open, true);
      expect(root.querySelector('p').textContent).to.equal('B');
    });
  });
}

describe('when', () => {
  it('builds a branch afresh only when the condition flips', () => {
    const count = signal(1);
    const log = [];
    const branch = (name) => () => {
      log.push(name);
      onCleanup(() => log.push(`end ${name}`));
      return html`<p>${name}</p>`;
    };
    const root = show(when(count, branch('yes'), branch('no')));
    const paragraph = root.firstElementChild;
    set(count, 2);
    expect(paragraph.isConnected).to.equal(true);
    set(count, 0);
    expect([root.textContent, paragraph.isConnected]).to.deep.equal(['no', false]);
    expect(log).to.deep.equal(['yes', 'end yes', 'no']);
  });

  it("keeps its DOM through a parent's render, and shows that render's values", () => {
    const label = signal('a');
    const root = show(() => {
      const text = label.get();
      return html`${when(true, () => html`<p>${text}</p>`)}`;
    });
    const paragraph = root.firstElementChild;
    set(label, 'b');
    expect([paragraph.textContent, paragraph.isConnected]).to.deep.equal(['b', true]);
  });

  it('refuses a branch that is not a function', () => {
    expect(() => when(true, html`a`)).to.throw('branches as functions');
    expect(() => when(true, () => 'a', 'b')).to.throw('branches as functions');
  });
});

describe('a view', () => {
  it('runs untracked, and again only when an argument changes', () => {
    const [turn, label, other] = [signal(0), signal('a'), signal(0)];
    const log = [];
    const Counter = view((name) => {
      const count = signal(other.get());
      effect(() => (log.push(name), () => log.push(`end ${name}`)));
      return html`<b @click=${() => count.set(9)}>${name}${count}</b>`;
    });
    const root = show(() => html`${turn.get()}${Counter(label.get())}`);
    root.querySelector('b').click();
    other.set(5);
    set(turn, 1);
    expect(root.textContent).to.equal('1a9');
    set(label, 'b');
    expect([root.textContent, log]).to.deep.equal(['1b5', ['a', 'end a', 'b']]);
  });

  it('shares no DOM with another view that takes its place', () => {
    const field = () => html`<input />`;
    const current = signal(view(() => field()));
    const root = show(() => current.get()());
    const input = root.firstElementChild;
    set(
      current,
      view(() => field()),
    );
    expect([input.isConnected, markup(root)]).to.deep.equal([false, '<input>']);
  });

  it('has its own state in each place where one result is used', () => {
    let count = 0;
    const result = view(() => ++count)();
    expect(show(html`${result}${result}`).textContent).to.equal('12');
  });
});

describe('mount', () => {
  it('shares its container, and takes back only its own nodes, once', async () => {
    const { text, source, readers } = probe('a');
    const root = container();
    root.append('<');
    const [first, second] = [mount(text, root), mount(html`<b>${text}</b>`, root)];
    root.append('>');
    source.set('b');
    await settled();
    expect(root.textContent).to.equal('<bb>');
    first();
    first();
    expect([root.textContent, readers()]).to.deep.equal(['<b>', 1]);
    second();
    expect(root.childNodes).to.have.length(2);
  });

  it('ends with the scope that made it', () => {
    const root = container();
    scope(() => mount('a', root))();
    expect(root.childNodes).to.have.length(0);
  });

  it('leaves and comes back with the element that made it', () => {
    const text = signal('a');
    const elsewhere = container();
    const element = place(
      class extends Component() {
        render = () => void mount(text, elsewhere);
      },
    );
    const parent = element.parentNode;
    element.remove();
    flush();
    expect(elsewhere.childNodes).to.have.length(0);
    text.set('b');
    parent.append(element);
    expect(elsewhere.textContent).to.equal('b');
  });

  it('can be ended from inside, or after its container was emptied', () => {
    const errors = captureErrors();
    const { text, readers } = probe('a');
    const [root, done] = [container(), signal(false)];
    const unmount = mount(() => (done.get() && unmount(), html`${[text]}`), root);
    set(done, true);
    expect(root.childNodes).to.have.length(0);
    const again = mount(text, root);
    root.replaceChildren();
    again();
    expect([readers(), errors]).to.deep.equal([0, []]);
  });

  it('is collected while its signals, container and function live on', async function () {
    if (!globalThis.gc) this.skip();
    const [root, text] = [container(), signal('a')];
    const unmount = mount(() => bound(text), root);
    const reference = new WeakRef(root.firstElementChild);
    unmount();
    await expectCollected(reference);
    set(text, 'b');
    unmount();
  });

  it('is collected once its owner has ended, while its function lives on', async function () {
    if (!globalThis.gc) this.skip();
    const root = container();
    let unmount;
    const end = effect(() => void (unmount = mount(() => bound(signal('a')), root)));
    const reference = new WeakRef(root.firstElementChild);
    end();
    await expectCollected(reference);
    unmount();
  });

  it('says so when the container is missing', () => {
    expect(() => mount('a', null)).to.throw('needs an element to render into, but got null');
  });
});
