import { expect } from 'chai';
import { show, uniqueTag } from '../../../test/support/dom.js';
import { tagged } from '../../../test/support/elements.js';

it('makes no custom element that is not shown', () => {
  let made = 0;
  const tag = uniqueTag();
  customElements.define(
    tag,
    class extends HTMLElement {
      number = ++made;
    },
  );
  const template = tagged(tag);
  const root = show([template(), template()]);
  expect([...root.children].map((element) => element.number)).to.deep.equal([1, 2]);
});
