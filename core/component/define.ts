import { warn } from '../reactive/report.js';

/** The tags that have been defined where there is no `customElements`, as on a server. */
export const serverRegistry = /* @__PURE__ */ new Map<string, CustomElementConstructor>();

/**
 * Gives a component its tag. Defining a tag twice keeps the first, so two bundles on one page may
 * both hold it.
 *
 * @example
 * define('x-counter', Counter);
 */
export function define(tag: string, type: CustomElementConstructor): void {
  const registry = globalThis.customElements as CustomElementRegistry | undefined;
  const existing = (registry ?? serverRegistry).get(tag);
  if (__DEV__ && existing !== undefined && existing !== type) {
    warn('defined-twice', `<${tag}> is defined already, so it keeps its first class.`);
  }
  if (existing !== undefined) {
    return;
  }
  if (registry !== undefined) {
    registry.define(tag, type);
  } else {
    serverRegistry.set(tag, type);
  }
}
