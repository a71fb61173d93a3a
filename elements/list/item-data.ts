/** Follows `path` through an item's own values. It runs no getter, and reads nothing inherited. */
export function valueAt(item: unknown, path: readonly string[]): unknown {
  let value = item;
  for (const name of path) {
    value = isData(value) ? Object.getOwnPropertyDescriptor(value, name)?.value : undefined;
  }
  return value;
}

/** An element or a window would lead out of the data, into the page. */
function isData(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof EventTarget);
}

export function parsePath(text: string): string[] {
  return text.trim() === '' ? [] : text.trim().split('.');
}

/** The text of a value. An object other than an array or a date has none. */
export function textOf(value: unknown): string {
  if (Array.isArray(value)) {
    return value.map((one) => (Array.isArray(one) ? '' : textOf(one))).join(', ');
  }
  if (value instanceof Date) {
    return value.toJSON() ?? '';
  }
  return Object(value) === value ? '' : String(value ?? '');
}

/** How far below an item its texts are looked for. Items may refer to each other. */
const DEEPEST = 4;

/** The strings and numbers anywhere in `value`, a line for each. */
export function allTextOf(value: unknown, around: unknown[] = []): string {
  if (!isData(value)) {
    return /^(string|number|bigint)$/.test(typeof value) ? `${value}\n` : '';
  }
  let text = '';
  if (around.length < DEEPEST && !around.includes(value)) {
    around.push(value);
    for (const name of Object.keys(value)) {
      text += allTextOf(Object.getOwnPropertyDescriptor(value, name)!.value, around);
    }
    around.pop();
  }
  return text;
}
