// Between the text of a control and the value of a signal. Nothing here touches the DOM.

import { named } from '../../reactive/naming.js';

/** What has been learned of a signal's type from the values that it has held. */
export interface ValueType {
  kind?: 'string' | 'number' | 'boolean' | 'date';
  /** What stands for no value. */
  empty: null | undefined;
  /** Whether the signal has held that. If not, a string signal gets '' in its place. */
  wasEmpty?: boolean;
}

/** Adds what `value` shows of its signal's type to `type`. */
export function learnType(type: ValueType, value: unknown): void {
  if (value == null) {
    type.empty = value;
    type.wasEmpty = true;
    return;
  }
  const sample: unknown = Array.isArray(value) ? value[0] : value;
  const kind = sample instanceof Date ? 'date' : typeof sample;
  if (kind === 'number' || kind === 'boolean' || kind === 'date') {
    type.kind = kind;
  } else if (kind === 'string') {
    // A signal of `number | 'all'` goes on getting numbers.
    type.kind ??= kind;
  }
}

/** The text that shows `value`. `control` is the control's `type`, as in "date" or "select-one". */
export function toText(value: unknown, control: string): string {
  if (value instanceof Date) {
    return dateToText(value, control);
  }
  return value == null || Number.isNaN(value) ? '' : String(value);
}

/** The value of a field that shows `text`. */
export function fromText(text: string, control: string, { kind, empty }: ValueType): unknown {
  if (kind === 'date') {
    // The standard format wants a sign and six digits in a year after 9999.
    const date = new Date(text.replace(/^\d{5,}/, (year) => '+' + year.padStart(6, '0')));
    return !/^\d{4,}-\d\d/.test(text) || Number.isNaN(date.getTime()) ? empty : date;
  }
  const isNumeric = kind ? kind === 'number' : control === 'number' || control === 'range';
  return isNumeric ? (toNumber(text) ?? empty) : text;
}

/** The value of an option, radio button or checkbox whose `value` is `text`. */
export function fromChoice(text: string, { kind, empty, wasEmpty }: ValueType): unknown {
  const isText = kind === undefined || kind === 'string';
  if (text === '' && (wasEmpty || !isText)) {
    return empty;
  }
  if (isText) {
    return text;
  }
  if (kind === 'boolean') {
    return text === 'true' || (text !== 'false' && text);
  }
  return toNumber(text) ?? text;
}

/** Whether `text` is a way to write `value`, as "1.50" is of 1.5. */
export function means(text: string, value: unknown, control: string): boolean {
  return text === toText(value, control) || toNumber(text) === (value ?? NaN);
}

/** Whether the option, radio button or checkbox with this `value` attribute is on. */
export function isChosen(text: string, value: unknown, control: string): boolean {
  if (Array.isArray(value)) {
    return value.some((item) => means(text, item, control));
  }
  if (control === 'checkbox') {
    return Boolean(value);
  }
  return (value != null || control !== 'select-multiple') && means(text, value, control);
}

/** Whether more typing could make a number of `text`, which is not one yet. */
export function isUnfinishedNumber(text: string): boolean {
  return /^([-+]|[-+]?\.|[-+]?(\d+\.?\d*|\.\d+)e[-+]?)$/i.test(text);
}

/** As `Object.is`, but dates are compared by their time, and arrays by their items. */
export function isSame(one: unknown, other: unknown): boolean {
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, index) => item === other[index]);
  }
  return one instanceof Date && other instanceof Date ? +one === +other : Object.is(one, other);
}

function toNumber(text: string): number | undefined {
  return text.trim() !== '' && Number.isFinite(+text) ? +text : undefined;
}

/** A day or a month is in UTC, as with `valueAsDate`. Only "datetime-local" is in local time. */
function dateToText(date: Date, control: string): string {
  const isLocal = control === 'datetime-local';
  if (!isLocal && control !== 'date' && control !== 'month') {
    throw new TypeError(
      named(`bind(): a Date needs an input of type date, month or datetime-local, not ${control}.`),
    );
  }
  const shown = new Date(+date - (isLocal ? date.getTimezoneOffset() * 60_000 : 0));
  if (Number.isNaN(+shown)) {
    return '';
  }
  const unwanted = isLocal ? /((:00)?\.000)?Z/ : control === 'date' ? /T.*/ : /-\d\dT.*/;
  return shown.toISOString().replace(/^\+0*/, '').replace(unwanted, '');
}
