import { isObject, isRecord } from '../likeness.js';

type Contents = unknown[];

/** What can be changed in an object of a result. */
function contentsOf(object: object): Contents {
  if (object instanceof Date) {
    return [object.getTime()];
  }
  if (object instanceof Map) {
    return [...object].flat();
  }
  if (Array.isArray(object) || object instanceof Set) {
    return [...object];
  }
  return isRecord(object) ? Object.entries(object).flat() : [];
}

/** Gives `object` the contents that `contentsOf` gave. */
function fill(object: object, contents: Contents): void {
  const eachPair = (put: (key: string, value: unknown) => void): void =>
    contents.forEach((key, at) => at % 2 || put(key as string, contents[at + 1]));
  if (object instanceof Date) {
    object.setTime(contents[0] as number);
  } else if (object instanceof Map) {
    object.clear();
    eachPair((key, value) => object.set(key, value));
  } else if (object instanceof Set) {
    object.clear();
    contents.forEach((item) => object.add(item));
  } else if (Array.isArray(object)) {
    object.length = 0;
    contents.forEach((item) => object.push(item));
  } else {
    Object.keys(object).forEach((key) => Reflect.deleteProperty(object, key));
    // Defined, since to assign "__proto__" would set the prototype.
    const open = { writable: true, enumerable: true, configurable: true };
    eachPair((key, value) => Object.defineProperty(object, key, { value, ...open }));
  }
}

/** Each object in `value`, with its contents. */
function inventoryOf(value: unknown): Map<object, Contents> {
  const inventory = new Map<object, Contents>();
  const add = (part: unknown): unknown =>
    isObject(part) && !inventory.has(part) && inventory.set(part, contentsOf(part));
  add(value);
  // The map grows meanwhile.
  inventory.forEach((contents) => contents.forEach(add));
  return inventory;
}

function emptyLike(object: object): object | undefined {
  if (isRecord(object)) {
    return Object.create(Object.getPrototypeOf(object)) as object;
  }
  const Kind = [Array, Date, Map, Set].find((kind) => object instanceof kind);
  return Kind && new (Kind as new () => object)();
}

function copyOf(value: unknown): unknown {
  const inventory = inventoryOf(value);
  const copies = new Map<unknown, object | undefined>();
  inventory.forEach((_contents, object) => copies.set(object, emptyLike(object)));
  const copied = (part: unknown): unknown => copies.get(part) ?? part;
  inventory.forEach(
    (contents, object) => copies.get(object) && fill(copies.get(object)!, contents.map(copied)),
  );
  return copied(value);
}

/**
 * What `change` makes of `value`, which stays as it was even if `change` writes to it. It gets the
 * value itself and not a copy, so that it can compare rows by identity.
 */
export function applyChange(change: (old: unknown) => unknown, value: unknown): unknown {
  const inventory = [...inventoryOf(value)];
  const findWritten = (): typeof inventory =>
    inventory.filter(([object, before]) => {
      const now = contentsOf(object);
      return now.length !== before.length || now.some((part, at) => !Object.is(part, before[at]));
    });
  let written: typeof inventory | undefined;
  try {
    const result = change(value);
    written = findWritten();
    return written.length > 0 ? copyOf(result === undefined ? value : result) : result;
  } finally {
    (written ?? findWritten()).forEach(([object, before]) => fill(object, before));
  }
}
