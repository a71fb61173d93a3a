// Development only: warns of values that look live, and that no binding can track.

import { tagOf } from '../reactive/naming.js';
import { isSignalOfCopy } from '../reactive/other-copies.js';
import { isSignal } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';

const warnedOf = /* @__PURE__ */ new WeakSet<object>();

const TO_STORE = 'Give it a subscribe method, and wrap it in fromStore().';

/** What `value` is and what to do with it, if it is another library's signal. */
function foreignKind(value: object): [kind: string, advice: string] | undefined {
  const has = (name: string): boolean => typeof Reflect.get(value, name) === 'function';
  if (isSignal(value) || 'nodeType' in value || '_$litDirective$' in value || has('then')) {
    return undefined;
  }
  if (isSignalOfCopy(value)) {
    // `isSignal` has reported it.
    return undefined;
  }
  if (has('listen') && Reflect.get(value, Symbol.toStringTag) === 'Stream') {
    return ['a stream', 'Make a signal of it with hold().'];
  }
  if (has('subscribe')) {
    return ["another library's store, signal or observable", 'Wrap it in fromStore().'];
  }
  if (typeof value === 'function') {
    // Solid's and alien-signals' are bound functions, and Angular's carry a symbol.
    const isForeign =
      /^bound (readSignal|(signal|computed)Oper)$/.test(value.name) ||
      Object.getOwnPropertySymbols(value).some(({ description }) => description === 'SIGNAL');
    return isForeign ? ["another library's signal", TO_STORE] : undefined;
  }
  if ('__v_isRef' in value) {
    return ['a Vue ref', TO_STORE];
  }
  if (Reflect.get(value, '__v_isReactive') && !Array.isArray(value) && !('_$litType$' in value)) {
    return ["one of Vue's reactive objects", TO_STORE];
  }
  // As the proposed standard's and MobX's. The `get` of a map takes a key.
  return has('get') && (Reflect.get(value, 'get') as () => unknown).length === 0
    ? ["another library's signal", TO_STORE]
    : undefined;
}

export function checkValue(value: unknown): void {
  if (Object(value) !== value || warnedOf.has(value as object)) {
    return;
  }
  const foreign = foreignKind(value as object);
  if (foreign !== undefined) {
    warnedOf.add(value as object);
    warn(
      'foreign-signal',
      `A template was given ${foreign[0]}, whose changes it will not show. ${foreign[1]}`,
    );
  }
}

/** A custom element may well take a store as a property, and so may a property that the browser does not know. */
export function checkProperty(element: Element, name: string, value: unknown): void {
  if (!tagOf(element).includes('-') && name in Object.getPrototypeOf(element)) {
    checkValue(value);
  }
}
