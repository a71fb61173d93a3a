// The context protocol of the Web Components Community Group, which @lit/context speaks too.

import { callDom } from '../../template/native-calls.js';

/**
 * Identifies a value that a provider passes to the elements inside it. `Value` is the type of that
 * value. At run time, a context is only its key.
 *
 * @see docs/context.md#creating-a-context
 */
export interface Context<Value> {
  /** Exists only for type inference. The name comes from the community context protocol. */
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
 * Creates a context, which lets an element pass a value to everything inside it without props.
 *
 * Give the context to `provide` to supply a value, and to `inject` or `this.inject` to read the
 * value. Two contexts with the same key are the same context, also in other libraries that
 * implement the context protocol, such as `@lit/context`.
 *
 * @param key - A value that identifies the context, such as a string or a symbol.
 * @returns The context, typed with the type of its value.
 * @throws A `TypeError` if `key` is `null` or `undefined`.
 * @see docs/context.md#creating-a-context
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
