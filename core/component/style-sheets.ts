import type { Css } from './css.js';

/**
 * What a component's `styles` option accepts: a `css` value, a constructed `CSSStyleSheet`, or an
 * array of these.
 *
 * @see docs/styles.md#sharing-styles-between-components
 */
export type Styles = Css | CSSStyleSheet | readonly Styles[];
export type Style = Css | CSSStyleSheet;

/** A constructed sheet works only in the document that made it, so each has its own. */
const sheets = /* @__PURE__ */ new WeakMap<Document, WeakMap<Style, CSSStyleSheet>>();

export function styleText(style: Style): string {
  return 'cssText' in style
    ? style.cssText
    : [...style.cssRules].map((rule) => rule.cssText).join('');
}

/** The one sheet that all instances in `page` share for `style`. */
export function sheetFor(style: Style, page: Document): CSSStyleSheet {
  if (!('cssText' in style) && page === document) {
    return style;
  }
  if (!sheets.has(page)) {
    sheets.set(page, new WeakMap());
  }
  const made = sheets.get(page)!;
  if (!made.has(style)) {
    made.set(style, new page.defaultView!.CSSStyleSheet());
    // jsdom's sheets cannot be filled, and its roots have no list of them until they are given one.
    made.get(style)!.replaceSync?.(styleText(style));
  }
  return made.get(style)!;
}

/** Adds the sheets that `root` lacks. The browser drops them when it moves to another document. */
export function adoptStyles(
  root: Document | ShadowRoot,
  styles: Style[],
  page: Document,
  isNew: boolean,
): void {
  if (styles.length > 0 && page.defaultView) {
    const wanted = styles.map((style) => sheetFor(style, page));
    // Reading the list builds a proxy for it, which took a fifth of the time to mount an element.
    root.adoptedStyleSheets = isNew
      ? wanted
      : [...new Set([...(root.adoptedStyleSheets ?? []), ...wanted])];
  }
}

export function dropStyles(root: Document | ShadowRoot, styles: Style[], page: Document): void {
  const sheets = styles.map((style) => sheetFor(style, page));
  root.adoptedStyleSheets = root.adoptedStyleSheets.filter((sheet) => !sheets.includes(sheet));
}
