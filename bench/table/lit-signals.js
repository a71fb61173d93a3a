import { signal, SignalWatcher, watch } from '@lit-labs/signals';
import { html, LitElement, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { createStore } from './signal-store.js';

class Table extends SignalWatcher(LitElement) {
  store = createStore(signal);

  createRenderRoot() {
    return this;
  }

  render() {
    const { store } = this;
    const selected = store.selected.get();
    return html`
      <table>
        <tbody>
          ${repeat(
            store.rows.get(),
            (row) => row.id,
            (row) => html`
              <tr class=${row.id === selected ? 'danger' : nothing}>
                <td class="id">${row.id}</td>
                <td class="label">
                  <a @click=${() => store.selected.set(row.id)}>${watch(row.label)}</a>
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
customElements.define('bench-table', Table);

export function start(container) {
  const table = container.appendChild(new Table());
  return { ...table.store, done: () => table.updateComplete };
}
