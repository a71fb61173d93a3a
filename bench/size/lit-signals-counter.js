import { html, signal, SignalWatcher } from '@lit-labs/signals';
import { css, LitElement } from 'lit';

class Counter extends SignalWatcher(LitElement) {
  static styles = css`:host { display: inline-block }`;
  count = signal(0);

  render() {
    return html`<button @click=${() => this.count.set(this.count.get() + 1)}>${this.count}</button>`;
  }
}
customElements.define('x-counter', Counter);
