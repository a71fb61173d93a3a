import { hasHoles, hasSymbols, isObject, isRecord, isTree, Pairs, partsOf } from './likeness.js';

export { isRecord };

/** `count` items of the list before, from `start`. */
type Kept = [start: number, count: number];

/** How to get from one result to the next. */
export type Patch =
  | { value: unknown }
  | { items: (Kept | { value: unknown })[] }
  | { fields: [name: string, patch?: Patch][] };

/** How many of its parts make the key of an item without an id. */
const KEY_PARTS = 200;

/** Equal items have equal keys. Others seldom do. */
function keyOf(item: unknown): unknown {
  const id = isObject(item) ? (item as { id?: unknown }).id : item;
  if (!isObject(item) || (id !== undefined && !isObject(id))) {
    return id;
  }
  let key = '';
  const parts: unknown[] = [item];
  // The list grows meanwhile.
  for (const part of parts) {
    if (!isObject(part)) {
      key += `${String(part)},`;
    } else if (parts.length < KEY_PARTS) {
      parts.push(...partsOf(part).slice(0, KEY_PARTS));
    }
  }
  return key;
}

/** A join may repeat an id many times, and comparing all pairs would take too long. */
const MAX_TRIES = 8;

function diffLists(before: unknown[], after: unknown[], pairs: Pairs): Patch {
  // Each list of places is in falling order, so that the first is the cheapest to take out.
  const places = new Map<unknown, number[]>();
  for (let at = before.length - 1; at >= 0; at--) {
    const key = keyOf(before[at]);
    const known = places.get(key);
    if (known === undefined) {
      places.set(key, [at]);
    } else {
      known.push(at);
    }
  }
  const take = (item: unknown): number | undefined => {
    const free = places.get(keyOf(item)) ?? [];
    for (let at = free.length - 1; at >= 0 && at >= free.length - MAX_TRIES; at--) {
      if (pairs.join(before[free[at]], item)) {
        return free.splice(at, 1)[0];
      }
    }
  };
  const items: (Kept | { value: unknown })[] = [];
  for (const value of after) {
    const from = take(value);
    const last = items.at(-1);
    if (from === undefined) {
      items.push({ value });
    } else if (Array.isArray(last) && last[0] + last[1] === from) {
      last[1]++;
    } else {
      items.push([from, 1]);
    }
  }
  return { items };
}

/** Whether a patch of fields can make this record, also on a page whose key "__proto__" is escaped. */
const isOrdinary = (record: object): boolean =>
  Object.getPrototypeOf(record) && !hasSymbols(record) && !Object.hasOwn(record, '__proto__');

/** What changed, or `undefined` if nothing did. */
export function diff(before: unknown, after: unknown): Patch | undefined {
  const pairs = new Pairs();
  const entered = new Set<unknown>();
  let isExact = true;
  function compare(old: unknown, now: unknown): Patch | undefined {
    if (pairs.join(old, now)) {
      return undefined;
    }
    if (entered.size < entered.add(now).size) {
      if (Array.isArray(old) && Array.isArray(now)) {
        const isDense = !hasHoles(old) && !hasHoles(now);
        isExact &&= isDense;
        return isDense ? diffLists(old, now, pairs) : diffLists(old.flat(0), now.flat(0), pairs);
      }
      if (isRecord(old) && isRecord(now)) {
        isExact &&= isOrdinary(now);
        return {
          fields: Object.entries(now).map(([name, value]) => [
            name,
            Object.hasOwn(old, name) ? compare(old[name], value) : { value },
          ]),
        };
      }
    }
    return { value: now };
  }
  const patch = compare(before, after);
  // A patch cannot say that two places hold one object, or make holes or a null prototype. Such a
  // result goes whole, and the page's own `diff` then keeps the objects that are unchanged.
  return patch && (isExact && isTree(after) ? patch : { value: pairs.merge(after) });
}

/** Whatever the patch does not replace keeps its identity. */
export function applyPatch(before: unknown, patch: Patch | undefined): unknown {
  if (patch === undefined) {
    return before;
  }
  if ('items' in patch) {
    return patch.items.flatMap((item) =>
      Array.isArray(item) ? (before as unknown[]).slice(item[0], item[0] + item[1]) : [item.value],
    );
  }
  if ('fields' in patch) {
    const record = before as Record<string, unknown>;
    return Object.fromEntries(
      patch.fields.map(([name, inner]) => [name, applyPatch(record[name], inner)]),
    );
  }
  return patch.value;
}
