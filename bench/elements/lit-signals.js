import { signal, SignalWatcher, watch } from '@lit-labs/signals';
import { css, html, LitElement } from 'lit';

class Item extends SignalWatcher(LitElement) {
  static styles = css`:host { display: block } span { color: teal }`;
  #label = signal('');
  #count = signal(0);

  set label(label) {
    this.#label.set(label);
  }

  get count() {
    return this.#count.get();
  }

  set count(count) {
    this.#count.set(count);
  }

  add() {
    this.count++;
  }

  render() {
    return html`<span>${watch(this.#label)}</span><button @click=${this.add}>${watch(this.#count)}</button>`;
  }
}
customElements.define('bench-item', Item);

export const done = (element) => element.updateComplete;
