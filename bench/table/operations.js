import { assertEqual, countNodes } from '../harness/page.js';

const WORDS = 'amber brass copper dim even faint golden high idle jade keen low mild'.split(' ');

/** Room for the table's own elements, markers and white space, but for nothing that rows leave. */
const EMPTY_TABLE_NODES = 16;

/**
 * A contender's `start(container)` returns `{ set, append, updateEveryTenth, swap, done }`. Rows are
 * selected and removed by clicking their links. `done` resolves when the DOM is up to date. A
 * contender that must be told when its container goes also returns `stop`.
 */
export function operations({ start }) {
  let container;
  let app;
  let nextId = 1;
  const label = (id) => [1, 3, 7].map((step) => WORDS[(id * step + (id >> 4)) % 13]).join(' ');
  const items = (ids) => ids.map((id) => ({ id, label: label(id) }));
  const newIds = (count) => Array.from({ length: count }, () => nextId++);
  const rows = () => container.querySelectorAll('tr');
  const link = (row, column) => rows()[row].cells[column].firstElementChild;

  async function open(fresh) {
    container = fresh;
    app = start(container);
    await app.done();
    assertEqual(container.querySelector('tbody').childElementCount, 0, 'The number of rows');
    assertEqual(countNodes(container) <= EMPTY_TABLE_NODES, true, 'That the table is empty');
  }

  function close() {
    app.stop?.();
    container.replaceChildren();
    app = undefined;
  }

  async function fill(count) {
    const ids = newIds(count);
    app.set(items(ids));
    await app.done();
    return ids;
  }

  /** `plan(ids)` gives what to do, and what the table must be afterwards. */
  const operation = (count, plan) => ({
    async prepare(fresh) {
      await open(fresh);
      const ids = await fill(count);
      const before = [...rows()];
      return { nodes: new Map(ids.map((id, index) => [id, before[index]])), ids, ...plan(ids) };
    },
    act({ action }) {
      action();
      return app.done();
    },
    check({ ids, nodes, selected, suffix = () => '' }) {
      const found = rows();
      assertEqual(found.length, ids.length, 'The number of rows');
      ids.forEach((id, index) => {
        const row = found[index];
        const texts = [...row.cells].map((cell) => cell.textContent.trim());
        assertEqual(texts.join(), `${id},${label(id)}${suffix(index)},,`, `Row ${index}`);
        assertEqual(row.className, id === selected ? 'danger' : '', `The class of row ${index}`);
        assertEqual(row, nodes.get(id) ?? row, `The element of row ${index}`);
      });
    },
    tidy: close,
  });

  const replaceWith = (count) => () => {
    const ids = newIds(count);
    const data = items(ids);
    return { ids, action: () => app.set(data) };
  };

  return {
    'Create 1,000': operation(0, replaceWith(1000)),
    'Replace 1,000': operation(1000, replaceWith(1000)),
    'Update every tenth': operation(1000, () => ({
      action: () => app.updateEveryTenth(' !!!'),
      suffix: (index) => (index % 10 === 0 ? ' !!!' : ''),
    })),
    Select: operation(1000, (ids) => {
      const target = link(1, 1);
      return { action: () => target.click(), selected: ids[1] };
    }),
    Swap: operation(1000, (ids) => ({
      action: () => app.swap(1, 998),
      ids: ids.with(1, ids[998]).with(998, ids[1]),
    })),
    Remove: operation(1000, (ids) => {
      const target = link(4, 2);
      return { action: () => target.click(), ids: ids.toSpliced(4, 1) };
    }),
    'Create 10,000': operation(0, replaceWith(10_000)),
    'Append 1,000': operation(1000, (ids) => {
      const added = newIds(1000);
      const data = items(added);
      return { action: () => app.append(data), ids: [...ids, ...added] };
    }),
    'Clear 1,000': operation(1000, replaceWith(0)),
  };
}
