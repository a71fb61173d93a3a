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
