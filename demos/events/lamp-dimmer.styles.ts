import { css } from 'sconce';

export const lampDimmerStyles = css`
  :host {
    display: block;
  }

  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  .heading {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
  }

  .reading {
    font: 2rem var(--serif, serif);
  }

  [type='range'] {
    width: 100%;
    height: 2rem;
    margin: 0.5rem 0 1rem;
    accent-color: var(--accent);
  }

  [role='radiogroup'] {
    display: flex;
    justify-content: space-between;
  }

  [role='radiogroup'] label {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    font-size: 0.875rem;
    text-transform: capitalize;
  }

  :disabled [role='radiogroup'] {
    opacity: 0.45;
  }

  [type='radio'] {
    width: 1.5rem;
    height: 1.5rem;
    margin: 0;
    border: 1px solid var(--muted);
    border-radius: 50%;
    background: var(--tone);
    appearance: none;
  }

  [type='radio']:checked {
    border: 2px solid var(--text);
    box-shadow: inset 0 0 0 2px var(--surface);
  }

  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }

  @media (forced-colors: active) {
    [type='radio'] {
      appearance: auto;
    }
  }
`;
