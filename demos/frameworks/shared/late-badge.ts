import { Component, define, html, prop, type TemplateResult } from 'sconce';

/** Its code is loaded only after the app has rendered its tag. */
export class LateBadge extends Component({
  props: {
    label: prop.string(),
    maxWatts: prop.number({ default: 0 }),
    tags: prop.value<string[]>({ default: [] }),
  },
}) {
  render(): TemplateResult {
    return html`<p>${() => `${this.label}: ${this.maxWatts.toFixed()} W, ${this.tags.join(' and ')}`}</p>`;
  }
}
define('late-badge', LateBadge);
