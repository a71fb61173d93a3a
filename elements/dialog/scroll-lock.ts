// A style sheet of our own holds the page still, so the page's attributes and styles are never touched.

interface Lock {
  readonly sheet: CSSStyleSheet;
  readonly holders: Set<object>;
}

const locks = /* @__PURE__ */ new WeakMap<Document, Lock>();

/** In a layer, an important rule also beats the page's important ones. */
function addRule(sheet: CSSStyleSheet, selector: string, declaration: string): void {
  sheet.insertRule(`@layer{${selector}{${declaration}!important}}`, sheet.cssRules.length);
}

function lock(page: Document): CSSStyleSheet {
  const { documentElement: root, body, defaultView: view } = page;
  const sheet = new view!.CSSStyleSheet();
  const rootStyle = getComputedStyle(root);
  const bodyStyle = getComputedStyle(body ?? root);
  const before = root.getBoundingClientRect();
  const hasBar = view!.innerWidth > root.clientWidth;
  const isContained = [rootStyle, bodyStyle].some(
    ({ contain, containerType }) => contain !== 'none' || /size/.test(containerType),
  );
  // While the root has no overflow, the window takes the body's. To give the root one would make
  // the body a scroller of its own, which loses the scroll position and unsticks sticky headers.
  const isBodys =
    rootStyle.overflow === 'visible' && bodyStyle.overflow !== 'visible' && !isContained;
  addRule(sheet, isBodys ? ':root>body' : ':root', 'overflow:hidden');
  if (hasBar && rootStyle.scrollbarGutter === 'auto') {
    addRule(sheet, ':root', 'scrollbar-gutter:stable');
  }
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, sheet];
  // Where no gutter has taken the place of the scroll bar, a margin does.
  const after = root.getBoundingClientRect();
  const gained = after.width - before.width;
  if (gained > 0.5) {
    const side = after.left < before.left - 0.5 ? 'left' : 'right';
    const margin = rootStyle.getPropertyValue(`margin-${side}`);
    addRule(sheet, ':root', `margin-${side}:calc(${margin} + ${gained}px)`);
  }
  return sheet;
}

/** Stops the user from scrolling `page`, until every caller has called the function that it got. */
export function lockScroll(page: Document): () => void {
  if (!page.adoptedStyleSheets || !page.defaultView?.visualViewport) {
    // A simulated DOM does not scroll.
    return () => {};
  }
  const held = locks.get(page) ?? { sheet: lock(page), holders: new Set() };
  const release = (): void => {
    if (held.holders.delete(release) && held.holders.size === 0) {
      locks.delete(page);
      page.adoptedStyleSheets = page.adoptedStyleSheets.filter((sheet) => sheet !== held.sheet);
    }
  };
  locks.set(page, held);
  held.holders.add(release);
  return release;
}
