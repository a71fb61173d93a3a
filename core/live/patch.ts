/** `count` items of the list before, from `start`. */
type Kept = [start: number, count: number];

/** How to get from one result to the next. */
export type Patch =
  | { value: unknown }
  | { items: (Kept | { value: unknown })[] }
  | { fields: [name: string, patch?: Patch][] };

export function isRecord(value: unknown): value is Record<string, unknown> {
  const prototype = typeof value === 'object' && value !== null && Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function isSame(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) {
    return true;
  }
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) {
    return false;
  }
  if (isRecord(one)) {
    const names = Object.keys(one);
    return (
      isRecord(other) &&
      names.length === Object.keys(other).length &&
      names.every((name) => Object.hasOwn(other, name) && isSame(one[name], other[name]))
    );
  }
  // `one` has travelled, and so may be the Uint8Array that a Buffer arrives as.
  if (!(other instanceof one.constructor)) {
    return false;
  }
  if (one instanceof Date) {
    return Object.is(+one, +other);
  }
  if (!(Symbol.iterator in one)) {
    return false;
  }
  const [items, others] = [one, other].map((list) => [...(list as Iterable<unknown>)]);
  return items.length === others.length && items.every((item, at) => isSame(item, others[at]));
}

/** Equal items have equal keys. Others seldom do. */
function keyOf(item: unknown): unknown {
  if (typeof item !== 'object' || item === null) {
    return item;
  }
  const { id } = item as { id?: unknown };
  return id !== undefined && typeof id !== 'object'
    ? id
    : JSON.stringify(item, (_name, value) => (typeof value === 'bigint' ? String(value) : value));
}

/** A join may repeat an id many times, and comparing all pairs would take too long. */
const MAX_TRIES = 8;

function diffLists(before: unknown[], after: unknown[]): Patch | undefined {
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
      if (isSame(before[free[at]], item)) {
        return free.splice(at, 1)[0];
      }
    }
  };
  const items: (Kept | { value: unknown })[] = [];
  let isUnchanged = before.length === after.length;
  for (const [at, value] of after.entries()) {
    const from = take(value);
    const last = items.at(-1);
    isUnchanged &&= from === at;
    if (from === undefined) {
      items.push({ value });
    } else if (Array.isArray(last) && last[0] + last[1] === from) {
      last[1]++;
    } else {
      items.push([from, 1]);
    }
  }
  return isUnchanged ? undefined : { items };
}

/** What changed, or `undefined` if nothing did. */
export function diff(before: unknown, after: unknown): Patch | undefined {
  if (Array.isArray(before) && Array.isArray(after)) {
    return diffLists(before, after);
  }
  if (isRecord(before) && isRecord(after)) {
    const fields = Object.entries(after).map(([name, value]): [string, Patch?] => [
      name,
      Object.hasOwn(before, name) ? diff(before[name], value) : { value },
    ]);
    const isUnchanged =
      fields.length === Object.keys(before).length && fields.every(([, patch]) => !patch);
    return isUnchanged ? undefined : { fields };
  }
  return isSame(before, after) ? undefined : { value: after };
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
