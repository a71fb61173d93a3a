import { css } from 'sconce';

export const liveSampleStyles = css`
  :host {
    display: block;
    min-width: 0;
  }
  /* Popups, dialogs and toasts add nothing to their page's height, and cannot leave the frame. */
  :host([roomy]) [data-open] {
    --least-height: 19rem;
  }
  .box {
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: var(--sample-corners, var(--radius));
    background: var(--surface);
  }
  .bar,
  .url {
    display: flex;
    gap: 0.25rem;
    align-items: center;
    padding: 0.25rem 0.375rem;
    color: var(--muted);
    font-size: 0.8125rem;
  }
  .bar span {
    flex: 1;
    padding-inline-start: 0.625rem;
    font-weight: 600;
  }
  [data-open] .bar,
  .url {
    border-bottom: 1px solid var(--line);
  }
  button {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    min-height: 2rem;
    padding: 0 0.625rem;
    border: 0;
    border-radius: 0.375rem;
    background: none;
    color: var(--accent);
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
  button:hover {
    background: var(--tint);
  }
  .bar button::before {
    content: '';
    width: 1rem;
    height: 1rem;
    background: currentColor;
    mask: var(--icon-run) center / contain no-repeat;
  }
  .bar .edit::before {
    mask-image: var(--icon-edit);
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .stage {
    /* The limit stops a sample that is as tall as its window from growing for ever. */
    height: clamp(var(--least-height, 0px), var(--content-height), 40rem);
  }
  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
  }
  [role='log'] {
    flex: none;
    max-height: 12rem;
    overflow: auto;
  }
  samp {
    font: 0.8125rem/1.5 var(--mono);
    overflow-wrap: anywhere;
  }
  [role='log'] samp {
    display: block;
    padding: 0.3rem 1rem;
    border-top: 1px solid var(--line);
    background: var(--code);
    white-space: pre-wrap;
  }
  a {
    color: var(--accent);
  }
  [role='log'] .warning {
    background: light-dark(#fff4d6, #3a2e12);
  }
  [role='log'] .error {
    background: light-dark(#fdecea, #3d1c19);
    color: light-dark(#8f1d16, #ffb4ab);
  }
  :host([preview]) {
    .box {
      height: var(--preview-height, 17rem);
    }
    .stage {
      flex: 1;
      height: auto;
      min-height: 0;
    }
    /* The box may be taller than the window, so its messages come first. */
    .bar {
      order: -2;
    }
    [role='log'] {
      order: -1;
      max-height: 40%;
    }
  }
`;
