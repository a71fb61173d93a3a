// An element that had properties on the server waits for the template that gave them. In another
// server's page no such template comes, and a script or a framework sets the properties instead.
import type { SconceElement } from '../component/sconce-element.js';
import { hooks } from '../reactive/hooks.js';
import { warn } from '../reactive/report.js';
import { callDom } from '../template/native-calls.js';
import { ROOT } from '../template/root.js';
import {
  AWAITED,
  AWAITED_PRESET,
  DEFER,
  findMarkers,
  hasWord,
  SERVED,
  WAITS_FOR_TEMPLATE,
} from './markup.js';

/** How long an element waits for the rest of its props, in ms. */
const PATIENCE = 3000;

interface Wait {
  readonly missing: Set<string>;
  hasSome?: boolean;
  /** Whether its time is running, or has run out. */
  stage?: 'timed' | 'overdue';
}

/** The containers that have been given to `hydrate`. */
export const viewContainers = /* @__PURE__ */ new WeakSet<Node>();
const waits = /* @__PURE__ */ new WeakMap<Element, Wait>();
/** Those whose time has yet to start. They share one timer, since most hydrate in the same task. */
const untimed = /* @__PURE__ */ new Set<SconceElement>();

/** Makes a waiting element go on when a script has set the props that its `words` name. */
export function awaitProps(host: SconceElement, words: string): void {
  if (!hasWord(words, WAITS_FOR_TEMPLATE) || isInTemplate(host)) {
    return;
  }
  const wait = waits.get(host) ?? startWaiting(host, words);
  const isDue =
    host.ownerDocument.readyState !== 'loading' && !callDom(host, 'hasAttribute', DEFER);
  if (wait.stage === undefined && isDue) {
    wait.stage = 'timed';
    if (untimed.size === 0) {
      queueMicrotask(startTimer);
    }
    untimed.add(host);
  }
}

function startWaiting(host: SconceElement, words: string): Wait {
  const wait: Wait = { missing: new Set() };
  const arrive = (name: string): void => {
    if (wait.missing.delete(name)) {
      wait.hasSome = true;
      // The script may be about to set others.
      queueMicrotask(() => wakeIfReady(host));
    }
  };
  for (const word of words.split(' ')) {
    const name = word.slice(1);
    const prop = word[0] === AWAITED || word[0] === AWAITED_PRESET ? host.$[name] : undefined;
    if (prop !== undefined) {
      wait.missing.add(name);
      // Not an effect, which would miss a write of the value that the prop has already.
      const { store } = prop;
      prop.store = (value) => {
        prop.store = store;
        prop.store(value);
        arrive(name);
      };
      const hasChanged = word[0] === AWAITED && prop.peek() !== prop.definition.options.default;
      if (hasChanged || host[ROOT].earlyProps?.has(name)) {
        arrive(name);
      }
    }
  }
  waits.set(host, wait);
  return wait;
}

function startTimer(): void {
  const hosts = [...untimed].filter(waitOnScript);
  untimed.clear();
  if (hosts.length > 0) {
    setTimeout(() => hosts.forEach(losePatience), PATIENCE);
  }
}

function losePatience(host: SconceElement): void {
  const wait = waitOnScript(host);
  if (wait === undefined) {
    return;
  }
  wait.stage = 'overdue';
  if (__DEV__ && host.isConnected) {
    const names = [...wait.missing].map((name) => `"${name}"`).join(' and ');
    warn(
      'missing-prop',
      names
        ? `<${host.localName}> came from a server, and nothing has set its property ${names}. ` +
            'Set it from a script, or call hydrate() with the view that sets it.'
        : `<${host.localName}> came from a server, and waits for the view that holds it. Call hydrate() with that view.`,
    );
  }
  wakeIfReady(host);
}

/** Once it is overdue, some of its props are better than staying dead. */
function wakeIfReady(host: SconceElement): void {
  const wait = waitOnScript(host);
  if (wait?.hasSome && (wait.missing.size === 0 || wait.stage === 'overdue')) {
    const words = callDom(host, 'getAttribute', SERVED)!;
    callDom(host, 'setAttribute', SERVED, words.replace(WAITS_FOR_TEMPLATE, ''));
    hooks.hydration!.offer(host);
  }
}

/** The element's wait, if it still waits and no template is known to be on its way. */
function waitOnScript(host: SconceElement): Wait | undefined {
  return hasWord(callDom(host, 'getAttribute', SERVED), WAITS_FOR_TEMPLATE) && !isInTemplate(host)
    ? waits.get(host)
    : undefined;
}

function isInTemplate(host: Element): boolean {
  for (let node = host.parentNode; node !== null; node = node.parentNode) {
    const rendersHere =
      node.nodeType === 11
        ? isComponent((node as ShadowRoot).host)
        : isComponent(node as Element) && findMarkers(node, '{') !== undefined;
    if (rendersHere || viewContainers.has(node)) {
      return true;
    }
  }
  return false;
}

function isComponent(element: Element | undefined): boolean {
  return element?.nodeType === 1 && (ROOT in element || callDom(element, 'hasAttribute', SERVED));
}
