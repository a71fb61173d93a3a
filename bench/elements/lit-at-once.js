import { Item as LitItem } from './lit-item.js';

/** Renders inside `connectedCallback`, as Sconce does, to show what that rule costs. */
class Item extends LitItem {
  connectedCallback() {
    super.connectedCallback();
    this.performUpdate();
  }
}
customElements.define('bench-item', Item);

export const done = (element) => element.updateComplete;
