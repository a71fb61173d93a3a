import { State } from '../reactive/signal.js';

const STYLE_ELEMENTS = 'style,link[rel~=stylesheet]';

/** For each document, a signal that changes with its head. */
const changes = /* @__PURE__ */ new WeakMap<Document, State<object>>();

/**
 * Puts copies of the page's style elements into `root`, and returns the function that takes them
 * out. Copies, because another origin's rules cannot be read, and URLs must keep their base.
 * The running effect follows changes to the head.
 */
export function copyPageStyles(root: ShadowRoot): () => void {
  const page = root.ownerDocument;
  let change = changes.get(page);
  if (change === undefined) {
    const state = (change = new State<object>({}));
    changes.set(page, state);
    let known = describe(page);
    new MutationObserver(() => {
      // Copying again for a new title or script would reload every sheet.
      if (known !== (known = describe(page))) {
        state.set({});
      }
    }).observe(page.head, {
      childList: true,
      subtree: true,
      characterData: true,
      attributes: true,
    });
  }
  change.get();
  const copies = [...page.querySelectorAll(STYLE_ELEMENTS)].map(
    (original) => original.cloneNode(true) as Element,
  );
  root.prepend(...copies);
  return () => copies.forEach((copy) => copy.remove());
}

function describe(page: Document): string {
  return [...page.querySelectorAll(STYLE_ELEMENTS)].map((element) => element.outerHTML).join();
}
