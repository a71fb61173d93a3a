import { Component, css, define, effect, nothing, prop, signal } from 'sconce';
import { Wire, type Wiring } from './wire.js';

/**
 * Connects elements without a script. A relay listens for an event of one element, and sets a
 * property or an attribute of another element, or dispatches an event on it. It evaluates no code.
 *
 * @see docs/elements/relay.md#passing-a-value
 */
export class SconceRelay extends Component({
  props: {
    /**
     * A selector for the sources, which the relay listens to. It may match many elements in the
     * relay's own document or shadow root.
     */
    from: prop.string({ required: true }),
    /** The name of the event to listen for, or several names with spaces between them. */
    event: prop.string({ required: true }),
    /**
     * A selector for the targets, which get the value. It may match many elements in the relay's
     * own document or shadow root.
     */
    to: prop.string({ required: true }),
    /**
     * The property to set on each target. Give exactly one of `property`, `attribute` and
     * `dispatch`.
     */
    property: prop.string(),
    /**
     * The attribute to set on each target. Give exactly one of `property`, `attribute` and
     * `dispatch`.
     */
    attribute: prop.string(),
    /**
     * The name of a `CustomEvent` to dispatch on each target, with the value as its `detail`. Give
     * exactly one of `property`, `attribute` and `dispatch`.
     */
    dispatch: prop.string(),
    /**
     * Where the value comes from: `detail`, a part of it such as `detail.id`, a property of the
     * source such as `dataset.id`, or the name of a form's control.
     */
    read: prop.string(),
    /** A fixed value to pass on, in place of the value that is read. */
    value: prop.string(),
    /**
     * What the condition tests, written in the same way as `read`. Without `equals` or
     * `not-equals`, the relay acts only if this is truthy.
     */
    if: prop.string(),
    /** Makes the relay act only if the value, or what `if` names, is this text. */
    equals: prop.string(),
    /** Makes the relay act only if the value, or what `if` names, is not this text. */
    notEquals: prop.string(),
    /**
     * Also passes on the source's value when the relay starts, even if the user has not changed
     * that value.
     */
    initial: prop.boolean(),
    /**
     * Whether a target that is added after the event gets the last value. With `auto`, it gets
     * state, such as a field's text, but no action, such as a click.
     */
    replay: prop.oneOf(['auto', 'always', 'never'], { default: 'auto' }),
  },
  styles: css`
    :host {
      display: none;
    }
  `,
}) {
  #root = signal<Document | ShadowRoot | undefined>(undefined);

  override connectedCallback(): void {
    // A move does not run `connected` again, and may be to another tree.
    this.#root.set(this.getRootNode() as Document | ShadowRoot);
    super.connectedCallback();
  }

  connected(): void {
    effect(() => {
      const values = Object.entries(this.$).map(([name, setting]) => [name, setting.get()]);
      const wiring = Object.fromEntries(values) as Wiring;
      const wire = new Wire(this, this.#root.get()!, wiring);
      return () => wire.stop();
    });
  }

  render(): typeof nothing {
    return nothing;
  }
}
define('sconce-relay', SconceRelay);

declare global {
  interface HTMLElementTagNameMap {
    'sconce-relay': SconceRelay;
  }
}
