import { define, html, prop, signal } from 'sconce';
import { FormControl } from 'sconce/forms';

/** A form control whose value is an array, and which has a rule of its own. */
export class TagPicker extends FormControl({
  props: { value: prop.json<string[]>({ default: [] }) },
}) {
  readonly limit = signal(2);

  override validate() {
    return this.value.length > this.limit.get() ? 'Too many.' : undefined;
  }

  #add() {
    this.value = [...this.value, `tag ${this.value.length + 1}`];
    this.notifyChange();
  }

  render() {
    return html`<button @click=${() => this.#add()}>Add</button>`;
  }
}
define('tag-picker', TagPicker);
