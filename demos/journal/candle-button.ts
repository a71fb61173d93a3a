import { Component, css, html, prop } from 'sconce';

/** Counts the clicks on its children, which show even before its code has come. */
export default class CandleButton extends Component({
  props: { count: prop.number({ default: 0 }) },
  styles: css`span { margin-inline-start: 0.75rem; color: var(--muted) }`,
}) {
  render(): unknown {
    return html`<slot @click=${() => this.count++}></slot><span role="status">${this.$.count} burning</span>`;
  }
}
