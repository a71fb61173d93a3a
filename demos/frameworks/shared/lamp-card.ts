import { Component, css, define, event, html, prop, type TemplateResult } from 'sconce';

/**
 * A lamp, with a prop of every kind and an event in every letter case.
 *
 * @slot - A note.
 */
export class LampCard extends Component({
  props: {
    name: prop.string({ required: true }),
    maxWatts: prop.number({ default: 0 }),
    lit: prop.boolean(),
    tags: prop.value<string[]>({ default: [] }),
    maker: prop.value<{ town: string }>(),
    /** How often it has been rung. No app sets it, so it shows whether the element was kept. */
    rings: prop.number({ default: 0 }),
  },
  events: {
    lowercase: event<number>(),
    'kebab-case': event<number>(),
    camelCase: event<number>(),
    CAPScase: event<number>(),
    PascalCase: event<number>(),
  },
  styles: css`
    :host {
      display: block;
      padding: 0.75rem 0;
      border-bottom: 1px solid var(--line);
    }
    button {
      float: inline-end;
      font: inherit;
    }
  `,
}) {
  ring(): void {
    this.rings++;
    for (const name of [
      'lowercase',
      'kebab-case',
      'camelCase',
      'CAPScase',
      'PascalCase',
    ] as const) {
      this.emit(name, this.rings);
    }
  }

  render(): TemplateResult {
    const facts = (): string =>
      [
        `${this.maxWatts.toFixed()} W`,
        this.lit ? 'lit' : 'out',
        this.tags.join(' and '),
        this.maker?.town,
      ].join(', ');
    return html`
      <button @click=${() => this.ring()}>Rung ${this.$.rings}</button>
      <div part="facts"><b>${this.$.name}</b>: ${facts}</div>
      <slot>No note</slot>
    `;
  }
}
define('lamp-card', LampCard);
