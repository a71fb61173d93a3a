import { html, LitElement, type TemplateResult } from 'lit';

export class LitStepper extends LitElement {
  static properties = { count: { type: Number } };
  count = 0;

  step(): void {
    this.count++;
    this.dispatchEvent(new Event('count-change'));
  }

  render(): TemplateResult {
    return html`<button @click=${this.step}>More than ${this.count}</button>`;
  }
}
customElements.define('lit-stepper', LitStepper);
