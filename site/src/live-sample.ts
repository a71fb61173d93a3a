import { Component, css, html, signal, type TemplateResult, when } from 'sconce';

/** Runs the sample that its link leads to, in place. Without script, it is just the link. */
export default class LiveSample extends Component({
  styles: css`
    :host {
      display: block;
      margin: -0.25rem 0 1.5rem;
    }
    iframe {
      box-sizing: border-box;
      width: 100%;
      height: 14rem;
      margin-top: 0.5rem;
      border: 1px solid var(--line);
      border-radius: 0.5rem;
      resize: vertical;
    }
  `,
}) {
  #address = signal<string | undefined>(undefined);

  #onClick = (event: MouseEvent): void => {
    const link = (event.target as Element).closest('a');
    if (link !== null && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      // A second click starts it again.
      this.shadowRoot!.querySelector('iframe')?.contentWindow!.location.replace(link.href);
      this.#address.set(link.href);
    }
  };

  render(): TemplateResult {
    return html`
      <slot @click=${this.#onClick}></slot>
      ${when(this.#address, () => html`<iframe title="The sample above, running" src=${this.#address}></iframe>`)}
    `;
  }
}
