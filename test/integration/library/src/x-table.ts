import { Component, define, each, event, html, prop } from 'sconce';

export interface Row {
  id: number;
  name: string;
}

/** A table whose rows come from a property. */
export class XTable extends Component({
  props: {
    rows: prop.value<Row[]>({ required: true }),
    /** Gives the text of a row. */
    format: prop.value<(row: Row) => string>({ default: (row) => row.name }),
  },
  events: { 'row-select': event<Row>() },
}) {
  render() {
    return html`<table>
      <tbody>
        ${each(
          this.$.rows,
          (row) => row.id,
          (row) =>
            html`<tr @click=${() => this.emit('row-select', row)}>
              <td>${() => this.format(row)}</td>
            </tr>`,
        )}
      </tbody>
    </table>`;
  }
}
define('x-table', XTable);
