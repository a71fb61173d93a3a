import { css } from 'sconce';

export const toastStyles = css`
  :host {
    display: contents;
  }
  /* The live region is always there, and takes no room. */
  #region {
    position: absolute;
  }
  [popover] {
    --_edge: calc(1rem + var(--_offset, 0px));
    position: fixed;
    /* For a toast from a server, which is not in the top layer until it hydrates. */
    z-index: 1000;
    inset-block: auto max(var(--_edge), env(safe-area-inset-bottom));
    inset-inline: 1rem;
    gap: 0.25rem 0.75rem;
    align-items: start;
    width: 24rem;
    max-width: calc(100% - 2rem);
    max-height: calc(100% - 2rem);
    margin: 0 auto;
    padding-block: 0.625rem;
    padding-inline: 1rem 0.5rem;
    border: 1px solid var(--_line);
    border-inline-start: 0.25rem solid var(--_accent);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: 0 0.5em 1.5em #0004;
    color: var(--_text);
    text-align: start;
    white-space: normal;
  }
  :popover-open,
  :host([sconce-ssr]) [popover] {
    display: flex;
  }
  [data-enters] {
    animation: enter 0.15s ease-out;
  }
  [role='alert'] [popover] {
    border-inline-start-color: var(--_danger);
  }
  [data-placement^='top'] {
    inset-block: var(--_edge) auto;
  }
  [data-placement$='start'] {
    margin-inline-start: 0;
  }
  [data-placement$='end'] {
    margin-inline-end: 0;
  }
  [data-waiting] {
    visibility: hidden;
  }
  #content {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 0.25rem 0.75rem;
    align-items: center;
    align-self: center;
    min-width: 0;
  }
  [part='message'] {
    flex: auto;
    min-width: 0;
    overflow-wrap: break-word;
  }
  button {
    align-self: center;
  }
  @keyframes enter {
    from {
      opacity: 0;
    }
  }
`;
