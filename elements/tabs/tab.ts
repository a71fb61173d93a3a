import {
  attributes,
  Component,
  computed,
  css,
  define,
  html,
  type Modifier,
  prop,
  type TemplateResult,
} from 'sconce';
import { showState } from '../show-state.js';
import { theme } from '../theme.js';
import { tabGroup } from './tab-group.js';

/**
 * One tab in a `<sconce-tabs>`. Selecting the tab shows the panel that has the same `name`.
 *
 * @slot - The text of the tab.
 * @csspart tab - The box around the text.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring, and of
 * the line that marks the selected tab.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the text while the tab is
 * not selected.
 * @cssprop [--sconce-radius=0.5rem] - The corner radius of the focus ring.
 * @cssstate selected - The tab is selected, so its panel is showing.
 * @see docs/elements/tabs.md#selecting-a-tab
 */
export class SconceTab extends Component({
  props: {
    /**
     * Pairs the tab with the panel that has this name. Tabs and panels without names pair by their
     * order.
     */
    name: prop.string(),
    /** Stops the user from selecting the tab. The arrow keys skip it. */
    disabled: prop.boolean({ reflect: true }),
  },
  styles: [
    theme,
    css`
      :host {
        display: block;
        flex: none;
        color: var(--_muted);
        cursor: pointer;
      }
      :host(:focus-visible) {
        border-radius: var(--_radius);
        outline: 2px solid var(--_accent);
        outline-offset: -2px !important;
      }
      :host(:hover),
      :host([aria-selected='true']) {
        color: inherit;
      }
      :host([disabled]) {
        color: var(--_muted);
        opacity: 0.55;
        cursor: not-allowed;
      }
      div {
        position: relative;
        padding: 0.625em 1em;
      }
      :host([aria-selected='true']) div::before {
        content: '';
        position: absolute;
        inset: auto 0 0;
        border: 1.5px solid var(--_accent);
      }
      :host([aria-selected='true']) .vertical::before {
        inset-block: 0;
        inset-inline: auto 0;
      }
    `,
  ],
}) {
  #group = this.inject(tabGroup);
  #isSelected = computed(() => this.#group.get()?.isSelected('tabs', this) ?? false);

  host(): Modifier {
    return attributes({
      slot: 'tab',
      role: 'tab',
      tabindex: () => (this.#isSelected.get() ? 0 : -1),
      'aria-selected': this.#isSelected,
      'aria-disabled': () => this.disabled || null,
      'aria-controls': () => this.#group.get()?.partnerOf('tabs', this),
    });
  }

  connected(): void {
    showState(this, 'selected', this.#isSelected);
  }

  render(): TemplateResult {
    const kind = (): string | undefined =>
      this.#group.get()?.isVertical.get() ? 'vertical' : undefined;
    return html`<div part="tab" class=${kind}><slot></slot></div>`;
  }
}
define('sconce-tab', SconceTab);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-tab': SconceTab;
  }
}
