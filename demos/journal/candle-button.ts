import { Component, css, html, prop } from 'sconce';

export default class CandleButton extends Component({
  props: { count: prop.number({ default: 0 }) },
  styles: css`
    button { padding: 0.5rem 1rem; border: 1px solid var(--accent); border-radius: 2rem; background: var(--glow); color: inherit; font: inherit; cursor: pointer; }
  `,
}) {
  render(): unknown {
    return html`<button @click=${() => this.count++}>Light a candle · ${this.$.count}</button>`;
  }
}
