import { css } from 'sconce';

export const comboboxStyles = css`
  .box {
    position: relative;
  }
  #control {
    padding-inline-end: 2.25em;
  }
  svg {
    width: 1em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    pointer-events: none;
  }
  .arrow {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 0.75em;
    height: 100%;
  }
  [data-multiple] {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 0.25em;
    padding-inline: 0.25em 2.25em;
    border: 1px solid var(--_muted);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    cursor: text;
  }
  [data-multiple]:has(input:focus-visible) {
    outline: 2px solid var(--_accent);
    outline-offset: -1px;
  }
  [data-multiple]:has(input[aria-invalid]:not([aria-invalid='false'], [aria-invalid=''])) {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  [data-multiple]:has(input:disabled) {
    opacity: 0.55;
    cursor: not-allowed;
  }
  [data-multiple] #control {
    flex: 1 0 3em;
    order: 1;
    width: 0;
    padding-inline: 0.5em 0;
    border: 0;
    outline: 0;
    background: none;
    opacity: 1;
  }
  [data-multiple]:has([part='chip']) #control::placeholder {
    opacity: 0;
  }
  [part='chip'] {
    display: flex;
    max-width: 100%;
    margin-block: 0.25em;
    border-radius: calc(var(--_radius) / 2);
    background: color-mix(in srgb, var(--_accent) 14%, var(--_surface));
    cursor: default;
  }
  [part='chip']:has(:disabled) {
    color: var(--_muted);
  }
  [part='chip'] > span {
    min-width: 0;
    padding-block: 0.25em;
    padding-inline-start: 0.5em;
    overflow-wrap: break-word;
  }
  button {
    display: grid;
    flex: none;
    place-content: center;
    width: 1.75em;
    padding: 0;
    border: 0;
    border-radius: inherit;
    background: none;
    color: inherit;
    font: inherit;
  }
  button:focus-visible {
    outline-offset: -2px;
  }
  button:enabled:hover {
    background: color-mix(in srgb, var(--_accent) 20%, transparent);
    cursor: pointer;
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
    position: relative;
    overflow-y: auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
    padding: 0.25em;
  }
  #choices::before,
  #choices::after {
    content: '';
    display: block;
    width: var(--_widest, 0);
    max-width: 100%;
    height: var(--_above, 0);
  }
  #choices::after {
    height: var(--_below, 0);
  }
  [role='option'],
  [part='group-label'],
  [part='status'] {
    padding: 0.375em 0.5em;
    border-radius: calc(var(--_radius) / 2);
    cursor: default;
  }
  [role='option']:empty::after {
    content: '\\a0' / '';
  }
  [part='group-label'] {
    color: var(--_muted);
    font-size: 0.875em;
    font-weight: 600;
  }
  [role='group'] [role='option'] {
    padding-inline-start: 1.25em;
  }
  [data-multiple] [role='option'] {
    position: relative;
    padding-inline-end: 2em;
  }
  [data-multiple] [part~='chosen']::before {
    content: '';
    position: absolute;
    inset-block: 0 0.25em;
    inset-inline-end: 0.75em;
    width: 0.4em;
    height: 0.75em;
    margin-block: auto;
    border: solid;
    border-width: 0 2px 2px 0;
    rotate: 45deg;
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
  [role='option'][part~='active'] {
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
    [part='chip'] {
      outline: 1px solid;
      outline-offset: -1px;
    }
    [role='option'][part~='active'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
    [role='option'][aria-disabled='true'] {
      color: GrayText;
    }
  }
`;
