import { Component, css, define, html, prop, settled } from 'sconce';

export class Item extends Component({
  props: { label: prop.string(), count: prop.number({ default: 0 }) },
  styles: css`:host { display: block } span { color: teal }`,
}) {
  add() {
    this.count++;
  }

  render() {
    return html`<span>${this.$.label}</span><button @click=${this.add}>${this.$.count}</button>`;
  }
}
define('bench-item', Item);

export const done = settled;
