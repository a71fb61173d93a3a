const template = document.createElement('template');
template.innerHTML = `
  <tr>
    <td class="id"> </td>
    <td class="label">
      <a> </a>
    </td>
    <td class="remove">
      <a>
        <span class="icon" aria-hidden="true"></span>
      </a>
    </td>
    <td class="rest"></td>
  </tr>
`;
const emptyRow = template.content.firstElementChild;

export function start(container) {
  const body = container.appendChild(document.createElement('table')).createTBody();
  let rows = [];
  let selected;

  body.addEventListener('click', ({ target }) => {
    const row = target.closest('tr');
    if (target.closest('.remove')) {
      rows.splice(rows.indexOf(row), 1);
      row.remove();
    } else {
      selected?.classList.remove('danger');
      selected = row;
      row.className = 'danger';
    }
  });

  const labelOf = (row) => row.firstElementChild.nextElementSibling.firstElementChild.firstChild;
  function append(items) {
    for (const { id, label } of items) {
      const row = emptyRow.cloneNode(true);
      row.firstElementChild.firstChild.data = id;
      labelOf(row).data = label;
      rows.push(body.appendChild(row));
    }
  }

  return {
    append,
    set(items) {
      body.textContent = '';
      rows = [];
      append(items);
    },
    updateEveryTenth(suffix) {
      for (let index = 0; index < rows.length; index += 10) {
        labelOf(rows[index]).data += suffix;
      }
    },
    swap(first, second) {
      const after = rows[second].nextSibling;
      body.insertBefore(rows[second], rows[first]);
      body.insertBefore(rows[first], after);
      [rows[first], rows[second]] = [rows[second], rows[first]];
    },
    done() {},
  };
}
