import { css } from 'sconce';

export const dialogStyles = css`
  :host {
    display: contents;
  }
  /* Or a role or a name on the host would stay in the accessibility tree. */
  :host(:not([open])) {
    visibility: hidden;
  }
  dialog {
    visibility: visible;
    width: min(30rem, 100vw - 2rem);
    max-width: none;
    max-height: calc(100dvh - 2rem);
    padding: 1.25rem 1.5rem 1.5rem;
    border: 1px solid var(--_line);
    border-radius: calc(1.5 * var(--_radius));
    background: var(--_surface);
    box-shadow: 0 1rem 3rem #0005;
    color: var(--_text);
    white-space: normal;
    overflow: hidden auto;
    overscroll-behavior: contain;
    flex-direction: column;
  }
  dialog[open] {
    display: flex;
    animation: enter 0.15s ease-out;
  }
  ::backdrop {
    background: #0008;
  }
  h2 {
    flex: none;
    min-height: 2rem;
    margin: 0 0 0.25rem;
    padding-inline-end: 2rem;
    font-size: 1.25em;
    overflow-wrap: anywhere;
  }
  /* It shrinks to this height or to its content's. With less room than that, the whole dialog scrolls. */
  .room {
    display: flex;
    flex: 1 1 content;
    flex-direction: column;
    height: 4rem;
    margin: 0 -0.5rem -0.25rem;
  }
  /* The padding keeps focus rings from being cut off. */
  [part='body'] {
    position: relative;
    flex: auto;
    padding: 0.25rem 0.5rem;
    overflow: auto;
    outline-offset: -2px;
    scroll-padding: 0.25rem;
  }
  slot[name='actions'] {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 0.5rem;
    justify-content: end;
  }
  ::slotted(form[slot='actions']:not([hidden])) {
    display: flex;
    flex-wrap: wrap;
    gap: inherit;
    align-items: center;
    justify-content: inherit;
  }
  /* Not on the buttons, where a page's own margins would win. */
  .filled {
    margin-block-start: 1rem;
  }
  button {
    position: absolute;
    inset-block-start: 1.125rem;
    inset-inline-end: 1rem;
  }
  @media (max-height: 25rem) {
    dialog {
      max-height: calc(100dvh - 0.5rem);
      padding-block: 0.5rem 0.75rem;
    }
    button {
      inset-block-start: 0.375rem;
    }
    .filled {
      margin-block-start: 0.625rem;
    }
  }
  @keyframes enter {
    from {
      translate: 0 0.5rem;
    }
  }
`;
