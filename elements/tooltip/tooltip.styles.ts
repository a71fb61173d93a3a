import { css } from 'sconce';

export const tooltipStyles = css`
  /* A description is read from an element that is hidden as a whole, but not from a hidden part of one. */
  :host(:not([open])) {
    display: none !important;
  }
  :host([open]:not([hidden])) {
    display: contents !important;
  }
  [popover] {
    max-width: min(20em, var(--_room-width, 100vw));
    max-height: none;
    padding: 0.3em 0.6em;
    overflow: visible;
    border-color: transparent;
    border-radius: calc(var(--_radius) * 0.75);
    background: var(--_text);
    box-shadow: none;
    color: var(--_surface);
    font-size: 0.875rem;
    font-style: normal;
    font-weight: normal;
    line-height: 1.4;
    text-align: start;
    text-transform: none;
    cursor: auto;
    pointer-events: auto;
  }
  /* It fills the gap to the anchor, so that a slow pointer can cross. */
  [popover]::before {
    content: '';
    position: absolute;
    inset: -5px;
    z-index: -1;
  }
`;
