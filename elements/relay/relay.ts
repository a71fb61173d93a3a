import { Component, css, define, effect, nothing, prop, signal } from 'sconce';
import { Wire, type Wiring } from './wire.js';

/** Wires one element's event to another's property, attribute or event. Nothing is evaluated. */
export class SconceRelay extends Component({
  props: {
    /** A selector for the elements to listen to. */
    from: prop.string({ required: true }),
    /** The event to listen for, or several with spaces between them. */
    event: prop.string({ required: true }),
    /** A selector for the elements that get the value. */
    to: prop.string({ required: true }),
    /** The property to set. */
    property: prop.string(),
    /** The attribute to set. */
    attribute: prop.string(),
    /** The CustomEvent to dispatch, with the value as its detail. */
    dispatch: prop.string(),
    /** Where the value is: `detail`, a part such as `detail.id`, or a property of the source. */
    read: prop.string(),
    /** A fixed value, in place of the event's. */
    value: prop.string(),
    /** What the condition looks at, written as `read` is. Without a comparison, it must be truthy. */
    if: prop.string(),
    /** Acts only if the value, or what `if` names, is this text. */
    equals: prop.string(),
    /** Acts only if the value, or what `if` names, is not this text. */
    notEquals: prop.string(),
    /** Passes on the source's value at the start too, even if the user has not changed it. */
    initial: prop.boolean(),
    /** Whether a target that comes later gets the last value. By default it gets state, but no action. */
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
