import {
  attributes,
  Component,
  css,
  define,
  html,
  type Modifier,
  prop,
  signal,
  type TemplateResult,
} from 'sconce';
import { theme } from '../theme.js';
import { tabGroup } from './tab-group.js';

/**
 * The content of one tab in a `<sconce-tabs>`. The panel shows while its tab is selected.
 *
 * @slot - The content of the panel.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring.
 * @see docs/elements/tabs.md#selecting-a-tab
 */
export class SconceTabPanel extends Component({
  props: {
    /** Pairs the panel with the tab that has this name. */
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
  #labelChanges = signal(0);

  connected(): () => void {
    const observer = new MutationObserver(() =>
      this.#labelChanges.set(this.#labelChanges.peek() + 1),
    );
    observer.observe(this, { attributeFilter: ['aria-label'] });
    return () => observer.disconnect();
  }

  /** Its tab names it, unless the page does. */
  #labelledBy = (): string | null | undefined => {
    this.#labelChanges.get();
    return this.getAttribute('aria-label') ? null : this.#group.get()?.partnerOf('panels', this);
  };

  host(): Modifier {
    // A copy of a panel brings along the id that was made up for its tab.
    const hasOwnIds = !/^(sconce-tab-\d+)?$/.test(this.getAttribute('aria-labelledby') ?? '');
    return attributes({
      role: 'tabpanel',
      tabindex: 0,
      hidden: () => !this.#group.get()?.isSelected('panels', this),
      'aria-labelledby': hasOwnIds ? undefined : this.#labelledBy,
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
