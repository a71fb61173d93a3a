import { css } from 'sconce';

export const comboboxStyles = css`
  .box {
    position: relative;
  }
  #control {
    padding-inline-end: 2.25em;
  }
  svg {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 0.75em;
    width: 1em;
    height: 100%;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    pointer-events: none;
  }
  [popover] {
    min-width: min(var(--_anchor-width), var(--_room-width, 100vw));
    max-width: min(max(var(--_anchor-width), 24em), var(--_room-width, 100vw));
    max-height: min(18em, var(--_room-height, 100vh));
  }
  :popover-open {
    display: flex;
    flex-direction: column;
  }
  #choices {
    overflow-y: auto;
    overscroll-behavior: contain;
    padding: 0.25em;
  }
  [role='option'],
  [part='status'] {
    padding: 0.375em 0.5em;
    border-radius: calc(var(--_radius) / 2);
    cursor: default;
  }
  [part='status'] {
    margin: 0.25em;
  }
  [role='option']:hover {
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
  }
  [part~='chosen'] {
    font-weight: 600;
  }
  [role='option'][aria-selected='true'] {
    background: var(--_accent);
    color: var(--_surface);
  }
  [role='option'][aria-disabled='true'],
  [part='status'] {
    background: none;
    color: var(--_muted);
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  @media (forced-colors: active) {
    [role='option'][aria-selected='true'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
    [role='option'][aria-disabled='true'] {
      color: GrayText;
    }
  }
`;
