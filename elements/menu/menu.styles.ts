import { css } from 'sconce';

export const menuStyles = css`
  :host {
    display: inline-block;
  }
  button {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.5em;
    width: 100%;
    margin: 0;
    padding: 0.5em 0.75em;
    border: 1px solid var(--_muted);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    text-align: start;
    cursor: pointer;
  }
  button:disabled {
    opacity: 0.55;
    cursor: not-allowed;
  }
  /* With no label, it keeps the height and the baseline of a line of text. */
  span:empty {
    margin-inline-end: -0.5em;
  }
  span:empty::before {
    content: '\200b' / '';
  }
  svg {
    flex: none;
    width: 1em;
    height: 1em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
  }
  [role='menuitem'] svg {
    display: none;
  }
  [popover] {
    min-width: min(10em, var(--_room-width, 100vw));
    max-width: min(24em, var(--_room-width, 100vw));
    padding: 0.25em;
    overflow: hidden auto;
    overscroll-behavior: contain;
    outline: none;
    font-weight: normal;
    text-align: start;
    cursor: default;
    -webkit-user-select: none;
    user-select: none;
  }
  :popover-open {
    display: grid;
    grid-auto-rows: max-content;
    grid-template-columns: minmax(0, 1fr);
  }
  ::slotted([data-sconce-menu='item']) {
    display: flex;
  }
  ::slotted([data-sconce-menu='group']) {
    display: grid;
  }
`;
