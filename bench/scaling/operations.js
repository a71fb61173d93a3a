import { assertEqual } from '../harness/page.js';

const UPDATES = 10_000;

/** The same order in every run. */
function shuffled(list) {
  const copy = [...list];
  for (let index = copy.length - 1, seed = 1; index > 0; index--) {
    seed = (seed * 48271) % 2147483647;
    const other = seed % (index + 1);
    [copy[index], copy[other]] = [copy[other], copy[index]];
  }
  return copy;
}

export function operations({ each, flush, html, mount, signal }) {
  const range = (count) => Array.from({ length: count }, (_, index) => index);
  const list = signal([]);
  const row = (item) => html`<p>${item}</p>`;
  const show = (items) => (list.set(items), flush());
  const tidy = () => show([]);
  let container;
  let unmount;

  function open(element) {
    tidy();
    unmount?.();
    container = element;
    // Only script time is wanted here, and laying out 100,000 rows takes seconds.
    container.hidden = true;
    unmount = mount(html`<div>${each(list, (item) => item, row)}</div>`, container);
  }

  const update = (count) => ({
    // Built once for all rounds, since only the updates are timed.
    keepsPage: true,
    prepare(element) {
      if (list.get().length !== count) {
        open(element);
        show(range(count).map(() => signal(0)));
      }
      const cell = list.get()[count / 2];
      return { cell, last: cell.get() + UPDATES };
    },
    act({ cell }) {
      for (let step = 0; step < UPDATES; step++) {
        cell.set(cell.get() + 1);
        flush();
      }
    },
    check: ({ last }) =>
      assertEqual(container.querySelectorAll('p')[count / 2].textContent, `${last}`, 'The cell'),
  });

  const change = (before, after) => ({
    prepare(fresh) {
      open(fresh);
      show(before);
    },
    act: () => show(after),
    check() {
      const texts = [...container.querySelectorAll('p')].map((node) => node.textContent);
      assertEqual(texts.join() === after.join(), true, 'That the rows are right');
    },
    tidy,
  });

  const all = {
    '10,000 updates of one binding among 1,000': update(1000),
    '10,000 updates of one binding among 100,000': update(100_000),
  };
  const changes = {
    Create: (rows) => change([], rows),
    Reverse: (rows) => change(rows, rows.toReversed()),
    Shuffle: (rows) => change(rows, shuffled(rows)),
    Clear: (rows) => change(rows, []),
  };
  for (const [name, make] of Object.entries(changes)) {
    all[`${name} 1,000`] = make(range(1000));
    all[`${name} 10,000`] = make(range(10_000));
  }
  return all;
}
