import { assertEqual } from '../harness/page.js';

const COUNT = 2000;

/**
 * A contender defines `<bench-item>`, with the props `label` and `count` and a button that adds one.
 * Its `done(element)` resolves when that element, and those changed before it, are up to date.
 */
export function operations({ done }) {
  let container;

  function open(fresh) {
    container = fresh;
  }

  function mount() {
    for (let index = 0; index < COUNT; index++) {
      const item = document.createElement('bench-item');
      item.label = `Item ${index}`;
      item.count = index;
      container.append(item);
    }
    return done(container.lastChild);
  }

  async function mounted(fresh) {
    open(fresh);
    await mount();
    return [...container.children];
  }

  function remove() {
    const last = container.lastChild;
    container.replaceChildren();
    return last && done(last);
  }

  function checkItems(added) {
    assertEqual(container.childElementCount, COUNT, 'The number of elements');
    let index = 0;
    for (let item = container.firstChild; item; item = item.nextSibling, index++) {
      const texts = [...item.shadowRoot.querySelectorAll('span, button')].map(
        (element) => element.textContent,
      );
      assertEqual(texts.join(), `Item ${index},${index + added}`, `Element ${index}`);
    }
    const last = container.lastChild;
    assertEqual(getComputedStyle(last).display, 'block', 'The style');
    last.shadowRoot.querySelector('button').click();
    assertEqual(last.count, COUNT + added, 'The count after a click');
  }

  return {
    'Mount 2,000': { prepare: open, act: mount, check: () => checkItems(0), tidy: remove },
    'Update 2,000': {
      prepare: mounted,
      act(items) {
        items.forEach((item, index) => (item.count = index + 1));
        return done(items.at(-1));
      },
      check: () => checkItems(1),
      tidy: remove,
    },
    'Remove 2,000': {
      prepare: mounted,
      act: remove,
      check: () => assertEqual(container.childNodes.length, 0, 'The number of nodes'),
    },
  };
}
