import { css } from 'sconce';

export const switchStyles = css`
  :host {
    display: inline-block;
  }
  label {
    display: flex;
    gap: 0.625em;
    align-items: center;
    cursor: pointer;
  }
  label:has(:disabled) {
    opacity: 0.55;
    cursor: not-allowed;
  }
  span {
    position: relative;
    display: flex;
    flex: none;
  }
  input {
    width: 2.5em;
    height: 1.5em;
    margin: 0;
    border: 1px solid var(--_muted);
    border-radius: 0.75em;
    background: var(--_surface);
    font: inherit;
    cursor: inherit;
    appearance: none;
    transition: background-color 0.15s;
  }
  input:checked {
    border-color: var(--_accent);
    background: var(--_accent);
  }
  input[aria-invalid] {
    border-color: var(--_danger);
  }
  /* All border, since forced colours take backgrounds away. */
  i {
    position: absolute;
    inset-block-start: 0.25em;
    inset-inline-start: 0.25em;
    border: 0.5em solid var(--_muted);
    border-radius: 50%;
    pointer-events: none;
    transition: inset-inline-start 0.15s;
  }
  :checked + i {
    inset-inline-start: 1.25em;
    border-color: var(--_surface);
  }
  @media (forced-colors: active) {
    input:checked {
      background: Highlight;
    }
    :checked + i {
      border-color: HighlightText;
    }
  }
`;
