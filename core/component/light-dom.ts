import { ContentHole, marker, removeNodes } from '../template/holes/content-hole.js';
import { callDom, insertBefore } from '../template/native-calls.js';
import type { Lifetime } from './lifetime.js';
import { SERVED } from './served.js';

// A component without a shadow root shares its element with the page. Its own nodes lie between the
// comments `{` and `}`, as they do in a server's HTML, so that they are known again in any copy.

/** Gives it a hole after the element's children, unless it has a server's, and keeps that hole there. */
export function renderInLight(lifetime: Lifetime): void {
  const { host } = lifetime;
  const page = host.ownerDocument;
  // The parser connects an element before it has read the children.
  let isParsing = page.readyState === 'loading' && !host.firstChild;

  function moveToEnd(own: ChildNode[]): void {
    const others = [...host.childNodes].filter((node) => !own.includes(node));
    const texts = others.map((node) => node.nodeType === 8 && node.nodeValue);
    // A marker without its partner says nothing of where the copy ends.
    const end = texts.lastIndexOf('}');
    const copied = texts.includes('{') ? others.slice(texts.lastIndexOf('{', end), end + 1) : [];
    lifetime.isCopy ||= copied.length > 0;
    removeNodes(copied);
    own.forEach((node) => insertBefore(host, node, null));
  }

  function open(hole: ContentHole): void {
    moveToEnd([(hole.start = marker('{')), (hole.end = marker('}'))]);
  }

  function check(): void {
    const hole = lifetime.hole!;
    const { start, end } = hole;
    if (
      start.parentNode !== host ||
      end!.parentNode !== host ||
      callDom(host, 'hasAttribute', SERVED)
    ) {
      // A morph or a framework has written over it. The nodes that are left may be theirs by now.
      callDom(host, 'removeAttribute', SERVED);
      open(hole);
      // In development, an edited class may have taken the hole over.
      const { content } = hole.holder as Lifetime;
      content?.clear();
      content?.invalidate();
    } else if (isParsing && end!.nextSibling) {
      moveToEnd(hole.nodes);
    }
    isParsing &&= page.readyState === 'loading';
  }

  if (!lifetime.hole) {
    open((lifetime.hole = new ContentHole(lifetime, undefined!)));
  }
  new MutationObserver(check).observe(host, { childList: true, attributeFilter: [SERVED] });
  if (isParsing) {
    page.addEventListener('readystatechange', check, { once: true });
  }
}
