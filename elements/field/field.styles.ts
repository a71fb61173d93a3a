import { css } from 'sconce';

export const fieldStyles = css`
  :host([type='hidden' i]:not([multiline])) {
    display: none !important;
  }
  textarea {
    min-height: calc(var(--_rows) * 1lh + 1em + 2px);
    resize: vertical;
    field-sizing: content;
  }
  :host([size]) input#control:not([type='range'], [type='color'], [type='file']) {
    width: auto;
    max-width: 100%;
  }
  /* A textarea that grows with its text takes no notice of cols. */
  :host([cols]) textarea#control {
    width: calc(var(--_cols) * 1ch + 1.5em + 2px);
    max-width: 100%;
  }
  /* As high as a line of text, so that every type fills the same place. */
  #control:is([type='range'], [type='color'], [type='file']) {
    height: calc(1lh + 1em + 2px);
    padding: 0.25em;
  }
  ::-webkit-datetime-edit-fields-wrapper,
  ::-webkit-calendar-picker-indicator {
    padding-block: 0;
  }
  #control[type='range'] {
    padding: 0;
    border: 0;
    background: none;
    accent-color: var(--_accent);
  }
  #control[type='color'] {
    width: 4em;
    cursor: pointer;
  }
  ::file-selector-button {
    height: 100%;
    margin-inline-end: 0.75em;
    padding: 0 0.75em;
    border: 1px solid var(--_line);
    border-radius: max(0px, var(--_radius) - 0.25em);
    background: var(--_line);
    color: inherit;
    font: inherit;
  }
`;
