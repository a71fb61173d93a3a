import './bench-table.tsx';
import { swapped } from './swapped.js';

export function start(container) {
  const table = container.appendChild(document.createElement('bench-table'));
  return {
    set: (items) => (table.rows = items),
    append: (items) => (table.rows = [...table.rows, ...items]),
    updateEveryTenth(suffix) {
      table.rows = table.rows.map((row, index) =>
        index % 10 === 0 ? { ...row, label: row.label + suffix } : row,
      );
    },
    swap: (first, second) => (table.rows = swapped(table.rows, first, second)),
    // With `taskQueue: 'immediate'`, Stencil has rendered already.
    done: () => undefined,
  };
}
