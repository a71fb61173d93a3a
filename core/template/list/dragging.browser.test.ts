import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import fc from 'fast-check';
import { guard } from 'lit-html/directives/guard.js';
import { repeat } from 'lit-html/directives/repeat.js';
import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
import {
  Component,
  each,
  flush,
  html,
  signal,
  signalList,
  transition,
  use,
  view,
  when,
} from 'sconce';
import { li } from 'sconce/tags';
import Sortable from 'sortablejs';
import { until } from '../../../test/support/async.js';
import {
  afterTest,
  captureErrors,
  captureWarnings,
  cleanUp,
  container,
  defineUnique,
  expectWarnings,
  show,
} from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';
import { served } from '../../../test/support/serving.js';

// prettier-ignore
const item = (name) => html`
  <li>${name}</li>
`;
const Item = view(item);
const card = defineUnique(
  class extends Component() {
    render() {
      return html`<slot></slot>`;
    }
  },
);
const cardStrings = Object.assign([`\n <${card} style="display: block">`, `</${card}>\n`], {
  raw: [],
});

// prettier-ignore
const shapes = {
  'one element on three lines': item,
  'a custom element': (name) => html(cardStrings, name),
  'an element and a comment': (name) => html`<!-- row --> <li>${name}</li>`,
  'a view inside white space': (name) => html`
    ${Item(name)}
  `,
  'a branch inside a branch': (name) => html` ${when(true, () => html` ${when(true, () => item(name))} `)} `,
  'an array': (name) => [item(name)],
  'a template in a directive': (name) => guard([name], () => item(name)),
  'markup in a directive': (name) => unsafeHTML(`<li>${name}</li>`),
  'a mix': (name) => (name.charCodeAt(0) % 2 ? item(name) : html`<!-- row --><li>${name}</li>`),
};

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const namesIn = (list) => [...list.children].map((element) => element.textContent).join('');
const listOf = (names, row) => html`<ul>${each(names, String, row)}</ul>`;
const arrayOf = (names, row) => html`<ul>${() => names.get().map((name) => row(name))}</ul>`;

describe('after a drag with SortableJS', () => {
  const centre = (element, share = 0.5) => {
    const { x, y, height } = element.getBoundingClientRect();
    return [Math.round(x + 10), Math.round(y + height * share)];
  };

  /** Drags `element` with the mouse until it stands before `target`. */
  async function drag(element, target) {
    await sendMouse({ type: 'move', position: centre(element) });
    await sendMouse({ type: 'down' });
    let step = 0;
    await until(async () => {
      const [x, y] = centre(target, 0.2);
      await sendMouse({ type: 'move', position: [x + (step++ % 5), y] });
      return element.nextElementSibling === target;
    });
    await sendMouse({ type: 'up' });
    await until(() => !Sortable.active);
    await resetMouse();
    flush();
  }

  function board(row, onEnd, { list = listOf, ...options } = {}) {
    const lists = [signal([...'abc']), signal([...'xy'])];
    const elements = [...show(lists.map((names) => list(names, row))).children];
    for (const element of elements) {
      // WebDriver cannot start a native drag.
      const sortable = new Sortable(element, {
        group: 'all',
        ...options,
        forceFallback: true,
        onEnd: (event) =>
          onEnd(event, lists[elements.indexOf(event.from)], lists[elements.indexOf(event.to)]),
      });
      afterTest(() => sortable.destroy());
    }
    return { lists, elements, shown: () => elements.map(namesIn).join(' ') };
  }

  function move({ oldIndex, newIndex }, from, to) {
    const name = from.get()[oldIndex];
    from.set(from.get().toSpliced(oldIndex, 1));
    to.set(to.get().toSpliced(newIndex, 0, name));
  }

  for (const [name, row, list] of [
    ['one element on three lines', item],
    ['a view inside white space', shapes['a view inside white space']],
    ['a plain array', item, arrayOf],
  ]) {
    it(`the DOM follows the list, within it and between lists: ${name}`, async () => {
      const { lists, elements, shown } = board(row, move, { list });
      await drag(elements[0].children[2], elements[0].children[0]);
      expect(shown()).to.equal('cab xy');
      await drag(elements[0].children[1], elements[1].children[1]);
      expect(shown()).to.equal('cb xay');
      set(lists[0], ['b']);
      set(lists[1], [...'yx']);
      expect(shown()).to.equal('b yx');
    });
  }

  it("the manual's options leave a row that is playing its exit out of the count", async () => {
    const exit = transition({ exit: { opacity: [1, 0.5] }, duration: 1e6 });
    const { lists, elements } = board(
      (name) => html`<li ${exit}>${name}</li>`,
      (event, from, to) =>
        move({ oldIndex: event.oldDraggableIndex, newIndex: event.newDraggableIndex }, from, to),
      { draggable: '>:not([inert])' },
    );
    set(lists[0], [...'bc']);
    await drag(elements[0].children[2], elements[0].children[1]);
    expect([lists[0].get().join(''), namesIn(elements[0])]).to.deep.equal(['cb', 'acb']);
  });

  it('a drag that the app refuses is undone when it writes the list again', async () => {
    const { elements, shown } = board(item, (_event, from) => from.set([...from.get()]));
    await drag(elements[0].children[2], elements[0].children[0]);
    expect(shown()).to.equal('abc xy');
    await drag(elements[0].children[0], elements[1].children[1]);
    expect(shown()).to.equal('abc xy');
  });

  it('a list that is dragged from with pull: "clone" keeps its own row, and loses the clone', async () => {
    const add = ({ oldIndex, newIndex }, from, to) =>
      to.set(to.get().toSpliced(newIndex, 0, from.get()[oldIndex]));
    const { lists, elements, shown } = board(item, add, { group: { name: 'all', pull: 'clone' } });
    const original = elements[0].children[1];
    await drag(original, elements[1].children[1]);
    expect(shown()).to.equal('abc xby');
    expect(elements[0].children[1]).to.equal(original);
    set(lists[0], ['c']);
    expect(shown()).to.equal('c xby');
  });
});

describe('after other code has moved rows', () => {
  const sources = {
    'a signal': (names) => {
      const list = signal(names);
      const edit = (at, count, ...added) => list.set(list.get().toSpliced(at, count, ...added));
      return { list, edit };
    },
    'a signalList': (names) => {
      const list = signalList(names);
      return { list, edit: (...parameters) => list.splice(...parameters) };
    },
  };
  const index = fc.nat(30);
  const steps = fc.array(
    fc.record({
      drags: fc.array(fc.tuple(index, index, index, fc.boolean()), { maxLength: 3 }),
      edits: fc.tuple(fc.tuple(index, index), fc.tuple(index, index)),
    }),
    { minLength: 1, maxLength: 5 },
  );

  const arrayShapes = { 'one element': item, 'a view': Item, 'a tag function': (name) => li(name) };
  for (const [shape, row, listFrom] of [
    ...Object.entries(shapes).map((entry) => [...entry, listOf]),
    ...Object.entries(arrayShapes).map(([name, row]) => [`${name} in a plain array`, row, arrayOf]),
  ]) {
    for (const [kind, source] of Object.entries(sources)) {
      it(`any write makes the DOM follow the list: ${shape}, from ${kind}`, async () => {
        const property = fc.asyncProperty(
          steps,
          fc.boolean(),
          fc.boolean(),
          async (plan, isServed, isLong) => {
            const [errors, warnings] = [captureErrors(), captureWarnings()];
            // A long list looks at its rows only after an observer has seen a change.
            const lists = (isLong ? [LETTERS, LETTERS.toUpperCase()] : ['abcdef', 'uvwxyz']).map(
              (names) => source([...names]),
            );
            const content = lists.map(({ list }) => listFrom(list, row));
            const elements = [
              ...(isServed ? (await served(content)).root : show(content)).children,
            ];
            let next = 0;
            for (const { drags, edits } of plan) {
              for (const [which, from, to, isAfter] of drags) {
                const [origin, target] = [elements[which % 2], elements[(which >> 1) % 2]];
                const dragged = origin.children[from % origin.children.length];
                const beside = target.children[to % (target.children.length + 1)];
                if (dragged && dragged !== beside) {
                  (beside ?? target)[
                    beside ? (isAfter ? 'after' : 'before') : isAfter ? 'append' : 'prepend'
                  ](dragged);
                }
              }
              lists.forEach(({ list, edit }, side) => {
                const [at, how] = edits[side];
                const { length } = list.get();
                const added = how % 2 || length === 0 ? [String.fromCharCode(0x3b1 + next++)] : [];
                edit(at % (length || 1), added.length > 0 ? (how >> 1) % 2 : 1, ...added);
              });
              flush();
              expect(elements.map(namesIn)).to.deep.equal(
                lists.map(({ list }) => list.get().join('')),
              );
            }
            cleanUp();
            expect([...errors, ...warnings]).to.deep.equal([]);
          },
        );
        await fc.assert(property, { numRuns: 40 });
      });
    }
  }

  it('a row of two elements gets both back, in their order', () => {
    const names = signal([...'ab']);
    const list = show(
      html`<dl>${each(names, String, (name) => html`<dt>${name}</dt><dd>-</dd>`)}</dl>`,
    ).firstElementChild;
    list.append(list.children[0]);
    list.prepend(list.children[2]);
    set(names, [...'abc']);
    expect(namesIn(list)).to.equal('a-b-c-');
  });

  it("a row that is a node of the app's own leaves with its item", () => {
    const names = signal([...'ab']);
    const row = (name) => Object.assign(document.createElement('li'), { textContent: name });
    const list = show(listOf(names, row)).firstElementChild;
    list.append(list.children[0]);
    set(names, ['b']);
    expect(namesIn(list)).to.equal('b');
  });

  for (const [shape, row, listFrom] of [
    ['one element on three lines', item, listOf],
    ['an element and a comment', shapes['an element and a comment'], listOf],
    ['a plain array', item, arrayOf],
  ]) {
    for (const order of ['first', 'last']) {
      it(`the last row may be dragged out of a list that then goes, and updates ${order}: ${shape}`, () => {
        const [from, to] = [signal(['a']), signal(['x'])];
        const parts = [
          when(
            () => from.get().length,
            () => listFrom(from, row),
          ),
          listOf(to, item),
        ];
        const root = show(order === 'first' ? parts : parts.toReversed());
        const [origin, target] = order === 'first' ? root.children : [...root.children].reverse();
        target.append(origin.children[0]);
        from.set([]);
        set(to, [...'xa']);
        expect(namesIn(root)).to.equal('xa');
      });
    }
  }

  it('a row that was taken out comes back when the list is reordered, and not when it grows', () => {
    for (const rest of ['', LETTERS.toUpperCase()]) {
      const names = signal([...`abc${rest}`]);
      const list = show(listOf(names, item)).firstElementChild;
      list.children[0].remove();
      set(names, [...`abcd${rest}`]);
      expect(namesIn(list)).to.equal(`bcd${rest}`);
      set(names, [...`abdc${rest}`]);
      expect(namesIn(list)).to.equal(`abdc${rest}`);
    }
  });

  it('inline rows keep the space between them', () => {
    const names = signal([...'abc']);
    const list = show(listOf(names, (name) => html` <b>${name}</b> `)).firstElementChild;
    list.children[2].after(list.children[0]);
    set(names, [...'bca']);
    expect(list.innerText.trim()).to.equal('b c a');
  });

  it("an element of the page's own stays among the rows", () => {
    const names = signal([...'ab']);
    const list = show(listOf(names, item)).firstElementChild;
    list.children[0].after(Object.assign(document.createElement('li'), { textContent: '|' }));
    set(names, [...'abc']);
    expect(namesIn(list)).to.equal('a|bc');
  });
});

describe('an element that other code has moved', () => {
  it('leaves with its branch, wherever it is', () => {
    const [isOpen, elsewhere] = [signal(true), container()];
    elsewhere.append(show(when(isOpen, () => item('a'))).firstElementChild);
    set(isOpen, false);
    expect(elsewhere.children).to.have.length(0);
  });

  it('stays in its wrapper, or replaced by an icon, when its array is shown again', () => {
    const names = signal([...'ab']);
    const list = show(arrayOf(names, item)).firstElementChild;
    flush();
    const [first, second] = list.children;
    const wrapper = document.createElement('div');
    first.replaceWith(wrapper);
    wrapper.append(first);
    second.replaceWith(document.createElement('img'));
    set(names, [...'cd']);
    expect([...list.children].map(({ localName }) => localName)).to.deep.equal(['div', 'img']);
    expect(wrapper.textContent).to.equal('c');
  });

  for (const [name, content] of Object.entries({
    "lit-html's repeat": (names) => () => repeat(names.get(), String, item),
    'an array of two elements each': (names) => () =>
      names.get().map((name) => html`<li>${name}</li><li></li>`),
  })) {
    it(`gets a warning where it cannot be put back: ${name}`, () => {
      const [names, warnings] = [signal([...'abc']), captureWarnings()];
      const list = show(html`<ul>${content(names)}</ul>`).firstElementChild;
      set(names, [...'cab']);
      set(names, [...'ca']);
      expectWarnings(warnings);
      list.append(list.children[0]);
      set(names, [...'ac']);
      expectWarnings(warnings, '[moved-rows]');
    });
  }
});

describe('a row that its own set-up moves to a portal', () => {
  let portal;
  const teleport = use((element) => {
    portal.append(element);
    return () => element.remove();
  });
  const modal = defineUnique(
    class extends Component() {
      connected() {
        portal.append(this);
      }
      render() {}
    },
  );
  const modalStrings = Object.assign([` <${modal}>`, `</${modal}> `], { raw: [] });
  const moved = (name) => html` <li ${teleport}>${name}</li> `;

  for (const [shape, row, listFrom] of [
    ['by use()', moved, listOf],
    ['by use(), in a branch', (name) => html` ${when(true, () => moved(name))} `, listOf],
    ['by connected()', (name) => html(modalStrings, name), listOf],
    ['in a plain array', moved, arrayOf],
  ]) {
    it(`stays there until its item goes: ${shape}`, () => {
      portal = container();
      const [names, warnings] = [signal([...'ab']), captureWarnings()];
      const list = show(listFrom(names, row)).firstElementChild;
      flush();
      for (const next of ['abc', 'cba', 'ca', '']) {
        set(names, [...next]);
        expect([namesIn(list), [...namesIn(portal)].sort()]).to.deep.equal(['', [...next].sort()]);
      }
      expectWarnings(warnings);
    });
  }
});
