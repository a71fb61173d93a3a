import { Component, css, define, hasSlot, html, prop, when } from 'sconce';

/**
 * A box with a heading.
 *
 * @summary Groups related content.
 * @slot - Its content.
 * @slot footer - What stands below the content.
 */
export class XCard extends Component({
  props: {
    heading: prop.string({ default: '' }),
    /** How much it stands out. */
    tone: prop.oneOf(['plain', 'loud'], { default: 'plain', reflect: true }),
  },
  styles: css`
    :host {
      display: block;
    }
    h2 {
      color: rgb(156, 79, 16);
    }
  `,
}) {
  #hasFooter = hasSlot(this, 'footer');

  render() {
    return html`<h2>${this.$.heading}</h2>
      <slot></slot>
      ${when(this.#hasFooter, () => html`<footer><slot name="footer"></slot></footer>`)}`;
  }
}
define('x-card', XCard);
