import type { PropDefinition, PropSignal } from './prop-signal.js';

type Setter = (this: { $: Record<string, PropSignal> }, value: unknown) => void;

interface Accessors {
  __lookupGetter__(name: string): (() => unknown) | undefined;
  __lookupSetter__(name: string): Setter | undefined;
}

/** The setters that are known: false for those of `Component`, and true for a subclass's. */
export const knownSetters = /* @__PURE__ */ new WeakMap<Setter, boolean>();
const byPrototype = /* @__PURE__ */ new WeakMap<object, Map<string, Setter>>();

export function setterOf(prototype: object, name: string): Setter | undefined {
  return (prototype as Accessors).__lookupSetter__(name);
}

export function getterOf(name: string): () => unknown {
  return function (this: ThisParameterType<Setter>) {
    return this.$[name].get();
  };
}

/** The setters that subclasses give to `props`, by name. */
export function ownSetters(prototype: object, props: PropDefinition[]): Map<string, Setter> {
  let found = byPrototype.get(prototype);
  if (!found) {
    byPrototype.set(prototype, (found = new Map()));
    for (const { name } of props) {
      const setter = setterOf(prototype, name);
      if (setter && knownSetters.get(setter) !== false) {
        found.set(name, knownSetters.has(setter) ? setter : wrap(prototype, name, setter));
      }
    }
  }
  return found;
}

/** While `setter` runs, the prop's signal takes values directly, or a setter that writes it would be called again. */
function wrap(prototype: object, name: string, setter: Setter): Setter {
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
  knownSetters.set(set, true);
  return set;
}
