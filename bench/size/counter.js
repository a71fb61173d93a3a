import { Component, css, define, html, prop } from 'sconce';

class Counter extends Component({
  props: { count: prop.number({ default: 0 }) },
  styles: css`:host { display: inline-block }`,
}) {
  render() {
    return html`<button @click=${() => this.count++}>${this.$.count}</button>`;
  }
}
define('x-counter', Counter);
