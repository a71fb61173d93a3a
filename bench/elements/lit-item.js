import { css, html, LitElement } from 'lit';

export class Item extends LitElement {
  static properties = { label: {}, count: { type: Number } };
  static styles = css`:host { display: block } span { color: teal }`;

  add() {
    this.count++;
  }

  render() {
    return html`<span>${this.label}</span><button @click=${this.add}>${this.count}</button>`;
  }
}
