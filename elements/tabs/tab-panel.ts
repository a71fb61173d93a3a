import {
  attributes,
  Component,
  css,
  define,
  html,
  type Modifier,
  prop,
  type TemplateResult,
} from 'sconce';
import { theme } from '../theme.js';
import { tabGroup } from './tab-group.js';

/**
 * What one tab of a `<sconce-tabs>` shows.
 *
 * @slot - Its content.
 */
export class SconceTabPanel extends Component({
  props: {
    /** Pairs it with the tab of that name. */
    name: prop.string(),
  },
  styles: [
    theme,
    css`
      :host {
        display: block;
      }
      :host(:focus-visible) {
        outline: 2px solid var(--_accent);
        outline-offset: 2px;
      }
    `,
  ],
}) {
  #group = this.inject(tabGroup);

  host(): Modifier {
    return attributes({
      role: 'tabpanel',
      tabindex: 0,
      hidden: () => !this.#group.get()?.isSelected('panels', this),
      'aria-labelledby': () => this.#group.get()?.partnerOf('panels', this),
    });
  }

  render(): TemplateResult {
    return html`<slot></slot>`;
  }
}
define('sconce-tab-panel', SconceTabPanel);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-tab-panel': SconceTabPanel;
  }
}
