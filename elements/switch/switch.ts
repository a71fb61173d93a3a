import { bind, define, flush, html, type Modifier, on, prop, type TemplateResult } from 'sconce';
import { FormControl } from 'sconce/forms';
import { closest } from '../selectors.js';
import { showState } from '../show-state.js';
import { theme } from '../theme.js';
import { switchStyles } from './switch.styles.js';

/** A click on the text is followed by one on the input, and the page should hear only one. */
function keepFirstClickInside(event: Event): void {
  if ((event.target as Element).localName !== 'input' && !closest(event.target!, 'a, button')) {
    event.stopPropagation();
  }
}

/**
 * An on and off form control. As a checkbox does, it submits its `value` while it is on.
 *
 * @slot - Its label.
 * @csspart track - The input.
 * @csspart thumb - What slides.
 * @cssprop --sconce-accent - Focus, and what is on or chosen.
 * @cssprop --sconce-surface - Its background.
 * @cssprop --sconce-muted - Hints and borders.
 * @cssprop --sconce-danger - Errors.
 * @cssstate checked - It is on.
 * @cssstate user-invalid - It is required and off, and the user has had their turn.
 */
export class SconceSwitch extends FormControl({
  props: {
    /** Whether it is on. The attribute is what a reset restores. */
    checked: prop.boolean(),
    /** What it submits while it is on. */
    value: prop.string({ default: 'on' }),
  },
  styles: [theme, switchStyles],
}) {
  /** A label in the page, or `click()`, clicks the host and not the input. */
  #passClickOn = (event: Event): void => {
    if (event.composedPath()[0] === this && !event.defaultPrevented) {
      // The input must first show what a script has just set.
      flush();
      const input = this.shadowRoot!.querySelector('input')!;
      input.addEventListener('click', (echo) => echo.stopPropagation(), { once: true });
      input.click();
    }
  };

  host(): Modifier {
    return on('click', this.#passClickOn);
  }

  connected(): void {
    showState(this, 'checked', this.$.checked);
  }

  render(): TemplateResult {
    // Without a name, WebKit restores the state of the page's own nameless checkbox into the input.
    return html`
      <label @click=${keepFirstClickInside}>
        <span>
          <input part="track" type="checkbox" name="sconce-control" role="switch" ?disabled=${() => this.isDisabled} ${bind(this.$.checked)} />
          <i part="thumb"></i>
        </span>
        <slot></slot>
      </label>
    `;
  }
}
define('sconce-switch', SconceSwitch);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-switch': SconceSwitch;
  }
}
