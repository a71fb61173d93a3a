import { html } from 'sconce';
import 'sconce/elements/list';

export const create = (items) =>
  Object.assign(document.createElement('sconce-list'), {
    items,
    row: ({ size, text }) => html`<div class="row ${size}">${text}</div>`,
  });
