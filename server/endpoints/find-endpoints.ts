import type { Definition } from './endpoint.js';

/** By what `endpoint` returned. */
export const definitions = new WeakMap<object, Definition>();
/** Of the endpoints that have been made since a backend last looked for those that it lacks. */
export const newPatterns = new Set<string>();

/** The endpoints in an export, which is one itself, or holds them in arrays and plain objects. */
export function findEndpoints(exported: unknown): Definition[] {
  // The set grows meanwhile.
  const values = new Set([exported]);
  for (const value of values) {
    const isObject = typeof value === 'object' && value !== null;
    if (
      isObject &&
      [Array.prototype, Object.prototype, null].includes(Object.getPrototypeOf(value))
    ) {
      // Only a module's getters are safe to call.
      const members =
        Object.getOwnPropertyDescriptor(value, Symbol.toStringTag)?.value === 'Module'
          ? Object.values(value)
          : Object.values(Object.getOwnPropertyDescriptors(value)).map((member) => member.value);
      members.filter((member) => typeof member === 'object').forEach((one) => values.add(one));
    }
  }
  return [...values].flatMap((value) => definitions.get(value as object) ?? []);
}
