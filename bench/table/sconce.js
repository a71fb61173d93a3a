import { Component, define, each, html, selector, settled, signal } from 'sconce';
import { createStore } from './signal-store.js';

class Table extends Component({ shadow: false }) {
  store = createStore(signal);

  render() {
    const { store } = this;
    const isSelected = selector(store.selected);
    return html`
      <table>
        <tbody>
          ${each(
            store.rows,
            (row) => row.id,
            (row) => html`
              <tr class=${() => (isSelected(row.id) ? 'danger' : null)}>
                <td class="id">${row.id}</td>
                <td class="label">
                  <a @click=${() => store.selected.set(row.id)}>${row.label}</a>
                </td>
                <td class="remove">
                  <a @click=${() => store.remove(row)}>
                    <span class="icon" aria-hidden="true"></span>
                  </a>
                </td>
                <td class="rest"></td>
              </tr>
            `,
          )}
        </tbody>
      </table>
    `;
  }
}
define('bench-table', Table);

export function start(container) {
  const table = container.appendChild(new Table());
  return { ...table.store, done: settled };
}
