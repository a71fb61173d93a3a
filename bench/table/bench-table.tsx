import { Component, h, Prop, State } from '@stencil/core';

@Component({ tag: 'bench-table' })
export class Table {
  @Prop({ mutable: true }) rows: { id: number; label: string }[] = [];
  @State() selected: number;

  private removeRow(id: number): void {
    this.rows = this.rows.filter((other) => other.id !== id);
  }

  render(): unknown {
    return (
      <table>
        <tbody>
          {this.rows.map(({ id, label }) => (
            <tr key={id} class={{ danger: id === this.selected }}>
              <td class="id">{id}</td>
              <td class="label">
                <a onClick={() => (this.selected = id)}>{label}</a>
              </td>
              <td class="remove">
                <a onClick={() => this.removeRow(id)}>
                  <span class="icon" aria-hidden="true"></span>
                </a>
              </td>
              <td class="rest"></td>
            </tr>
          ))}
        </tbody>
      </table>
    );
  }
}
