import { hasScopedRegistry } from '../component/definition.js';
import type { SconceElement } from '../component/sconce-element.js';
import { runWithOwner } from '../reactive/owner.js';
import { callDom } from '../template/native-calls.js';
import { ROOT } from '../template/root.js';
import { hasArrived } from './arrival.js';
import { awaitProps } from './awaited-props.js';
import { shadowOf } from './counterparts.js';
import { defers, wasReleased } from './deferred-hosts.js';
import { noteHydrated, noteHydratedRoot } from './early-clicks.js';
import { duringAdoption, hasHeldBindings } from './held-bindings.js';
import {
  findMarkers,
  hasWord,
  HOST_PROVIDES,
  PROVIDES,
  removeUpTo,
  SERVED,
  WAITS_FOR_CONTEXT,
  WAITS_FOR_TEMPLATE,
  WRITTEN_BY_HOST,
} from './markup.js';
import { removeShadowTemplate, watchForMorph } from './served-again.js';
import { servedHole } from './served-holes.js';
import { keepsServedStyles } from './served-styles.js';
import { takeOverWrites } from './server-writes.js';
import { guardControl, unguardControl } from './waiting-controls.js';
import { offerAgain, waitingHosts } from './waiting-hosts.js';

/** Makes a server-rendered component adopt its DOM, now or when what it needs has come. */
export function offer(element: object): void {
  const host = element as SconceElement;
  const words = callDom(host, 'getAttribute', SERVED);
  waitingHosts.delete(host);
  if (words === null || host[ROOT] === undefined || !host.isConnected) {
    return;
  }
  const isDeferred = defers(host);
  if (isDeferred || mustWait(host, words)) {
    if (!isDeferred) {
      waitingHosts.add(host);
    }
    guardControl(host);
    awaitProps(host, words);
    return;
  }
  unguardControl(host);
  callDom(host, 'removeAttribute', SERVED);
  watchForMorph(host);
  const finish = takeOverWrites(host, WRITTEN_BY_HOST);
  const lifetime = host[ROOT];
  const container = prepareContainer(host);
  const hasShadow = container !== undefined && container !== host;
  if (hasShadow) {
    noteHydratedRoot(container as ShadowRoot);
  }
  noteHydrated([host]);
  const keepsStyles = hasShadow && keepsServedStyles(lifetime, container as ShadowRoot);
  runWithOwner(undefined, () => duringAdoption(() => lifetime.adopt(container, keepsStyles)));
  finish?.();
  if (hasWord(words, HOST_PROVIDES)) {
    offerAgain();
  }
}

function mustWait(host: Element, words: string): boolean {
  return (
    (host.ownerDocument.readyState === 'loading' && !hasArrived(host) && !wasReleased(host)) ||
    hasWord(words, WAITS_FOR_TEMPLATE) ||
    hasHeldBindings(host) ||
    (hasWord(words, WAITS_FOR_CONTEXT) && hasSleepingProvider(host))
  );
}

function hasSleepingProvider(start: Element): boolean {
  for (let node: Node | null = start; node; node = node.parentNode ?? (node as ShadowRoot).host) {
    const element = node as Element;
    if (
      node.nodeType === 1 &&
      (callDom(element, 'hasAttribute', PROVIDES) ||
        (node !== start && hasWord(callDom(element, 'getAttribute', SERVED), HOST_PROVIDES)))
    ) {
      return true;
    }
  }
  return false;
}

/** Gives the component a hole over the server's nodes. Undefined if there are none to adopt. */
function prepareContainer(host: SconceElement): Element | ShadowRoot | undefined {
  const root = host[ROOT];
  const { shadow } = root.definition;
  const isLight = shadow === false;
  const container = isLight ? host : shadowOf(host);
  if (container && hasScopedRegistry(root.definition) && !container.customElementRegistry) {
    // The server has left the choice of its registry to the browser.
    const registry = (shadow as ShadowRootInit).customElementRegistry ?? customElements;
    (registry as { initialize?(root: Node): void }).initialize?.(container);
    registry.upgrade(container);
  }
  const markers = container ? findMarkers(container, isLight ? '{' : '[') : undefined;
  if (markers === undefined) {
    removeShadowTemplate(host);
    return undefined;
  }
  const [start, end] = markers;
  if (isLight) {
    // Its styles come first, and end at an empty comment.
    let styles = start.nextSibling!;
    while (styles.nodeType !== 8) {
      styles = styles.nextSibling!;
    }
    removeUpTo(start.nextSibling, styles === end ? start.nextSibling : styles.nextSibling);
  }
  root.hole = servedHole(root, markers);
  return container!;
}
