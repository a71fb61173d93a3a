// A relay's attributes may come from markup that a sanitizer has let through, and its values from
// users. Neither may become a way to run code, or to read what the page has not offered.

const RUNS_CODE = /^(innerhtml|outerhtml|srcdoc|protocol|is|__proto__|constructor|prototype)$/i;
const LOADS_CODE = /^(script|style|link|base|meta|iframe|frame|object|embed|animate|set|use)$/;
const ADDRESS = /^(href|xlink:href|src|action|formaction|data)$/i;
const SAFE_SCHEME = /^(https?|mailto|tel):$/;

/** Why `name` may not be set on any element, or `undefined`. */
export function whyNeverSet(name: string): string | undefined {
  const isHandler =
    /^on/i.test(name) &&
    (name.toLowerCase() in HTMLBodyElement.prototype ||
      /^on(focus(in|out)|touch|begin|end|repeat)/i.test(name));
  return RUNS_CODE.test(name) || isHandler ? `"${name}" could run markup or script` : undefined;
}

/** `value`, fit to be set on `target`. It throws if that is not safe. */
export function checked(target: Element, name: string, value: unknown): unknown {
  if (LOADS_CODE.test(target.localName)) {
    throw new TypeError(`setting anything on <${target.localName}> could run markup or script`);
  }
  const isNativeHandler = /^on/i.test(name) && !target.localName.includes('-');
  if (
    isNativeHandler ||
    typeof Reflect.get(target, name) === 'function' ||
    typeof value === 'function'
  ) {
    throw new TypeError(`"${name}" on <${target.localName}> is, or would become, a function`);
  }
  // A custom element's `data` is seldom an address.
  if (
    !ADDRESS.test(name) ||
    value === null ||
    value === undefined ||
    (name === 'data' && typeof value === 'object')
  ) {
    return value;
  }
  const address = String(value);
  if (!SAFE_SCHEME.test(new URL(address, 'https://localhost').protocol)) {
    throw new TypeError(`"${name}" takes only an http, https, mailto or tel URL`);
  }
  return address;
}

function isData(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) ||
    // An element's `dataset`.
    Object.prototype.toString.call(value) === '[object DOMStringMap]' ||
    (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype)
  );
}

/** Follows `names` through plain data only. */
export function pathInto(data: unknown, names: string[]): unknown {
  return names.reduce(
    (value, name) => (isData(value) && Object.hasOwn(value, name) ? value[name] : undefined),
    data,
  );
}

/** Follows `path` from the event's `detail`, or from a property of its source, through plain data only. */
export function readValue(event: Event, source: Element, path: string): unknown {
  const [first, ...rest] = path.split('.');
  const value: unknown = Reflect.get(first === 'detail' ? event : source, first);
  if (first !== 'detail' && value instanceof Object && !isData(value)) {
    throw new TypeError(`"${path}" is not plain data`);
  }
  return pathInto(value, rest);
}
