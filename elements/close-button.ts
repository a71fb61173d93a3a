// The button that closes a dialog or a toast.
import { css, html, type ReadonlySignal, type TemplateResult } from 'sconce';

export function closeButton(label: ReadonlySignal<string>, close: () => void): TemplateResult {
  return html`
    <button part="close" aria-label=${label} @click=${close}>
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m2 2 12 12M14 2 2 14" /></svg>
    </button>
  `;
}

export const closeButtonStyles = css`
  button {
    flex: none;
    width: 2rem;
    height: 2rem;
    padding: 0.5rem;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    color: var(--_muted);
    cursor: pointer;
  }
  button:hover {
    color: inherit;
  }
  svg {
    display: block;
    stroke: currentColor;
    stroke-width: 1.75;
  }
`;
