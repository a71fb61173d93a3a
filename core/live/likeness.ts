// Whether two values are the same once they have travelled, down to the order of their keys and
// to which of their objects are one and the same.

export function isRecord(value: unknown): value is Record<string, unknown> {
  const prototype = isObject(value) && Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

export const hasHoles = (list: unknown[]): boolean =>
  list.includes(undefined) && list.filter(() => true).length < list.length;

export const hasSymbols = (record: object): boolean =>
  Object.getOwnPropertySymbols(record).some((key) => ({}).propertyIsEnumerable.call(record, key));

/** All that travels of an object: its kind, and then what it holds. */
export function partsOf(value: object): unknown[] {
  if (isRecord(value)) {
    const parts: unknown[] = [hasSymbols(value) ? 0 : Object.getPrototypeOf(value) ? 1 : 2];
    Object.keys(value).forEach((name) => parts.push(name, value[name]));
    return parts;
  }
  const kind = {}.toString.call(value).slice(8, -1);
  if (Array.isArray(value)) {
    return hasHoles(value)
      ? [value.length + kind, ...Object.entries(value).flat()]
      : [kind, ...value];
  }
  if (ArrayBuffer.isView(value)) {
    // Of Node's Buffer, only its own bytes travel.
    const view = 'readUInt8' in value ? new Uint8Array(value as never) : value;
    return [kind, view.byteOffset, view.byteLength, view.buffer];
  }
  if (kind === 'Map' || kind === 'Set') {
    return [kind, ...[...(value as Set<unknown>)].flat(kind === 'Map' ? 1 : 0)];
  }
  if (kind === 'ArrayBuffer') {
    return [kind, new TextDecoder('latin1').decode(value as ArrayBuffer)];
  }
  return [kind, /^(RegExp|URL|Temporal)/.test(kind) ? `${value}` : primitiveOf(value, kind)];
}

/** What cannot travel is like nothing that has. */
const primitiveOf = (value: object, kind: string): unknown =>
  /^(Date|Number|String|Boolean|BigInt)$/.test(kind) ? value.valueOf() : Symbol();

/** Whether no object is in `value` twice. */
export function isTree(value: unknown, seen = new Set<object>()): boolean {
  if (!isObject(value)) {
    return true;
  }
  const parts = isRecord(value) ? Object.values(value) : partsOf(value);
  return seen.size < seen.add(value).size && parts.every((part) => isTree(part, seen));
}

/** A shortcut for the commonest case: two equal rows that hold no objects. */
function areSameRows(one: object, other: object): boolean {
  if (!isRecord(other) || Object.getPrototypeOf(one) !== Object.getPrototypeOf(other)) {
    return false;
  }
  const names = Object.keys(one);
  let at = 0;
  for (const name in other) {
    const value = other[name];
    if (name !== names[at++] || isObject(value) || !Object.is(value, (one as typeof other)[name])) {
      return false;
    }
  }
  return at === names.length && !hasSymbols(other);
}

/** Pairs the objects of a new value with their equals in an old one, one to one. */
export class Pairs {
  #oldOf = new Map<object, object>();
  #taken = new Set<object>();
  /** Without these, each row that refers back to a changed list would compare all of it again. */
  #unlike = new Map<object, object>();

  /** Pairs the two and all that they hold, if they are the same. */
  join(old: unknown, now: unknown): boolean {
    const added: object[] = [];
    const isSame = (one: unknown, other: unknown): boolean => {
      if (!isObject(one) || !isObject(other)) {
        return Object.is(one, other);
      }
      if (this.#oldOf.has(other) || this.#taken.has(one) || this.#unlike.get(other) === one) {
        return this.#oldOf.get(other) === one;
      }
      this.#oldOf.set(other, one);
      this.#taken.add(one);
      added.push(other);
      if (areSameRows(one, other)) {
        return true;
      }
      const parts = partsOf(one);
      const others = partsOf(other);
      if (parts.length === others.length && parts.every((part, at) => isSame(part, others[at]))) {
        return true;
      }
      this.#unlike.set(other, one);
      return false;
    };
    if (isSame(old, now)) {
      return true;
    }
    for (const other of added) {
      this.#taken.delete(this.#oldOf.get(other)!);
      this.#oldOf.delete(other);
    }
    return false;
  }

  /** A copy of the new value, with the old object in the place of each that has been paired. */
  merge(now: unknown, copies = new Map(this.#oldOf)): unknown {
    if (!isObject(now) || copies.has(now)) {
      return copies.get(now as object) ?? now;
    }
    const merge = (inner: unknown): unknown => this.merge(inner, copies);
    // A copy is known before it is filled, since it may hold itself.
    const begin = <Copy extends object>(copy: Copy): Copy => (copies.set(now, copy), copy);
    if (Array.isArray(now) || isRecord(now)) {
      const copy = begin(
        Array.isArray(now)
          ? now.slice()
          : Object.setPrototypeOf({ ...now }, Object.getPrototypeOf(now)),
      );
      Object.keys(copy).forEach((key) => (copy[key] = merge(copy[key])));
    } else if (now instanceof Map) {
      const copy = begin(new Map());
      now.forEach((inner, key) => copy.set(merge(key), merge(inner)));
    } else if (now instanceof Set) {
      const copy = begin(new Set());
      now.forEach((inner) => copy.add(merge(inner)));
    } else if (ArrayBuffer.isView(now) && copies.has(now.buffer) && !('readUInt8' in now)) {
      const { buffer, byteOffset, byteLength, length = byteLength } = now as Uint8Array;
      begin(new (now.constructor as typeof Uint8Array)(merge(buffer) as never, byteOffset, length));
    }
    return copies.get(now) ?? now;
  }
}
