// Development only: gives a tag a new class while the page runs, for `sconce/vite`.
//
// A registry cannot forget a class, and a new element would lose its place in its parent's template.
// So the element stays, takes the new prototype, and goes through the new constructor, which gives it
// that class's fields, private ones too.

import { runWithOwner } from '../reactive/owner.js';
import { State } from '../reactive/signal.js';
import { ROOT } from '../template/root.js';
import { DEFINITION, type Definition } from './definition.js';
import { replaceLifetime } from './hot-lifetime.js';
import { ownSetters } from './own-setters.js';
import type { SconceElement } from './sconce-element.js';

type ComponentClass = typeof SconceElement;

/** What the plugin puts on the global object. The core adds `accept`. */
interface HotHost {
  /** Whether a tag that is defined again now has been edited. */
  readonly isUpdating: boolean;
  reload(): void;
  /** Takes a module's exports before and after an edit. False if its importers must run again too. */
  accept?(before: Record<string, unknown>, after: Record<string, unknown>): boolean;
}

export function hotHost(): HotHost | undefined {
  return (globalThis as Record<symbol, HotHost | undefined>)[Symbol.for('sconce.hot')];
}

const tags = /* @__PURE__ */ new Map<unknown, string>();
const replacements = /* @__PURE__ */ new Map<string, ComponentClass>();
const instances = /* @__PURE__ */ new Set<WeakRef<SconceElement>>();
const known = /* @__PURE__ */ new WeakSet<SconceElement>();
/** The element that is going through a new constructor. */
let reborn: SconceElement | undefined;

export function noteDefinition(tag: string, type: unknown): void {
  tags.set(type, tag);
  const host = hotHost();
  if (host !== undefined) {
    host.accept = acceptExports;
  }
}

function acceptExports(before: Record<string, unknown>, after: Record<string, unknown>): boolean {
  const classes = [...tags.keys()] as ComponentClass[];
  const isLeaf = (name: string): boolean =>
    tags.has(before[name]) &&
    typeof after[name] === 'function' &&
    !classes.some((other) => other.prototype instanceof (before[name] as ComponentClass));
  if (!Object.keys({ ...before, ...after }).every(isLeaf)) {
    return false;
  }
  // A lazy element's module does not define its tag itself.
  Object.keys(after)
    .filter((name) => !tags.has(after[name]))
    .forEach((name) => replaceClass(tags.get(before[name])!, after[name]));
  return true;
}

/** What the registry read from a class once and for all, and what an element cannot change. */
function fixedTraits(type: ComponentClass): string {
  const definition = type[DEFINITION] as Definition | undefined;
  const callbacks = [
    'connected',
    'disconnected',
    'adopted',
    'attributeChanged',
    'formAssociated',
    'formReset',
    'formDisabled',
    'formStateRestore',
  ];
  return JSON.stringify([
    definition?.props.map(({ name, attribute, options }) => [name, attribute, options.reflect]),
    definition?.shadow,
    Reflect.get(type, 'formAssociated'),
    callbacks.map((name) => String(Reflect.get(type.prototype, `${name}Callback`))),
  ]);
}

export function replaceClass(tag: string, next: unknown): void {
  const type = next as ComponentClass;
  if (fixedTraits(type) !== fixedTraits(customElements.get(tag) as ComponentClass)) {
    hotHost()!.reload();
    return;
  }
  tags.set(type, tag);
  replacements.set(tag, type);
  for (const reference of instances) {
    const element = reference.deref();
    if (element === undefined) {
      instances.delete(reference);
    } else if (element.isConnected && renew(element)) {
      element[ROOT].connect();
    }
  }
}

/** Gives an element the latest class of its tag, and a lifetime to match. False if it has that. */
export function renew(element: SconceElement): boolean {
  if (hotHost() !== undefined && !known.has(element)) {
    known.add(element);
    instances.add(new WeakRef(element));
  }
  const type = replacements.get(element.localName);
  if (type === undefined || element.constructor === type) {
    return false;
  }
  try {
    reborn = element;
    runWithOwner(undefined, () => new type());
  } catch {
    // A base class that was not edited cannot give its private fields twice.
    hotHost()!.reload();
  }
  reborn = undefined;
  return true;
}

/** The element that a constructor must work on, where the registry has not heard of its class. */
export function elementFor(type: ComponentClass): SconceElement | undefined {
  const tag = replacements.size > 0 ? tags.get(type) : undefined;
  if (tag === undefined || customElements.get(tag) === type) {
    return undefined;
  }
  const element = reborn ?? (document.createElement(tag) as SconceElement);
  const definition = type[DEFINITION];
  reborn = undefined;
  Object.setPrototypeOf(element, type.prototype);
  for (const prop of definition.props) {
    const signal = element.$[prop.name];
    const hasDefault = signal.peek() === signal.definition.options.default;
    const assign = ownSetters(type.prototype, definition.props).get(prop.name)?.bind(element);
    Object.assign(signal, { definition: prop, assign });
    if (hasDefault) {
      State.prototype.set.call(signal, prop.options.default);
    }
  }
  Object.assign(element, { [ROOT]: replaceLifetime(element[ROOT], definition) });
  return element;
}
