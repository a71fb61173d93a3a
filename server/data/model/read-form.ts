import type { Fields, Table } from './table.js';

const readNumber = (text: string): unknown =>
  /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : text;

/** By the name of a column's kind. What a reader cannot read stays text, for the column to refuse. */
const READERS: Record<string, (text: string) => unknown> = {
  integer: readNumber,
  reference: readNumber,
  number: readNumber,
  boolean: (text) =>
    /^(on|true|1)$/.test(text) ? true : /^(off|false|0)$/.test(text) ? false : text,
  timestamp: (text) =>
    /^\d{4}-\d\d-\d\d/.test(text) ? new Date(/[T ][\d:.]+$/.test(text) ? `${text}Z` : text) : text,
  json(text) {
    try {
      return JSON.parse(text);
    } catch {
      return NaN;
    }
  },
};

/** A form's texts, as the values of their columns. */
export function readForm(table: Table, form: Fields, isNew: boolean): Fields {
  const fields = { ...form };
  for (const [name, { kind, options }] of table.columns) {
    // A hidden field before a checkbox gives the value for when that is off.
    const text = Object.hasOwn(form, name) ? [form[name]].flat().at(-1) : undefined;
    if (text === '' && (kind.name !== 'text' || options.optional)) {
      fields[name] = isNew ? undefined : null;
    } else if (typeof text === 'string') {
      fields[name] = kind.name in READERS ? READERS[kind.name](text) : text;
    } else if (isNew && kind.name === 'boolean' && options.default === undefined) {
      fields[name] ??= false;
    }
  }
  return fields;
}
