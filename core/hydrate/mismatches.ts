import { hooks } from '../reactive/hooks.js';
import { warn } from '../reactive/report.js';
import { settled } from '../reactive/scheduler.js';
import { callDom, nativeMember } from '../template/native-calls.js';
import { mayBeOutdated } from './follow-stream.js';
import { WRITTEN_BY_HOST } from './markup.js';

/** `subject` says in words what differs at `node`. */
type Listener = (node: Node, subject: string) => void;

const listeners = /* @__PURE__ */ new Set<Listener>();
/** The attributes that are about to be compared with what the server sent. */
const watched = /* @__PURE__ */ new Map<Element, Set<string>>();

/** Elements whose own `host()` is taking over. It may rightly know more than on a server, such as its siblings. */
export const hosts = /* @__PURE__ */ new WeakSet<Element>();

/** Tells `listener` where hydration replaces what a server sent, until the returned function is called. */
export function hearMismatches(listener: Listener): () => void {
  hooks.noteMismatch = (node, subject) => listeners.forEach((each) => each(node, subject));
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function reportMismatch(
  node: Node,
  subject: string,
  host = (node.getRootNode() as ShadowRoot).host as Element | undefined,
): void {
  if (__DEV__ && !mayBeOutdated()) {
    warn(
      'hydration-mismatch',
      `${host ? `<${host.localName}>` : 'The page'}: ${subject} is not what the browser renders, ` +
        'so that part was rendered again. Render the same on both sides, for example by loading the value in a resource with a key.',
    );
  }
  hooks.noteMismatch?.(node, subject);
}

/**
 * Call it before hydration writes to an attribute. Several bindings may have a say in one, so it is
 * a mismatch only if the attribute is still different once all have run.
 */
export function watchAttribute(element: Element, name: string): void {
  const names = watched.get(element) ?? new Set();
  if ((!__DEV__ && !hooks.noteMismatch) || names.has(name) || hosts.has(element)) {
    return;
  }
  const sent = meaningOf(element, name);
  // A Content-Security-Policy leaves the attribute there, without effect.
  const isBlocked = name === 'style' && !sent && callDom(element, 'getAttribute', name);
  watched.set(element, names.add(name));
  void settled().then(() => {
    watched.delete(element);
    if (
      sent !== meaningOf(element, name) &&
      !isBlocked &&
      // Its own `host()` has yet to run.
      !callDom(element, 'hasAttribute', WRITTEN_BY_HOST)
    ) {
      reportMismatch(
        element,
        `the attribute "${name}" that the server sent on <${element.localName}>`,
      );
    }
  });
}

/** An attribute's text, without the order and spelling that do not matter. */
function meaningOf(element: Element, name: string): string | null {
  if (name === 'style') {
    const style = nativeMember(element, 'style');
    return Array.from(style, (each) => `${each}:${style.getPropertyValue(each)}`)
      .sort()
      .join();
  }
  return name === 'class'
    ? [...nativeMember(element, 'classList')].sort().join(' ')
    : callDom(element, 'getAttribute', name);
}
