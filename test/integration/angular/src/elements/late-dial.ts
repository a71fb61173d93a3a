import { html, prop } from 'sconce';
import { FormControl } from 'sconce/forms';

export default class LateDial extends FormControl({
  props: { value: prop.number({ default: 0 }), stepSize: prop.number({ default: 1 }) },
}) {
  override validate() {
    return this.value < 10 ? 'Too low.' : undefined;
  }

  #turn() {
    this.value += this.stepSize;
    this.notifyChange();
  }

  render() {
    return html`<button @click=${() => this.#turn()}>Dial at ${this.$.value}</button>`;
  }
}
