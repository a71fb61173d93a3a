import { Component, define, event, html, styles, type TemplateResult, type Modifier } from 'sconce';
import { lightProps, toneColors } from './light.js';
import { wallLampStyles } from './wall-lamp.styles.js';

/** A lamp on a wall. Pulling its cord switches it, and emits `off-change`. */
export class WallLamp extends Component({
  props: lightProps,
  events: { 'off-change': event<boolean>() },
  styles: wallLampStyles,
}) {
  #pullCord = (): void => {
    this.off = !this.off;
    this.emit('off-change', this.off);
  };

  host(): Modifier[] {
    return [
      styles({
        '--brightness': () => (this.off ? 0 : this.level / 100),
        '--tone': () => toneColors[this.tone],
      }),
    ];
  }

  render(): TemplateResult {
    return html`
      <div class="light"><div class="beam"></div></div>
      <div class="plate"></div>
      <div class="bowl"></div>
      <button
        role="switch"
        aria-label="Lamp cord"
        aria-checked=${() => !this.off}
        @click=${this.#pullCord}
      ></button>
    `;
  }
}

define('wall-lamp', WallLamp);

declare global {
  interface HTMLElementTagNameMap {
    'wall-lamp': WallLamp;
  }
}
