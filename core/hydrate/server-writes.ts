import { followLoads, pendingLoads } from '../async/pending-loads.js';
import { hooks, type ModifierHooks } from '../reactive/hooks.js';
import type { Owner } from '../reactive/owner.js';
import { attributeText } from '../template/modifiers/attributes.js';
import { presetOwnValue } from '../template/modifiers/claims.js';
import { callDom, nativeMember } from '../template/native-calls.js';
import { hasAttribute, hasProperty, hasStyle } from './is-written.js';
import { WRITTEN_BY_HOST } from './markup.js';
import { hosts, watchAttribute } from './mismatches.js';
import { takeNotes } from './sent-markup.js';

/** The hand-over of one element, which lasts until all its modifiers have their values. */
interface Handover {
  /** How many calls of `takeOverWrites` have yet to finish. */
  open: number;
  /** Modifiers that have read a resource which is loading again. */
  waiting?: Set<Owner>;
  checks?: (() => void)[];
}

const handovers = /* @__PURE__ */ new WeakMap<Element, Handover>();
const servedModifiers: ModifierHooks = { holds, has };

/**
 * Hands what modifiers wrote on the server over to the same modifiers here, which would otherwise
 * write it again, or take it for the element's own and never remove it. Call the result after they have run.
 */
export function takeOverWrites(element: Element, attribute: string): () => void {
  hooks.servedModifiers = servedModifiers;
  const handover = handovers.get(element) ?? { open: 0 };
  handovers.set(element, handover);
  handover.open++;
  if (attribute === WRITTEN_BY_HOST) {
    hosts.add(element);
  }
  const notes = takeNotes(element, attribute);
  for (const id in notes) {
    const own = notes[id];
    const [kind, name] = id.split(' ');
    if (kind === 'bind') {
      restoreDefault(element, name, own as string | null);
    } else if (kind !== 'sent') {
      const isUnclaimed = presetOwnValue(element, id, own);
      (handover.checks ??= []).push(() => isUnclaimed() && restore(element, kind, name, own));
    }
  }
  return () => finish(element, handover);
}

function finish(element: Element, handover: Handover): void {
  if (--handover.open === 0) {
    handover.checks?.forEach((check) => check());
    handovers.delete(element);
  }
}

function holds(modifier: Owner, element: Element): boolean {
  const handover = handovers.get(element);
  if (handover === undefined) {
    return false;
  }
  const loads = modifier.deps === undefined ? [] : pendingLoads(modifier);
  followLoads(loads);
  const waiting = (handover.waiting ??= new Set());
  if (loads.length > 0 && !waiting.has(modifier)) {
    waiting.add(modifier);
    handover.open++;
  } else if (loads.length === 0 && waiting.delete(modifier)) {
    // Its other entries come after this one.
    queueMicrotask(() => finish(element, handover));
  }
  return loads.length > 0;
}

function has(element: Element, kind: string, name: string, value: unknown): boolean {
  if (!handovers.has(element)) {
    return false;
  }
  if (kind === 'properties') {
    return hasProperty(element, name, value);
  }
  if (kind === 'classes') {
    const isSame = nativeMember(element, 'classList').contains(name) === value;
    if (!isSame) {
      watchAttribute(element, 'class');
    }
    return isSame;
  }
  if (kind === 'styles') {
    return hasStyle(element, value == null || value === false ? '' : String(value), name);
  }
  const text = attributeText(name, value);
  if (name === 'style') {
    return hasStyle(element, text ?? '');
  }
  // A server leaves out the names that a browser might run.
  return (
    !/^on/i.test(name) &&
    // What the server has noted of any other name is what the attribute's own binding gave.
    hasAttribute(
      element,
      name,
      text,
      name === 'open' ? undefined : callDom(element, 'getAttribute', name),
    )
  );
}

/** So that a form's reset goes back to the markup's default, as without a server. */
function restoreDefault(element: Element, name: string, own: string | null): void {
  if (name === 'text') {
    if (element.textContent !== own) {
      element.textContent = own;
    }
  } else if ((element as HTMLInputElement).type !== 'hidden') {
    setAttribute(element, name, own);
  }
}

/** Takes back what a modifier wrote on the server, and does not write here. */
function restore(element: Element, kind: string, name: string, own: unknown): void {
  if (has(element, kind, name, own)) {
    return;
  }
  if (kind === 'classes') {
    nativeMember(element, 'classList').toggle(name, own as boolean);
  } else if (kind === 'styles') {
    nativeMember(element, 'style').setProperty(name, own as string);
  } else {
    setAttribute(element, name, own as string | null);
  }
}

function setAttribute(element: Element, name: string, text: string | null): void {
  if (text === null) {
    callDom(element, 'removeAttribute', name);
  } else {
    callDom(element, 'setAttribute', name, text);
  }
}
