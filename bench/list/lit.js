import '@lit-labs/virtualizer';
import { html } from 'lit';

export const create = (items) =>
  Object.assign(document.createElement('lit-virtualizer'), {
    items,
    scroller: true,
    keyFunction: ({ id }) => id,
    renderItem: ({ size, text }) => html`<div class="row ${size}">${text}</div>`,
  });
