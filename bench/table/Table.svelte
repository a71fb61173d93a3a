<script module>
  class Row {
    constructor({ id, label }) {
      this.id = id;
      this.label = $state.raw(label);
    }
  }
</script>

<script>
  import { swapped } from './swapped.js';

  let rows = $state.raw([]);
  let selected = $state.raw(0);

  const toRows = (items) => items.map((item) => new Row(item));

  export function set(items) {
    rows = toRows(items);
  }

  export function append(items) {
    rows = [...rows, ...toRows(items)];
  }

  export function swap(first, second) {
    rows = swapped(rows, first, second);
  }

  export function updateEveryTenth(suffix) {
    for (let index = 0; index < rows.length; index += 10) {
      rows[index].label += suffix;
    }
  }

  function remove(row) {
    rows = rows.filter((other) => other !== row);
  }
</script>

<table>
  <tbody>
    {#each rows as row (row)}
      <tr class:danger={row.id === selected}>
        <td class="id">{row.id}</td>
        <td class="label">
          <a onclick={() => (selected = row.id)}>{row.label}</a>
        </td>
        <td class="remove">
          <a onclick={() => remove(row)}>
            <span class="icon" aria-hidden="true"></span>
          </a>
        </td>
        <td class="rest"></td>
      </tr>
    {/each}
  </tbody>
</table>
