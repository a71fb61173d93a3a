// What a field and a combobox have in common: a label above the control, a hint and an error below.
import { attributes, css, html, type Modifier, prop, type TemplateResult } from 'sconce';
import { servedAria } from './host-aria.js';

export const labelledProps = {
  /** The text above the control. A `<label>` in the page works too. */
  label: prop.string(),
  /** Help text that is shown below the control. */
  hint: prop.string(),
  /**
   * A message to show in place of the control's own error, such as a message from a server. It does
   * not stop the form from being submitted.
   */
  error: prop.string(),
  /** The text that is shown while the control is empty. */
  placeholder: prop.string(),
};

interface Labelled extends HTMLElement {
  label: string | undefined;
  hint: string | undefined;
  error: string | undefined;
  placeholder: string | undefined;
  readonly required: boolean;
  readonly userError: string;
  readonly isDisabled: boolean;
}

/** For the control that `labelled` is given. */
export function controlOf(host: Labelled): Modifier {
  return attributes({
    ...servedAria(host, ['searchbox', 'combobox', 'spinbutton']),
    id: 'control',
    part: 'control',
    'aria-describedby': 'hint error',
    'aria-invalid': () => (host.error || host.userError ? 'true' : null),
    placeholder: () => host.placeholder ?? null,
    disabled: () => host.isDisabled,
  });
}

/** A press would have the shadow root delegate the focus, which selects all the text. The click gives the focus. */
const keepFromDelegating = (event: Event): void => event.preventDefault();

export function labelled(host: Labelled, control: unknown): TemplateResult {
  return html`
    <label part="label" for="control" @mousedown=${keepFromDelegating} ?hidden=${() => !host.label} ?data-required=${() => host.required}>${() => host.label}</label>
    ${control}
    <div part="hint" id="hint" ?hidden=${() => !host.hint}>${() => host.hint}</div>
    <div part="error" id="error" aria-live="polite">${() => host.error || host.userError || undefined}</div>
  `;
}

export const labelledStyles = css`
  :host {
    display: block;
  }
  label {
    display: block;
    margin-block-end: 0.25em;
    font-weight: 600;
  }
  label[data-required]::after {
    content: ' *' / '';
    color: var(--_muted);
  }
  #control {
    display: block;
    width: 100%;
    margin: 0;
    padding: 0.5em 0.75em;
    border: 1px solid var(--_muted);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    outline-offset: -1px;
  }
  #control::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  #control[aria-invalid]:not([aria-invalid='false'], [aria-invalid='']) {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  #control:disabled {
    opacity: 0.55;
    cursor: not-allowed;
  }
  #hint,
  #error:not(:empty) {
    margin-block-start: 0.25em;
    color: var(--_muted);
    font-size: 0.875em;
  }
  #error:not(:empty) {
    color: var(--_danger);
  }
`;
