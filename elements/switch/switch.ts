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
 * A form control that turns a setting on or off. Like a checkbox, it submits its `value` while it
 * is on. With `required`, the form cannot be submitted while the switch is off.
 *
 * @slot - The label of the switch.
 * @csspart track - The track, which is the native checkbox.
 * @csspart thumb - The knob that slides along the track.
 * @cssprop [--sconce-accent=light-dark(#9c4f10, #f2b04e)] - The colour of the focus ring, and of
 * the track while the switch is on.
 * @cssprop [--sconce-surface=light-dark(#fff, #211e1b)] - The colour of the track while the switch
 * is off, and of the thumb while it is on.
 * @cssprop [--sconce-muted=light-dark(#6b6258, #b1a79a)] - The colour of the thumb and the track's
 * border while the switch is off.
 * @cssprop [--sconce-danger=light-dark(#b3261e, #ff9a8f)] - The colour of the track's border while
 * the switch shows an error.
 * @cssstate checked - The switch is on.
 * @cssstate user-invalid - The switch is invalid, as when it is required and off, and the user has
 * toggled it or has tried to submit the form.
 * @see docs/elements/switch.md#in-a-form
 */
export class SconceSwitch extends FormControl({
  props: {
    /**
     * Whether the switch is on. The attribute says whether the switch starts on, and a form reset
     * restores that state.
     */
    checked: prop.boolean(),
    /** The text that the form submits while the switch is on. */
    value: prop.string({ default: 'on', reflect: true }),
  },
  styles: [theme, switchStyles],
}) {
  #clicks = new Clicks(this);
  #hasConnected = false;

  /** Whether the switch has the `checked` attribute. A form reset restores this state. */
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

  /** Toggles the switch, as a user's click does. */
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
