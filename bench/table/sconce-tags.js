import { Component, define, each, on, selector, settled, signal } from 'sconce';
import { a, span, table, tbody, td, tr } from 'sconce/tags';
import { createStore } from './signal-store.js';

class Table extends Component({ shadow: false }) {
  store = createStore(signal);

  render() {
    const { store } = this;
    const isSelected = selector(store.selected);
    const showRow = (row) =>
      tr(
        { class: () => (isSelected(row.id) ? 'danger' : null) },
        td({ class: 'id' }, row.id),
        td(
          { class: 'label' },
          a(
            on('click', () => store.selected.set(row.id)),
            row.label,
          ),
        ),
        td(
          { class: 'remove' },
          a(
            on('click', () => store.remove(row)),
            span({ class: 'icon', 'aria-hidden': true }),
          ),
        ),
        td({ class: 'rest' }),
      );
    return table(tbody(each(store.rows, (row) => row.id, showRow)));
  }
}
define('bench-table', Table);

export function start(container) {
  const table = container.appendChild(new Table());
  return { ...table.store, done: settled };
}
