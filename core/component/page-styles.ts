import { PAUSED } from '../reactive/flags.js';
import { Owner } from '../reactive/owner.js';
import { State } from '../reactive/signal.js';

/** For each document, a signal that changes with its head. */
const changes = /* @__PURE__ */ new WeakMap<Document, State<unknown>>();

function followHead(page: Document): void {
  if (!changes.has(page)) {
    const change = new State<unknown>(0);
    changes.set(page, change);
    // No closure: once a minifier inlines this function, one would keep the first element alive.
    new MutationObserver(change.set.bind(change)).observe(page.head ?? page, {
      childList: true,
      subtree: true,
      characterData: true,
      attributes: true,
    });
  }
  changes.get(page)!.get();
}

/**
 * Applies the page's styles in a shadow root, as they are on connection and whenever the head
 * changes. Style elements are copied, because another origin's rules cannot be read, and URLs
 * must keep their base.
 */
export class PageStyles extends Owner {
  #root: ShadowRoot;
  #copies: Element[] = [];
  #sheets: CSSStyleSheet[] = [];

  constructor(root: ShadowRoot) {
    super();
    this.#root = root;
    // It follows the head only while its element runs.
    this.flags |= PAUSED;
  }

  protected execute(): void {
    const root = this.#root;
    const page = root.ownerDocument;
    const copies = this.#copies;
    followHead(page);

    const originals = [...page.querySelectorAll('style,link[rel~=stylesheet]')];
    // A link that is copied again loads again, and the element flashes unstyled.
    let kept = 0;
    while (copies[kept]?.isEqualNode(originals[kept])) {
      kept++;
    }
    const added = originals.slice(kept).map((original) => original.cloneNode(true) as Element);
    copies.splice(kept, Infinity, ...added).forEach((copy) => copy.remove());
    if (kept) {
      copies[kept - 1].after(...added);
    } else {
      root.prepend(...added);
    }

    // jsdom has neither list.
    const own = (root.adoptedStyleSheets ?? []).filter((sheet) => !this.#sheets.includes(sheet));
    this.#sheets = (page.adoptedStyleSheets ?? []).filter((sheet) => !own.includes(sheet));
    root.adoptedStyleSheets = [...this.#sheets, ...own];
  }
}
