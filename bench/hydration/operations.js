import { assertEqual } from '../harness/page.js';

const buttonOf = (item) => item.shadowRoot.querySelector('button');

/** The page holds a contender's HTML. /lazy.js defines `<bench-item>`, and exports `done(element)`. */
export const operations = {
  'Hydrate 1,000': {
    keepsPage: true,
    prepare(container) {
      assertEqual(customElements.get('bench-item'), undefined, 'The class before hydration');
      const items = [...container.children];
      assertEqual(items.length, 1000, 'The number of elements');
      return { items, buttons: items.map(buttonOf), url: '/lazy.js' };
    },
    async act({ items, url }) {
      const { done } = await import(url);
      await done(items.at(-1));
    },
    check({ items, buttons }) {
      items.forEach((item, index) => {
        assertEqual(buttonOf(item), buttons[index], `The button of element ${index}`);
        assertEqual(getComputedStyle(item).display, 'block', `The style of element ${index}`);
        buttons[index].click();
        assertEqual(item.count, index + 1, `The count of element ${index} after a click`);
      });
    },
  },
};
