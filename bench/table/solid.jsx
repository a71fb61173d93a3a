import { batch, createSelector, createSignal, For } from 'solid-js';
import { render } from 'solid-js/web';
import { swapped } from './swapped.js';

export function start(container) {
  const [rows, setRows] = createSignal([]);
  const [selected, setSelected] = createSignal(0);
  const toRows = (items) =>
    items.map((item) => {
      const [label, setLabel] = createSignal(item.label);
      return { id: item.id, label, setLabel };
    });

  function Table() {
    const isSelected = createSelector(selected);
    return (
      <table>
        <tbody>
          <For each={rows()}>
            {(row) => {
              // Read once, so that the compiler makes no effect for it.
              const { id } = row;
              return (
                <tr class={isSelected(id) ? 'danger' : undefined}>
                  <td class="id" textContent={id} />
                  <td class="label">
                    <a onClick={() => setSelected(id)} textContent={row.label()} />
                  </td>
                  <td class="remove">
                    <a onClick={() => setRows(rows().filter((other) => other !== row))}>
                      <span class="icon" aria-hidden="true" />
                    </a>
                  </td>
                  <td class="rest" />
                </tr>
              );
            }}
          </For>
        </tbody>
      </table>
    );
  }
  const stop = render(Table, container);

  return {
    set: (items) => setRows(toRows(items)),
    append: (items) => setRows([...rows(), ...toRows(items)]),
    swap: (first, second) => setRows(swapped(rows(), first, second)),
    updateEveryTenth: (suffix) =>
      batch(() => {
        for (let index = 0; index < rows().length; index += 10) {
          rows()[index].setLabel((label) => label + suffix);
        }
      }),
    done() {},
    stop,
  };
}
