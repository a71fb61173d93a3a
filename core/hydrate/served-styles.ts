import type { Definition } from '../component/definition.js';
import type { Lifetime } from '../component/lifetime.js';
import { sheetFor } from '../component/style-sheets.js';
import { checkShadowRoot } from './check-shadow-root.js';
import { nodesUpTo } from './markup.js';

// A hydrated shadow root gives up the server's style elements for shared sheets, which makes it the
// same as one that the browser built. Nothing looks different, but the browser works out the style
// of all that is in the root again. So a page with many of them comes alive first, and swaps later.

/** How many roots swap their styles in one go. */
const BATCH = 100;

let swapped = 0;
const answers = /* @__PURE__ */ new WeakMap<Definition, boolean>();
const waiting: Lifetime[] = [];

/** Removes the server's style elements and returns false, or leaves them for now and returns true. */
export function keepsServedStyles(lifetime: Lifetime, root: ShadowRoot): boolean {
  if (__DEV__) {
    checkShadowRoot(lifetime, root);
  }
  if (swapped++ === 0) {
    queueMicrotask(() => (swapped = 0));
  }
  if (swapped > BATCH && canWait(lifetime.definition)) {
    if (waiting.push(lifetime) === 1) {
      whenIdle(swapBatch);
    }
    return true;
  }
  removeStyles(root, lifetime.hole!.start);
  return false;
}

/** Other code may have put nodes of its own among them. */
function removeStyles(root: ShadowRoot, start: Node): void {
  for (const node of nodesUpTo(root.firstChild, start)) {
    if (node.nodeType !== 1 || /^(style|link)$/.test((node as Element).localName)) {
      node.remove();
    }
  }
}

function canWait(definition: Definition): boolean {
  let answer = answers.get(definition);
  if (answer === undefined) {
    // A sheet or the page's styles may change, and a rule that counts siblings counts a `<style>`.
    answer =
      !definition.pageStyles &&
      definition.styles.every((style) => 'cssText' in style && !/-child|[+~]/.test(style.cssText));
    answers.set(definition, answer);
  }
  return answer;
}

function swapBatch(): void {
  for (const { container, host, definition, hole } of waiting.splice(-BATCH)) {
    const root = container as ShadowRoot;
    const page = host.ownerDocument.defaultView ? host.ownerDocument : undefined;
    if (page !== undefined && definition.styles.length > 0) {
      // Its own come first, before any that it has added since.
      const sheets = definition.styles.map((style) => sheetFor(style, page));
      root.adoptedStyleSheets = [...new Set([...sheets, ...root.adoptedStyleSheets])];
      if (hole!.start.parentNode === root) {
        removeStyles(root, hole!.start);
      }
    }
  }
  if (waiting.length > 0) {
    whenIdle(swapBatch);
  }
}

function whenIdle(work: () => void): void {
  // Safari has no idle callbacks.
  if (globalThis.requestIdleCallback === undefined) {
    setTimeout(work);
  } else {
    requestIdleCallback(work, { timeout: 100 });
  }
}
