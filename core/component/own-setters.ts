import type { PropSignal } from './prop-signal.js';

type Setter = (this: { $: Record<string, PropSignal> }, value: unknown) => void;

interface Accessors {
  __lookupGetter__(name: string): (() => unknown) | undefined;
  __lookupSetter__(name: string): Setter | undefined;
}

/** The setters that are known: false for those of `Component`, and true for a subclass's. */
export const setters = /* @__PURE__ */ new WeakMap<Setter, boolean>();

export function setterOf(prototype: object, name: string): Setter | undefined {
  return (prototype as Accessors).__lookupSetter__(name);
}

export function getterOf(name: string): () => unknown {
  return function (this: ThisParameterType<Setter>) {
    return this.$[name].get();
  };
}

/**
 * The setter that a subclass gives the prop `name`, if it has one. While it runs, the prop's signal
 * takes values directly, so that a setter which writes that signal is not called a second time.
 */
export function ownSetter(prototype: object, name: string): Setter | undefined {
  const setter = setterOf(prototype, name);
  if (setter && !setters.has(setter)) {
    const set: Setter = function (value) {
      const signal = this.$[name];
      const outer = signal.assign;
      const fallback = signal.definition.options.default;
      signal.assign = undefined;
      try {
        // A setter expects a value of the prop's type.
        setter.call(this, value === undefined ? fallback : value);
        if (value === undefined && signal.peek() === fallback) {
          // The default adds no attribute.
          signal.store(value);
        }
      } finally {
        signal.assign = outer;
      }
    };
    // A setter by itself would hide the getter.
    const get = (prototype as Accessors).__lookupGetter__(name) ?? getterOf(name);
    Object.defineProperty(prototype, name, { configurable: true, get, set });
    setters.set(set, true);
    return set;
  }
  return setters.get(setter!) ? setter : undefined;
}
