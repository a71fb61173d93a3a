import { css, html, LitElement } from 'lit';

class Item extends LitElement {
  static properties = { label: {}, count: { type: Number } };
  static styles = css`:host { display: block } span { color: teal }`;

  add() {
    this.count++;
  }

  render() {
    return html`<span>${this.label}</span><button @click=${this.add}>${this.count}</button>`;
  }
}
customElements.define('bench-item', Item);

export const done = (element) => element.updateComplete;
