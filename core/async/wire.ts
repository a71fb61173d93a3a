// How values travel between a server and a page: in devalue's format, which refuses the key
// "__proto__". A text that needs that key starts with MARK, and each key like it has one more
// underscore there. So devalue alone still reads the rest of such a text, as an older page does.
import { defaultStringifyOperations, parse, stringify } from 'devalue';

const MARK = '[ ';
const LIKE_PROTO = /^__proto__+$/;

const escapeKey = (key: string): string => (LIKE_PROTO.test(key) ? `${key}_` : key);
const unescapeKey = <Key>(key: Key): Key | string =>
  LIKE_PROTO.test(key as string) ? (key as string).slice(0, -1) : key;

/** `toPlain` may give a plain object to send in the place of an instance of a class. */
export function toWire(value: unknown, toPlain = (object: object): object => object): string {
  try {
    return stringify(value);
  } catch {
    const text = stringify(value, undefined, {
      operations: {
        shapeOf(object: object) {
          const shape = defaultStringifyOperations.shapeOf(toPlain(object));
          return 'keys' in shape ? { ...shape, keys: shape.keys.map(escapeKey) } : shape;
        },
        get: (object: Record<PropertyKey, unknown>, key) => object[unescapeKey(key)],
      },
    });
    return MARK + text.slice(1);
  }
}

export function fromWire(text: string): unknown {
  // Defined, since to assign "__proto__" would set the prototype.
  const set = (object: object, key: string | number, value: unknown): unknown =>
    Object.defineProperty(object, unescapeKey(key), {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  return parse(text, undefined, text.startsWith(MARK) ? { operations: { set } } : undefined);
}
