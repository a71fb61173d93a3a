import { css } from 'sconce';

// `::slotted` reaches neither into a group nor into a wrapper, so these rules go to the tree that the
// items are in. They are important, to win over the page's rules for buttons and links. `display`
// is not, because pages hide things with it.
const itemStyles = css`
  :where([data-sconce-menu='item']:not([hidden], sconce-menu > *)) {
    display: flex;
  }
  :where([data-sconce-menu='group']:not([hidden], sconce-menu > *)) {
    display: grid;
  }
  [data-sconce-menu][hidden] {
    display: none !important;
  }
  [data-sconce-menu='item'] {
    align-items: center !important;
    justify-content: start !important;
    gap: 0.5em !important;
    box-sizing: border-box !important;
    width: 100% !important;
    min-width: 0 !important;
    max-width: none !important;
    height: auto !important;
    min-height: 2em !important;
    margin: 0 !important;
    padding: 0.375em 0.625em !important;
    border: 0 !important;
    border-radius: calc(var(--_radius) / 2) !important;
    outline: none !important;
    background: none !important;
    box-shadow: none !important;
    color: var(--sconce-text, var(--_text)) !important;
    font: inherit !important;
    letter-spacing: inherit !important;
    text-align: start !important;
    text-decoration: none !important;
    text-shadow: none !important;
    text-transform: none !important;
    white-space: inherit !important;
    opacity: 1 !important;
    filter: none !important;
    transform: none !important;
    transition: none !important;
    cursor: pointer !important;
    scroll-margin: 0.25em;
  }
  [data-sconce-menu='item']:is(:focus, [aria-expanded='true']) {
    background: color-mix(in srgb, var(--_accent) 14%, transparent) !important;
  }
  [data-sconce-menu='item']:focus-visible {
    outline: 2px solid var(--_accent) !important;
    outline-offset: -2px !important;
  }
  [data-sconce-menu='item']:is(:disabled, [aria-disabled='true']) {
    opacity: 0.55 !important;
    cursor: not-allowed !important;
  }
  /* The marks are borders, which forced colours keep. */
  [data-sconce-menu='item']:is([aria-checked], [aria-haspopup='menu'])::after {
    content: '';
    flex: none;
    box-sizing: border-box;
    width: 0.4em;
    height: 0.75em;
    margin-inline: auto 0.25em;
    border: solid;
    border-width: 0 2px 2px 0;
    rotate: 45deg;
  }
  [data-sconce-menu='item'][aria-checked='false']::after {
    visibility: hidden;
  }
  [data-sconce-menu='item'][aria-checked='mixed']::after {
    width: 0.6em;
    height: 0;
    rotate: none;
  }
  [data-sconce-menu='item'][aria-checked][role='menuitemradio']::after {
    width: 0;
    height: 0;
    border-width: 0.25em;
    border-radius: 50%;
  }
  [data-sconce-menu='item'][aria-haspopup='menu']::after {
    width: 0.45em;
    height: 0.45em;
    rotate: -45deg;
  }
  [data-sconce-menu='item'][aria-haspopup='menu']:dir(rtl)::after {
    rotate: 135deg;
  }
  [data-sconce-menu='separator'] {
    width: auto !important;
    height: 0 !important;
    margin: 0.25em -0.25em !important;
    padding: 0 !important;
    border: 0 !important;
    border-top: 1px solid var(--_line) !important;
  }
  [data-sconce-menu='group'] {
    flex-direction: column !important;
    margin: 0 !important;
    padding: 0 !important;
    border: 0 !important;
    box-shadow: none !important;
  }
  [data-sconce-menu='group'][aria-label]::before {
    content: attr(aria-label) / '';
    padding: 0.375em 0.714em 0.125em;
    color: var(--_muted);
    font-size: 0.875em;
  }
  @media (forced-colors: active) {
    [data-sconce-menu='item']:is(:focus, [aria-expanded='true']) {
      outline: 2px solid Highlight !important;
      outline-offset: -2px !important;
    }
    [data-sconce-menu='item']:is(:disabled, [aria-disabled='true']) {
      color: GrayText !important;
      opacity: 1 !important;
    }
  }
`;

/** A sheet can be used only in the document that it was made for. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

export function adoptItemStyles(root: Document | ShadowRoot): void {
  const page = root.ownerDocument ?? root;
  // A simulated DOM may have no such sheets.
  if (!root.adoptedStyleSheets || !page.defaultView?.CSSStyleSheet.prototype.replaceSync) {
    return;
  }
  let sheet = sheets.get(page);
  if (sheet === undefined) {
    sheets.set(page, (sheet = new page.defaultView.CSSStyleSheet()));
    sheet.replaceSync(itemStyles.cssText);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  }
}
