import {
  attributes,
  bind,
  define,
  html,
  type Modifier,
  on,
  onCleanup,
  prop,
  type TemplateResult,
} from 'sconce';
import { FormControl } from 'sconce/forms';
import { hearFirst, listenAt } from '../hear-first.js';
import { servedAria } from '../host-aria.js';
import { showState } from '../show-state.js';
import { theme } from '../theme.js';
import { Clicks } from './clicks.js';
import { switchStyles } from './switch.styles.js';

listenAt(globalThis.window, 'click');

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
    value: prop.string({ default: 'on', reflect: true }),
  },
  styles: [theme, switchStyles],
}) {
  #clicks = new Clicks(this);
  #hasConnected = false;

  /** The `checked` attribute, which a reset restores. */
  get defaultChecked(): boolean {
    return this.hasAttribute('checked');
  }

  set defaultChecked(isOn: boolean) {
    if (isOn) {
      this.setAttribute('checked', '');
    } else {
      this.removeAttribute('checked');
    }
  }

  /** Toggles it, as a user's click does. */
  override click(): void {
    if (!this.isConnected) {
      hearFirst(this, 'click', this.#clicks.begin);
    }
    super.click();
    this.#clicks.finish();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#hasConnected = true;
    hearFirst(this, 'click', this.#clicks.begin);
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    text: string | null,
  ): void {
    super.attributeChangedCallback(name, before, text);
    // On a checkbox the two are one, even after the property has been set.
    if (
      name === 'value' &&
      (this.#hasConnected || before !== null) &&
      this.value !== (text ?? 'on')
    ) {
      this.$.value.set(text ?? undefined!);
    }
  }

  host(): Modifier {
    const clicks = this.#clicks;
    return on('click', (event) => (clicks.heard = event), { capture: true });
  }

  connected(): void {
    const clicks = this.#clicks;
    const noteArrival = (event: Event): unknown => (clicks.reached = event);
    showState(this, 'checked', this.$.checked);
    this.addEventListener('click', noteArrival, true);
    onCleanup(() => this.removeEventListener('click', noteArrival, true));
  }

  render(): TemplateResult {
    // Without a name, WebKit restores the state of the page's own nameless checkbox into the input.
    return html`
      <label>
        <span>
          <input part="track" type="checkbox" name="sconce-control" role="switch" ?disabled=${() => this.isDisabled} ${attributes({ 'aria-label': servedAria(this, [])['aria-label'] })} ${bind(this.$.checked)} @input=${this.#clicks.passInputOn} />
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
