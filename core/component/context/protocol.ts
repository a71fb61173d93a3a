// The context protocol of the Web Components Community Group, which @lit/context speaks too.

import { callDom } from '../../template/native-calls.js';

/** Names a value that elements above provide to elements below. At run time it is just its key. */
export interface Context<Value> {
  /** Only for inferring types, under the protocol's name. */
  readonly __context__: Value;
}

export type ContextCallback = (value: unknown, unsubscribe?: () => void) => void;

/** A symbol, so that another copy of Sconce, whose signals this one cannot follow, does not see it. */
export const FOLLOW = /* @__PURE__ */ Symbol();

/** `context-request`, and without the callback `context-provider`. */
export interface ContextEvent extends Event {
  context: unknown;
  contextTarget?: Node;
  callback: ContextCallback;
  subscribe?: boolean;
  /** Sconce's own addition: takes the live value itself, so that a write is seen at once. */
  [FOLLOW]?(read: () => unknown): void;
}

export function dispatchContextEvent(
  type: string,
  target: Node,
  fields: Partial<ContextEvent>,
): void {
  const event = new Event(type, { bubbles: true, composed: true });
  callDom(target, 'dispatchEvent', Object.assign(event, fields, { contextTarget: target }));
}

/**
 * Makes a context. Two with the same key are the same context, in any library.
 *
 * @example
 * const theme = createContext<'light' | 'dark'>('theme');
 */
export function createContext<Value>(key: unknown): Context<Value> {
  if (key == null) {
    throw new TypeError("createContext() needs a key, such as 'theme' or a symbol.");
  }
  return key as Context<Value>;
}
