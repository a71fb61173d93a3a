import { isPrimitive } from 'lit-html/directive-helpers.js';

/** Whether a value stands for its items. Text does not, nor a `<form>` or a `<select>`, iterable as they are. */
export function isList(value: unknown): value is Iterable<unknown> {
  return !isPrimitive(value) && Symbol.iterator in (value as object) && !(value as Node).nodeType;
}
