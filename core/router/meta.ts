/**
 * The values of a page's tags in `<head>`, by name, such as `description`, `og:image` or
 * `canonical`.
 *
 * @see docs/router.md#setting-meta-tags
 */
export type Meta = Readonly<Record<string, string | undefined>>;

/** On an element whose text a route has set: the page's own text, or none if the route added it. */
export const OWN_META = 'data-own-meta';

/** The element for a name, the attribute that holds the name, and the one that holds the text. */
export function metaShape(name: string): [tag: string, nameIn: string, textIn: string] {
  if (name === 'canonical') {
    return ['link', 'rel', 'href'];
  }
  // Open Graph and its kin are RDFa properties. Twitter's only look like them.
  return ['meta', /^(?!twitter:).*:/.test(name) ? 'property' : 'name', 'content'];
}

/** Shows the routes' meta. What they no longer set goes back to the page's own. */
export function showMeta(meta: Meta): void {
  const stale = new Set(document.head.querySelectorAll(`[${OWN_META}]`));
  for (const [name, text] of Object.entries(meta)) {
    const [tag, nameIn, textIn] = metaShape(name);
    const selector = `${tag}[${nameIn}=${JSON.stringify(name)} i][${textIn}]`;
    const element =
      document.head.querySelector(selector) ??
      document.head.appendChild(document.createElement(tag));
    if (!stale.delete(element)) {
      element.setAttribute(OWN_META, element.getAttribute(textIn) ?? '');
      element.setAttribute(nameIn, name);
    }
    element.setAttribute(textIn, text!);
  }
  for (const element of stale) {
    const own = element.getAttribute(OWN_META);
    if (own) {
      element.setAttribute(element.localName === 'link' ? 'href' : 'content', own);
      element.removeAttribute(OWN_META);
    } else {
      element.remove();
    }
  }
}
