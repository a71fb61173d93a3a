import { Item } from './lit-item.js';

customElements.define('bench-item', Item);

export const done = (element) => element.updateComplete;
