import { fromWire, toWire } from '../../async/wire.js';
import { encodeInput } from '../encode-input.js';
import { isObject, isRecord, partsOf } from '../likeness.js';

const byText = (one: unknown, other: unknown): number => (toWire(one) < toWire(other) ? -1 : 1);

/** The same whatever the order of keys, fields that are `undefined`, or objects that are there twice. */
function plainFormOf(value: unknown, around: unknown[] = []): unknown {
  if (!isObject(value) || around.includes(value)) {
    return isObject(value) ? ['cycle'] : value === 0 ? 0 : value;
  }
  const inner = (part: unknown): unknown => plainFormOf(part, [...around, value]);
  if (isRecord(value)) {
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    return ['record', ...names.sort().flatMap((name) => [name, inner(value[name])])];
  }
  return value instanceof Set || value instanceof Map
    ? [value instanceof Set ? 'Set' : 'Map', ...[...value].map(inner).sort(byText)]
    : partsOf(value).map(inner);
}

/** With its defaults written out. Only in `orderBy` does the order of keys matter. */
function listOptionsOf(input: unknown = {}): unknown {
  if (!isRecord(input)) {
    return input;
  }
  const { where = {}, offset = 0, orderBy = {} } = input;
  const terms: { id?: unknown } = typeof orderBy === 'string' ? { [orderBy]: 'asc' } : orderBy!;
  return { ...input, where, offset, orderBy: Object.entries({ ...terms, id: terms?.id ?? 'asc' }) };
}

/** Makes the test of whether `cache.update` means the watch that has an encoded input. */
export function matcherOf(name: string, wanted: unknown): (encoded: string) => boolean {
  if (typeof wanted === 'function') {
    return (encoded) => {
      const answer: unknown = wanted(fromWire(encoded));
      if (isObject(answer) || typeof answer === 'string' || typeof answer === 'number') {
        throw new TypeError(
          `The function that cache.update() got as the input of ${name} must return true or false for the input of each watch. To name one input, pass the input itself.`,
        );
      }
      return answer === true;
    };
  }
  function keyOf(encoded: string): string {
    const input = fromWire(encoded);
    return toWire(plainFormOf(name.endsWith('.list') ? listOptionsOf(input) : input));
  }
  const key = keyOf(encodeInput(name, wanted));
  return (encoded) => keyOf(encoded) === key;
}
