import {
  Component,
  css,
  define,
  effect,
  event,
  settled,
  html,
  type Modifier,
  prop,
  provide,
  type TemplateResult,
} from 'sconce';
import { hostAria } from '../host-aria.js';
import { isRightToLeft } from '../shown-tree.js';
import { theme } from '../theme.js';
import { type Member, TabGroup, tabGroup } from './tab-group.js';
// Defined first, so that the children of those in the page have their props by then.
import './tab.js';
import './tab-panel.js';

/**
 * Shows one of several panels at a time, under a row of tabs. Its children are `<sconce-tab>` and
 * `<sconce-tab-panel>` elements.
 *
 * @slot - The tabs and the panels, in any order.
 * @csspart list - The row of tabs.
 * @csspart panels - The box around the panels.
 * @cssprop [--sconce-line=light-dark(#ddd6cc, #453e36)] - The colour of the line between the tabs
 * and the panels.
 * @see docs/elements/tabs.md#selecting-a-tab
 */
export class SconceTabs extends Component({
  props: {
    /** The name of the selected tab. While no tab has this name, the first tab is selected. */
    value: prop.string(),
    /** The accessible name of the row of tabs. */
    label: prop.string(),
    /** Puts the tabs beside the panels. */
    vertical: prop.boolean({ reflect: true }),
    /**
     * Makes the arrow keys, Home and End only move the focus. Enter or Space then selects the tab.
     */
    manual: prop.boolean(),
  },
  events: {
    /** The user has selected another tab. `detail` is the tab's name. */
    'tab-change': event<string>(),
  },
  styles: [
    theme,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 1em;
      }
      :host([vertical]) {
        flex-direction: row;
      }
      [role='tablist'] {
        display: flex;
        flex: none;
        overflow-x: auto;
        border-block-end: 1px solid var(--_line);
        scrollbar-width: thin;
      }
      :host([vertical]) [role='tablist'] {
        flex-direction: column;
        border-block-end: 0;
        border-inline-end: 1px solid var(--_line);
      }
      [part='panels'] {
        flex: 1;
        min-width: 0;
      }
    `,
  ],
}) {
  #group = new TabGroup(this.$.value, this.$.vertical);

  host(): Modifier {
    return provide(tabGroup, this.#group);
  }

  connected(): () => void {
    const observer = new MutationObserver(() => read());
    const read = (): void => {
      this.#group.read(this);
      for (const member of this.children) {
        // A morph removes the ids that the group gave.
        const attributeFilter = member.localName === 'sconce-tab' ? ['hidden', 'id'] : ['id'];
        observer.observe(member, { attributeFilter });
      }
    };
    observer.observe(this, { childList: true });
    read();
    if (this.assignedSlot === undefined) {
      // In happy-dom, events do not pass through slots.
      this.addEventListener('click', this.#onClick);
      this.addEventListener('keydown', this.#onKey);
    }
    effect(() => {
      const tab = this.#group.tabs.find((each) => this.#group.isSelected('tabs', each));
      void settled().then(() => tab && this.#reveal(tab));
    });
    return () => observer.disconnect();
  }

  /** Not `scrollIntoView`, which would scroll the page too. */
  #reveal(tab: Element): void {
    const list = this.shadowRoot!.querySelector('[role=tablist]')!;
    const [outer, inner] = [list, tab].map((each) => each.getBoundingClientRect());
    list.scrollLeft +=
      Math.min(0, inner.left - outer.left) || Math.max(0, inner.right - outer.right);
  }

  #tabOf({ target }: Event): Member | undefined {
    return this.#group.enabledTabs().find((tab) => tab.contains(target as Node));
  }

  #select(tab: Member | undefined): void {
    if (tab !== undefined && !this.#group.isSelected('tabs', tab)) {
      this.value = this.#group.keyOf('tabs', tab);
      this.emit('tab-change', this.value);
    }
  }

  /** The enabled tab that each key leads to. `from` itself may be disabled: a click focuses it. */
  #destinations(from: Member): Record<string, Member | undefined> {
    const { tabs } = this.#group;
    const enabled = this.#group.enabledTabs();
    const at = tabs.indexOf(from);
    const others = [...tabs.slice(at + 1), ...tabs.slice(0, at)].filter((tab) =>
      enabled.includes(tab),
    );
    const own = enabled.includes(from) ? from : undefined;
    const sideways = isRightToLeft(this)
      ? ['ArrowRight', 'ArrowLeft']
      : ['ArrowLeft', 'ArrowRight'];
    const [back, on] = this.vertical ? ['ArrowUp', 'ArrowDown'] : sideways;
    return {
      [back]: others.at(-1),
      [on]: others[0],
      Home: enabled[0],
      End: enabled.at(-1),
      Enter: own,
      ' ': own,
    };
  }

  #onClick = (heard: Event): void => this.#select(this.#tabOf(heard));

  #onKey = (heard: KeyboardEvent): void => {
    const from = heard.target as Member;
    const destinations = this.#destinations(from);
    const hasModifier = heard.altKey || heard.ctrlKey || heard.metaKey;
    if (!(heard.key in destinations) || !this.#group.tabs.includes(from) || hasModifier) {
      return;
    }
    heard.preventDefault();
    const isPress = heard.key === 'Enter' || heard.key === ' ';
    const tab = destinations[heard.key];
    tab?.focus();
    if (isPress || !this.manual) {
      this.#select(tab);
    }
  };

  render(): TemplateResult {
    return html`
      <div part="list" role="tablist" aria-label=${this.$.label} ${hostAria(this)}
        aria-orientation=${() => (this.vertical ? 'vertical' : undefined)}
        @click=${this.#onClick} @keydown=${this.#onKey}>
        <slot name="tab"></slot>
      </div>
      <div part="panels"><slot></slot></div>
    `;
  }
}
define('sconce-tabs', SconceTabs);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-tabs': SconceTabs;
  }
}
