import { Component, css, define, html, prop, styles, type TemplateResult } from 'sconce';
import { paths } from '../paths.js';

const hueOf = (name: string): number =>
  [...name].reduce((hue, letter) => (hue * 31 + letter.codePointAt(0)!) % 360, 0);

/** Someone's picture, or else their initial. It always stands beside their name, so it has no text of its own. */
export class ConduitAvatar extends Component({
  props: { username: prop.string({ default: '' }), image: prop.string() },
  styles: css`
    :host {
      display: block;
      flex: none;
      width: var(--size, 2.25rem);
      height: var(--size, 2.25rem);
    }
    img,
    span {
      display: grid;
      place-items: center;
      width: 100%;
      height: 100%;
      border-radius: 50%;
      object-fit: cover;
    }
    span {
      background: light-dark(oklch(0.9 0.06 var(--hue)), oklch(0.36 0.07 var(--hue)));
      color: light-dark(oklch(0.33 0.08 var(--hue)), oklch(0.93 0.05 var(--hue)));
      font: 600 calc(var(--size, 2.25rem) * 0.45) / 1 var(--serif);
      text-transform: uppercase;
    }
  `,
}) {
  render(): TemplateResult {
    const { username, image } = this;
    return image
      ? html`<img src=${paths.image(image)} alt="" loading="lazy" referrerpolicy="no-referrer" />`
      : html`<span aria-hidden="true" ${styles({ '--hue': hueOf(username) })}>${[...username][0]}</span>`;
  }
}
define('conduit-avatar', ConduitAvatar);

declare global {
  interface HTMLElementTagNameMap {
    'conduit-avatar': ConduitAvatar;
  }
}
