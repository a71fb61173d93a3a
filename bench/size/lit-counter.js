import { css, html, LitElement } from 'lit';

class Counter extends LitElement {
  static properties = { count: { type: Number } };
  static styles = css`:host { display: inline-block }`;

  constructor() {
    super();
    this.count = 0;
  }

  render() {
    return html`<button @click=${() => this.count++}>${this.count}</button>`;
  }
}
customElements.define('x-counter', Counter);
