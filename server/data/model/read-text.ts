import type { ColumnKind } from './column-kinds.js';
import { isNumeral, readFloat, readWholeNumber } from './read-number.js';
import { readTime } from './read-time.js';
import { inAscii, withPlainSpaces } from './typed-text.js';

/** Stands for a field that cannot be read. `problem` says what is accepted. */
export class Unreadable {
  readonly problem: string;

  constructor(problem: string) {
    this.problem = problem;
  }
}

const NO_BOOLEAN = new Unreadable('Must be on, true, yes or 1, or else off, false, no or 0.');
const NO_WHOLE_NUMBER = new Unreadable(
  'Must be a whole number without separators, such as 1000 or -5.',
);
const NO_NUMBER = new Unreadable(
  'Must be a number with a point for decimals and no other separators, such as 1234.5.',
);
const NO_FLOAT = new Unreadable(
  'Must be a number of at most 15 significant digits, between 1e-307 and 1e308 in size.',
);
const NO_TIME = new Unreadable(
  'Must be a date and time that exist, such as 2026-03-05 14:30 (in UTC) or 2026-03-05 14:30+01:00.',
);
const NO_JSON = new Unreadable('Must be JSON, such as {"size": 2}, [1, 2] or "text".');
const NO_JSON_FLOAT = new Unreadable(
  'Must be JSON whose numbers have at most 15 significant digits. Put a longer number in quotes.',
);
const NO_FILE = new Unreadable(
  'Must be a file, but only text was sent. The form needs a file input and enctype="multipart/form-data".',
);

export function readBoolean(text: string): boolean | Unreadable {
  const word = inAscii(text);
  return /^(on|true|yes|1)$/i.test(word) || (/^(off|false|no|0)$/i.test(word) ? false : NO_BOOLEAN);
}

function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.trim());
  } catch {
    return NO_JSON;
  }
  const withoutStrings = text.replace(/\\./g, '').replace(/"[^"]*"/g, '');
  const numbers = withoutStrings.match(/\d[-+.\de]*/gi) ?? [];
  return numbers.every((number) => readFloat(number) !== undefined) ? value : NO_JSON_FLOAT;
}

/** The value that a field's text stands for, or an `Unreadable`. The column has yet to check it. */
export function readText(kind: ColumnKind, text: string): unknown {
  switch (kind.name) {
    case 'integer':
    case 'reference':
      return readWholeNumber(inAscii(text)) ?? NO_WHOLE_NUMBER;
    case 'number':
      return isNumeral(inAscii(text)) ? (readFloat(inAscii(text)) ?? NO_FLOAT) : NO_NUMBER;
    case 'decimal':
      return isNumeral(inAscii(text)) ? inAscii(text) : NO_NUMBER;
    case 'boolean':
      return readBoolean(text);
    case 'timestamp':
      return readTime(inAscii(text)) ?? NO_TIME;
    case 'date':
    case 'uuid':
      return inAscii(text);
    case 'oneOf':
      return kind.oneOf!.includes(text) ? text : withPlainSpaces(text);
    case 'json':
      return readJson(text);
    case 'bytes':
      return NO_FILE;
    default:
      return text;
  }
}
