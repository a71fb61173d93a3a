import { css, define, event, html, prop } from 'sconce';
import { FormControl } from 'sconce/forms';

/**
 * A lamp that can be lit.
 *
 * @summary Lights a room.
 * @slot - What it is called.
 * @slot label - What stands below it.
 * @csspart label - The text below it.
 * @cssprop [--lamp-glow=gold] - Its colour.
 */
export class WallLamp extends FormControl({
  props: {
    /** The colour of its light. */
    tone: prop.oneOf(['warm', 'cold'], { default: 'cold' }),
    room: prop.oneOf(['hall', 'attic', 'cellar', 'porch', "cook's", 'a | b']),
    /** @summary A short note. */
    label: prop.string(),
    /** How bright it can be. */
    maxWatts: prop.number(),
    /** @deprecated Use a dimmer. */
    dimmed: prop.boolean(),
    bulbs: prop.json<string[]>({ default: [] }),
    fitted: prop.custom({ parse: (text) => new Date(text) }),
    checkedOn: prop.value<Date>(),
    format: prop.value<(watts: number) => string>(),
  },
  events: {
    /** It has been lit. */
    'lamp-lit': event<number>(),
  },
  styles: css`
    output {
      color: var(--lamp-glow, gold);
    }
  `,
}) {
  render() {
    const { tone, room, label, maxWatts, dimmed, fitted, checkedOn } = this;
    const years = [fitted?.getFullYear(), checkedOn?.getFullYear()];
    return html`<button @click=${() => this.emit('lamp-lit', 7)}><slot></slot></button>
      <output>${[tone, room, label, maxWatts, dimmed, ...years].join('/')}</output>
      <p part="label"><slot name="label"></slot></p>`;
  }
}
define('wall-lamp', WallLamp);
