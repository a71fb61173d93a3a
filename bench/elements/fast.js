import { css, FASTElement, html, nullableNumberConverter, Updates } from '@microsoft/fast-element';

class Item extends FASTElement {}

await Item.define({
  name: 'bench-item',
  // From the view only: the others do not reflect their props either.
  attributes: [
    { property: 'label', mode: 'fromView' },
    { property: 'count', mode: 'fromView', converter: nullableNumberConverter },
  ],
  styles: css`:host { display: block } span { color: teal }`,
  template: html`<span>${(item) => item.label}</span><button @click=${(item) => item.count++}>${(item) => item.count}</button>`,
});

// FAST would wait for the next frame, which is not work.
export const done = () => Updates.process();
