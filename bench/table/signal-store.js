import { swapped } from './swapped.js';

/** The table's data, for any library whose signals have `get` and `set`. */
export function createStore(signal) {
  const rows = signal([]);
  const toRows = (items) => items.map(({ id, label }) => ({ id, label: signal(label) }));
  return {
    rows,
    selected: signal(0),
    set: (items) => rows.set(toRows(items)),
    append: (items) => rows.set([...rows.get(), ...toRows(items)]),
    remove: (row) => rows.set(rows.get().filter((other) => other !== row)),
    swap: (first, second) => rows.set(swapped(rows.get(), first, second)),
    updateEveryTenth(suffix) {
      const list = rows.get();
      for (let index = 0; index < list.length; index += 10) {
        list[index].label.set(list[index].label.get() + suffix);
      }
    },
  };
}
