import { bind, Component, define, event, html, styles, type TemplateResult } from 'sconce';
import { lampDimmerStyles } from './lamp-dimmer.styles.js';
import { lightProps, toneColors, tones, type Tone } from './light.js';

/** Controls for a light. Like a native input, it emits only for what the user does. */
export class LampDimmer extends Component({
  props: lightProps,
  events: { 'level-change': event<number>(), 'tone-change': event<Tone>() },
  styles: lampDimmerStyles,
}) {
  render(): TemplateResult {
    const { level, tone, off } = this.$;
    return html`
      <fieldset ?disabled=${off}>
        <div class="heading">
          <label for="level">Brightness</label>
          <span class="reading">${() => (this.off ? 'Off' : `${this.level}%`)}</span>
        </div>
        <input
          id="level"
          type="range"
          min="5"
          max="100"
          step="5"
          ${bind(level)}
          @input=${() => this.emit('level-change', this.level)}
        />
        <div
          role="radiogroup"
          aria-label="Tone"
          @change=${() => this.emit('tone-change', this.tone)}
        >
          ${tones.map(
            (name) => html`
              <label ${styles({ '--tone': toneColors[name] })}>
                <input type="radio" name="tone" value=${name} ${bind(tone)} />
                ${name}
              </label>
            `,
          )}
        </div>
      </fieldset>
    `;
  }
}

define('lamp-dimmer', LampDimmer);

declare global {
  interface HTMLElementTagNameMap {
    'lamp-dimmer': LampDimmer;
  }
}
