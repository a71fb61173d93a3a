import { CallError, fieldsOf } from '../../../core/async/call-error.js';
import { bytesOf, checkboxesOf } from '../calls/parse-form.js';
import type { DeclaredColumn } from './column.js';
import { readBoolean, readText, Unreadable } from './read-text.js';
import { type Fields, invalidFields, type Table } from './table.js';
import { withPlainSpaces } from './typed-text.js';

type Entry = string | File;

/** What a form has for one column. */
interface Field {
  readonly name: string;
  readonly column: DeclaredColumn;
  readonly entries: Entry[];
  /** How many checkboxes have its name, if the form has said so. */
  readonly checkboxes: number | undefined;
}

const REPEATED = new Unreadable('Must be one value, but several were sent.');
const REPEATED_BOOLEAN = new Unreadable(
  'Must be one value, or a hidden "false" and then a checkbox, but several were sent.',
);
const FILE = new Unreadable('Must be typed in. Only a bytes column takes a file.');

const isBlank = (entry: Entry): boolean => typeof entry === 'string' && !withPlainSpaces(entry);

/** What a file input sends when no file is chosen. Without an `enctype`, that is an empty text. */
function isNoFile({ kind }: DeclaredColumn, entry: Entry): boolean {
  return typeof entry === 'string'
    ? kind.name === 'bytes' && entry === ''
    : entry.name === '' && entry.size === 0;
}

/** Whether the first of two entries is a hidden field that gives the value for when a checkbox is off. */
function isCheckboxPair({ column, entries, checkboxes }: Field): boolean {
  const [first] = entries;
  if (entries.length !== 2 || typeof first !== 'string') {
    return false;
  }
  return column.kind.name === 'boolean'
    ? isBlank(first) || readBoolean(first) === false
    : checkboxes === 1;
}

function isEmpty({ name, column: { kind, options, target } }: Field, text: string): boolean {
  if (kind.name === 'text') {
    return text === '' && Boolean(options.optional || target || name === 'id');
  }
  return isBlank(text) && !kind.oneOf?.includes(text);
}

/** The value of a column for which nothing was sent. `undefined` leaves its default, or what is stored. */
function readMissing({ column: { kind, options }, checkboxes }: Field, isNew: boolean): unknown {
  if (kind.name !== 'boolean') {
    return checkboxes && options.optional ? null : undefined;
  }
  // A form that has not named its checkboxes may have one for any boolean of a new row.
  const mayBeOff = isNew && (checkboxes === undefined || options.default === undefined);
  return checkboxes || mayBeOff ? false : undefined;
}

function readField(field: Field, isNew: boolean): unknown {
  const { kind, options } = field.column;
  const entry = field.entries.at(-1);
  if (entry === undefined) {
    return readMissing(field, isNew);
  }
  if (new Set(field.entries).size > 1 && !isCheckboxPair(field)) {
    return kind.name === 'boolean' ? REPEATED_BOOLEAN : REPEATED;
  }
  if (typeof entry !== 'string') {
    return kind.name === 'bytes' ? bytesOf.get(entry) : FILE;
  }
  if (!isEmpty(field, entry)) {
    return readText(kind, entry);
  }
  if (field.checkboxes && kind.name === 'boolean') {
    return options.optional ? null : false;
  }
  return isNew ? undefined : null;
}

/** The problems of all fields, those that only the columns can find too. */
function refusal(
  table: Table,
  fields: Fields,
  problems: Map<string, string>,
  isNew: boolean,
): CallError {
  let others = {};
  try {
    table.checkFields(fields, isNew);
  } catch (error) {
    if (!(error instanceof CallError)) {
      throw error;
    }
    others = fieldsOf(error);
  }
  const rest = Object.entries<string>(others).filter(([name]) => !problems.has(name));
  return invalidFields([...problems, ...rest]);
}

/**
 * A form's fields, as the values of their columns. One that cannot be read throws the refusal when
 * it is used. So access is judged first, and `delete` minds only the id.
 */
export function readForm(table: Table, form: Fields, isNew: boolean): Fields {
  const fields = { ...form };
  const problems = new Map<string, string>();
  const boxes = checkboxesOf.get(form);
  for (const [name, column] of table.columns) {
    const sent = Object.hasOwn(form, name) ? ([form[name]].flat() as Entry[]) : [];
    const entries = sent.filter((entry) => !isNoFile(column, entry));
    const checkboxes = boxes?.filter((box) => box === name).length;
    const value = readField({ name, column, entries, checkboxes }, isNew);
    if (value instanceof Unreadable) {
      problems.set(name, value.problem);
    }
    fields[name] = problems.has(name) ? undefined : value;
  }
  const readable = { ...fields };
  const refuse = (): never => {
    throw refusal(table, readable, problems, isNew);
  };
  problems.forEach((_problem, name) => Object.defineProperty(fields, name, { get: refuse }));
  return fields;
}
