import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { cache } from 'lit/directives/cache.js';
import { repeat } from 'lit/directives/repeat.js';
import type { SconceField } from 'sconce/elements/field';
import type { SconceSwitch } from 'sconce/elements/switch';
import { type Lamp, LAMPS, loadBadge, refit } from '../shared/lamps.js';

class LampApp extends LitElement {
  static properties = Object.fromEntries(
    ['lamps', 'owner', 'isLit', 'hasNotes', 'isShown', 'heard'].map((name) => [
      name,
      { state: true },
    ]),
  );
  lamps = LAMPS;
  owner = 'Wick';
  isLit = false;
  hasNotes = false;
  isShown = true;
  heard: string[] = [];

  // So that the page's styles reach it.
  createRenderRoot(): this {
    return this;
  }

  hear({ type, detail }: CustomEvent<number>): void {
    this.heard = [...this.heard, `${type} ${detail}`];
  }

  card(lamp: Lamp): TemplateResult {
    return html`
      <lamp-card name=${lamp.name} .maxWatts=${lamp.watts} ?lit=${this.isLit} .tags=${lamp.tags} .maker=${lamp.maker}
        @lowercase=${this.hear} @kebab-case=${this.hear} @camelCase=${this.hear} @CAPScase=${this.hear} @PascalCase=${this.hear}
      >${this.hasNotes ? html`<i>Of ${this.owner}</i>` : nothing}</lamp-card>
    `;
  }

  render(): TemplateResult {
    const cards = repeat(
      this.lamps,
      ({ name }) => name,
      (lamp) => this.card(lamp),
    );
    return html`
      <sconce-field label="Owner" .value=${this.owner} @input=${(event: Event) => (this.owner = (event.target as SconceField).value)}></sconce-field>
      <sconce-switch .checked=${this.isLit} @input=${(event: Event) => (this.isLit = (event.target as SconceSwitch).checked)}>Lit</sconce-switch>
      <output id="state">${this.owner}, ${this.isLit}</output>
      <div class="row">
        <button @click=${() => ((this.owner = 'Nobody'), (this.isLit = false))}>Clear</button>
        <button @click=${() => (this.lamps = this.lamps.map(refit))}>Refit</button>
        <button @click=${() => (this.lamps = this.lamps.toReversed())}>Reverse</button>
        <button @click=${() => (this.hasNotes = !this.hasNotes)}>Notes</button>
        <button @click=${() => (this.isShown = !this.isShown)}>Put away</button>
        <button @click=${loadBadge}>Load</button>
      </div>
      ${cache(this.isShown ? html`<div>${cards}</div>` : nothing)}
      <late-badge label="First" .maxWatts=${this.lamps[0].watts} .tags=${this.lamps[0].tags}></late-badge>
      <output id="heard">${this.heard.join(', ')}</output>
    `;
  }
}
customElements.define('lamp-app', LampApp);

document.getElementById('app')!.append(new LampApp());
