import { type DefaultTreeAdapterTypes as Tree, parseFragment } from 'parse5';

export interface Link {
  readonly href: string;
  /** Whether a click on it would open a page of the app. */
  readonly isPage: boolean;
}

/** Parsing whole pages would take longer than rendering them, so only these start tags are parsed. */
const LINK_TAG = /<!--[^]*?-->|<(a|area|link)\s(?:"[^"]*"|'[^']*'|[^"'>])*>/gi;

/** The links in a page's HTML, shadow roots included. Those whose tag is in `seen` are left out. */
export function* findLinks(text: string, seen: Set<string>): Generator<Link> {
  for (const [tag, name] of text.matchAll(LINK_TAG)) {
    if (name === undefined || seen.has(tag)) {
      continue;
    }
    const { tagName, attrs } = parseFragment(tag).childNodes[0] as Tree.Element;
    const {
      href,
      rel = '',
      download,
    } = Object.fromEntries(attrs.map((one) => [one.name, one.value]));
    if (href === undefined) {
      continue;
    }
    // Any other leads elsewhere from each page.
    if (href.startsWith('/')) {
      seen.add(tag);
    }
    const isExternal = rel.toLowerCase().split(/\s+/).includes('external');
    yield { href, isPage: tagName !== 'link' && download === undefined && !isExternal };
  }
}
