import { nothing } from 'lit-html';
import { hooks } from '../reactive/hooks.js';
import { ContentHole, marker, removeNodes } from '../template/holes/content-hole.js';
import { callNative, insertBefore } from '../template/native-calls.js';
import type { Lifetime } from './lifetime.js';

// A component without a shadow root shares its element with the page. Its own nodes lie between the
// comments `{` and `}`, as they do in a server's HTML, so that they are known again in any copy.

const checks = /* @__PURE__ */ new WeakMap<Node, () => void>();
let observer: MutationObserver | undefined;

function checkAll(records: MutationRecord[]): void {
  new Set(records.map(({ target }) => target)).forEach((host) => checks.get(host)!());
}

function checkPending(): void {
  checkAll(observer!.takeRecords());
}

/** Gives it a hole after the element's children, unless it has a server's, and keeps that hole there. */
export function renderInLight(lifetime: Lifetime): void {
  const { host } = lifetime;
  const page = host.ownerDocument;
  // The parser connects an element before it has read the children.
  let isParsing = page.readyState === 'loading' && !host.firstChild;
  const hole = (lifetime.hole ??= new ContentHole(lifetime, undefined!));

  function check(): void {
    const parent = hole.start?.parentNode;
    // A library may have wrapped all the children, and a morph may have taken a comment for the page's.
    if (
      !(parent?.isConnected || callNative(host, 'contains', parent ?? null)) ||
      hole.end!.parentNode !== parent ||
      hole.end!.nodeValue !== '}'
    ) {
      reopenLight(hole);
    } else if (isParsing && hole.end!.nextSibling) {
      moveToEnd(lifetime, hole.nodes);
    }
    isParsing &&= page.readyState === 'loading';
    lifetime.ownNodes = hole.nodes;
  }

  check();
  checks.set(host, check);
  (observer ??= new MutationObserver(checkAll)).observe(host, { childList: true });
  // Or a binding might write to a node that a morph has just given to the page.
  hooks.beforeUpdate = checkPending;
  if (isParsing) {
    page.addEventListener('readystatechange', check, { once: true });
  }
}

/** Starts afresh, as after a morph or a framework has written over it. What is left may be theirs by now. */
export function reopenLight(hole: ContentHole): void {
  const lifetime = hole.holder as Lifetime;
  moveToEnd(lifetime, [(hole.start = marker('{')), (hole.end = marker('}'))]);
  for (const node of lifetime.ownNodes ?? []) {
    if (node.nodeType === 1 && node.parentNode) {
      // A morph has made it one of the page's. A copy has none of our listeners.
      insertBefore(node.parentNode, callNative(node, 'cloneNode', true), node);
      removeNodes([node]);
    }
  }
  hole.value = nothing;
  hole.top = undefined;
  lifetime.abandonContent();
}

/** Makes `own` the last children, and removes any copy of them. */
function moveToEnd(lifetime: Lifetime, own: ChildNode[]): void {
  const { host } = lifetime;
  const others = [...host.childNodes].filter((node) => !own.includes(node));
  const texts = others.map((node) => node.nodeType === 8 && node.nodeValue);
  const end = texts.lastIndexOf('}');
  // A marker without its partner says nothing of where the copy ends.
  if (texts.includes('{')) {
    lifetime.isCopy = true;
    removeNodes(others.slice(texts.lastIndexOf('{', end), end + 1));
  }
  own.forEach((node) => insertBefore(host, node, null));
}
