import { html, LitElement, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { swapped } from './swapped.js';

class Table extends LitElement {
  static properties = { rows: { state: true }, selected: { state: true } };

  constructor() {
    super();
    this.rows = [];
  }

  createRenderRoot() {
    return this;
  }

  removeRow(row) {
    this.rows = this.rows.filter((other) => other !== row);
  }

  render() {
    return html`
      <table>
        <tbody>
          ${repeat(
            this.rows,
            (row) => row.id,
            (row) => html`
              <tr class=${row.id === this.selected ? 'danger' : nothing}>
                <td class="id">${row.id}</td>
                <td class="label">
                  <a @click=${() => (this.selected = row.id)}>${row.label}</a>
                </td>
                <td class="remove">
                  <a @click=${() => this.removeRow(row)}>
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
  return {
    set: (items) => (table.rows = items),
    append: (items) => (table.rows = [...table.rows, ...items]),
    updateEveryTenth(suffix) {
      table.rows = table.rows.map((row, index) =>
        index % 10 === 0 ? { ...row, label: row.label + suffix } : row,
      );
    },
    swap: (first, second) => (table.rows = swapped(table.rows, first, second)),
    done: () => table.updateComplete,
  };
}
