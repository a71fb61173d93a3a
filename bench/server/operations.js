/* global PAGES -- the suite puts it into the bundle */
import { assertEqual } from '../harness/page.js';

/** A contender has a `name`, the class `Item`, and `done(element)`. `PAGES` holds each one's HTML. */
export function operations({ name, Item, done }) {
  const container = document.querySelector('#app');
  let round = 0;
  const buttonOf = (item) => item.shadowRoot.querySelector('button');
  return {
    'Hydrate 1,000': {
      prepare() {
        // A tag can be defined only once.
        const tag = `bench-item-${++round}`;
        container.setHTMLUnsafe(PAGES[name].replaceAll('bench-item', tag));
        return { tag, buttons: [...container.children].map(buttonOf) };
      },
      act({ tag }) {
        customElements.define(tag, class extends Item {});
        return done(container.lastElementChild);
      },
      check({ buttons }) {
        [...container.children].forEach((item, index) => {
          assertEqual(buttonOf(item), buttons[index], `The button of element ${index}`);
          buttons[index].click();
          assertEqual(item.count, index + 1, `The count of element ${index} after a click`);
        });
      },
      tidy: () => container.replaceChildren(),
    },
  };
}
