// The parser connects an element before it has read its shadow root, its children or its data. So
// while a page loads, only what lies before one of the stream's checkpoints may hydrate.
import { hooks } from '../reactive/hooks.js';
import { callDom } from '../template/native-calls.js';
import { SERVED, STATE } from './markup.js';
import { nodeAfter, parentOf } from './node-after.js';
import { collect, collectFromComment } from './sent-values.js';
import { CHECKPOINT, OPEN_CHECKPOINT } from './stream-markup.js';

const arrived = /* @__PURE__ */ new WeakSet<Node>();
/** The components that have been seen, and that no checkpoint has followed yet. */
const unfinished = /* @__PURE__ */ new Set<Element>();
/** The last of a server's comments that has been seen. Other code may add nodes beyond the parser's place. */
let cursor: Node | undefined;
let lastViewEnd: Node | undefined;

export function isLoading(): boolean {
  return globalThis.document?.readyState === 'loading';
}

/** Whether all of a component is there. What is in its shadow root came with it. */
export function hasArrived(host: Element | undefined): boolean {
  return (
    host !== undefined &&
    (arrived.has(host) || hasArrived((callDom(host, 'getRootNode') as ShadowRoot).host))
  );
}

/** Whether a checkpoint follows `closing`, the last marker of a view. */
export function hasViewArrived(closing: Comment): boolean {
  // Node.DOCUMENT_POSITION_FOLLOWING, and nothing else.
  return lastViewEnd !== undefined && closing.compareDocumentPosition(lastViewEnd) === 4;
}

/** Lets the components among `elements` hydrate, and the lazy ones load. */
export function arrive(elements: Element[]): void {
  const hosts = elements.filter((element) => callDom(element, 'hasAttribute', SERVED));
  hosts.forEach((host) => arrived.add(host));
  hosts.forEach((host) => hooks.hydration!.offer(host));
  // No observer sees what is added to a shadow root.
  hooks.inspectNodes?.(hosts.filter((host) => !customElements.get(host.localName)));
}

/** Reads what the parser has added since the last call. */
export function readOn(): void {
  const carriers: Element[] = [];
  const finished: Element[] = [];
  let node: Node | null = cursor?.isConnected ? cursor : document;
  while ((node = nodeAfter(node))) {
    const element = node as Element;
    const data = node.nodeType === 8 ? (node as Comment).data : '';
    if (node.nodeType === 1) {
      if (callDom(element, 'hasAttribute', STATE)) {
        carriers.push(element);
      } else if (callDom(element, 'hasAttribute', SERVED) && !arrived.has(element)) {
        unfinished.add(element);
      }
    } else if (data === CHECKPOINT || data.startsWith(OPEN_CHECKPOINT)) {
      cursor = node;
      if (data === CHECKPOINT) {
        lastViewEnd = node;
      }
      collectFromComment(node as Comment);
      takeFinished(node, finished);
    } else if (data === ']') {
      cursor = node;
    }
  }
  carriers.forEach(collect);
  arrive(finished);
}

function takeFinished(checkpoint: Node, finished: Element[]): void {
  const open = new Set<Node>();
  for (let node = parentOf(checkpoint); node; node = parentOf(node)) {
    open.add(node);
  }
  for (const host of unfinished) {
    if (!open.has(host)) {
      unfinished.delete(host);
      finished.push(host);
    }
  }
}

/** Call when the page has been parsed. */
export function stopReading(): void {
  unfinished.clear();
  cursor = lastViewEnd = undefined;
}
