import { css } from 'sconce';

export const controls = css`
  * {
    box-sizing: border-box;
  }
  form {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  input,
  button {
    padding: 0.5rem 0.875rem;
    border: 1px solid var(--muted);
    border-radius: 0.5rem;
    background: var(--surface);
    color: inherit;
    font: inherit;
  }
  input {
    flex: 1 1 8rem;
    min-width: 0;
  }
  button {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--page);
    cursor: pointer;
  }
  button.quiet {
    padding: 0.125rem 0.375rem;
    border-color: transparent;
    background: none;
    color: var(--accent);
    font-size: 0.875rem;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  [role='alert'] {
    flex-basis: 100%;
    margin: 0;
    color: var(--danger);
  }
`;
