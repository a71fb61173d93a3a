import { Component, css, define, event, html, prop } from 'sconce';

/** A button that counts its clicks. */
export class ClickCounter extends Component({
  props: {
    /** How often it has been clicked. */
    count: prop.number({ default: 0 }),
    label: prop.string({ default: 'Count' }),
  },
  events: { 'count-change': event<number>() },
  styles: css`
    button {
      padding: 0.75em 1.75em;
      border: 2px solid var(--accent, currentColor);
      border-radius: 2em;
      background: none;
      color: inherit;
      font: inherit;
      font-variant-numeric: tabular-nums;
      cursor: pointer;
    }
  `,
}) {
  #add = () => this.emit('count-change', ++this.count);

  render() {
    return html`<button @click=${this.#add}>${this.$.label}: ${this.$.count}</button>`;
  }
}
define('click-counter', ClickCounter);

declare global {
  interface HTMLElementTagNameMap {
    'click-counter': ClickCounter;
  }
}
