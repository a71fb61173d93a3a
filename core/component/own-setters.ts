import type { PropSignal } from './prop-signal.js';

type Setter = (this: { $: Record<string, PropSignal> }, value: unknown) => void;

interface Accessors {
  __lookupGetter__(name: string): () => unknown;
  __lookupSetter__(name: string): Setter | undefined;
}

/** The setters that are known: false for those of `Component`, and true for a subclass's. */
export const setters = /* @__PURE__ */ new WeakMap<Setter, boolean>();

/**
 * The setter that a subclass gives the prop `name`, if it has one. While it runs, the prop's signal
 * takes values directly, so that a setter which writes that signal is not called a second time.
 */
export function ownSetter(prototype: object, name: string): Setter | undefined {
  const setter = (prototype as Accessors).__lookupSetter__(name);
  if (setter && !setters.has(setter)) {
    const set: Setter = function (value) {
      const signal = this.$[name];
      const outer = signal.assign;
      signal.assign = undefined;
      try {
        setter.call(this, value);
      } finally {
        signal.assign = outer;
      }
    };
    const get = (prototype as Accessors).__lookupGetter__(name);
    Object.defineProperty(prototype, name, { configurable: true, get, set });
    setters.set(set, true);
    return set;
  }
  return setters.get(setter!) ? setter : undefined;
}
