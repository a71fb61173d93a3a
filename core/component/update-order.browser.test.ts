import { expect } from 'chai';
import { cache } from 'lit-html/directives/cache.js';
import { Component, define, each, effect, flush, html, prop, signal, when } from 'sconce';
import { container, defineUnique, show, uniqueTag } from '../../test/support/dom.js';
import { place, tagged } from '../../test/support/elements.js';
import { browserOnly } from '../../test/support/hydration-marks.js';

/** Ways to disturb a parent, after which it must still update before its children. */
const histories = {
  'as first rendered': () => {},
  'after a move': (parent) => container().append(parent),
  'after being put back': (parent, change) => {
    parent.remove();
    flush();
    change();
    container().append(parent);
  },
  'after its required prop went and came back': (parent) => {
    parent.needed = undefined;
    flush();
    parent.needed = 1;
  },
};

function parentOf(render, options) {
  const props = { needed: prop.number({ required: true }) };
  return place(
    class extends Component({ props, ...options }) {
      render() {
        return render();
      }
    },
    { needed: 1 },
  );
}

function reader(user, seen) {
  return class extends Component({ props: { name: prop.string() } }) {
    connected() {
      effect(() => seen.push(user.get()));
    }
    render() {
      seen.push(user.get());
      return html`${() => (seen.push(user.get()), user.get())}`;
    }
  };
}

describe('a child never runs with the value that removes it', () => {
  const shapes = {
    'when()': (user, child) => html`${when(user, child)}`,
    'render()': (user, child) => (user.get() ? child() : null),
    'a nested template': (user, child) => html`${html`${when(user, child)}`}`,
    'each()': (user, child) =>
      each(
        () => (user.get() ? [1] : []),
        (item) => item,
        child,
      ),
  };
  for (const [history, disturb] of Object.entries(histories)) {
    for (const [shape, render] of Object.entries(shapes)) {
      it(`in ${shape}, two shadow roots down, ${history}`, () => {
        const [user, seen] = [signal('a'), []];
        const inner = tagged(defineUnique(reader(user, seen)));
        const middle = tagged(
          defineUnique(
            class extends reader(user, seen) {
              render() {
                return html`${super.render()}${inner()}`;
              }
            },
          ),
          'name',
        );
        const parent = parentOf(() => render(user, () => middle(user)));
        disturb(parent, () => user.set('b'));
        flush();
        user.set('c');
        flush();
        expect(seen.slice(-6)).to.eql(Array(6).fill('c'));
        user.set(null);
        flush();
        expect(seen).not.to.include(null);
        expect(parent.shadowRoot.children).to.have.length(0);
      });
    }
  }

  it('when the value changed while both were out of the page', () => {
    const [user, seen] = [signal('a'), []];
    const child = tagged(defineUnique(reader(user, seen)), 'name');
    const shown = signal(true);
    const parent = parentOf(
      () => html`${when(shown, () => html`${child(() => `${user.get()}`)}`)}`,
    );
    parent.remove();
    flush();
    user.set(null);
    shown.set(false);
    container().append(parent);
    flush();
    expect(seen).to.eql(['a', 'a', 'a']);
  });

  it('when it is defined late', () => {
    const [user, seen, tag] = [signal('a'), [], uniqueTag()];
    parentOf(() => when(user, tagged(tag)), { shadow: false });
    define(tag, reader(user, seen));
    user.set(null);
    flush();
    expect(seen).to.eql(['a', 'a', 'a']);
  });

  it(
    'when it is older than the parent that takes it in',
    browserOnly('Its template holds a DOM node, which a server cannot have.', () => {
      const [user, seen] = [signal('a'), []];
      const child = place(reader(user, seen));
      parentOf(() => when(user, () => child));
      user.set(null);
      flush();
      expect(seen).to.eql(['a', 'a', 'a']);
    }),
  );

  it("after lit-html's cache() brought it back", () => {
    const [user, seen, open] = [signal('a'), [], signal(true)];
    const child = tagged(defineUnique(reader(user, seen)));
    show(() => cache(open.get() ? html`<p>${when(user, child)}</p>` : html`closed`));
    for (const value of [false, true]) {
      open.set(value);
      flush();
    }
    user.set(null);
    flush();
    expect(new Set(seen)).to.eql(new Set(['a']));
  });
});

describe('a child sees new props and shared signals together', () => {
  for (const [history, disturb] of Object.entries(histories)) {
    it(history, () => {
      const [shared, seen] = [signal('a'), new Set()];
      const props = { first: prop.string(), second: prop.string(), third: prop.string() };
      const child = tagged(
        defineUnique(
          class extends Component({ props }) {
            render() {
              seen.add(this.first + this.second + this.third + shared.get());
            }
          },
        ),
        'first',
        'second',
        '.third',
      );
      const parent = parentOf(() => child(shared, shared, shared));
      disturb(parent, () => shared.set('b'));
      flush();
      shared.set('c');
      flush();
      seen.delete('bbbb');
      expect([...seen]).to.eql(['aaaa', 'cccc']);
    });
  }
});
