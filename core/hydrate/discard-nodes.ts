import type { RenderOptions } from 'lit-html';
import { carryOver, followRows } from './carry-over.js';
import { noteClickedRows } from './early-clicks.js';
import { holdsMarkup, type Markers, nodesUpTo, removeUpTo } from './markup.js';
import { reportMismatch } from './mismatches.js';

/** Removes server nodes that the browser's render has no use for, from the hole that opens at `start`. */
export function discardNodes(
  options: RenderOptions | undefined,
  start: Node,
  first: Node | null,
  end: Node | null,
): void {
  const parent = (start.parentNode as Element | null)?.localName;
  const text =
    first?.nodeType === 3 && first !== end
      ? `, ${JSON.stringify(first.textContent!.slice(0, 40))},`
      : '';
  reportMismatch(
    start,
    `what the server sent${parent ? ` in <${parent}>` : ''}${text}`,
    options?.host as Element | undefined,
  );
  replaceNodes(first, end);
}

/** Removes nodes that the browser is about to render in its own way. What the visitor did in them is kept. */
export function replaceNodes(first: Node | null, end: Node | null): void {
  carryOver(nodesUpTo(first, end));
  removeUpTo(first, end);
}

/** Call it before a list adopts `rows`, which it does by position, whatever items they showed. */
export function beforeRows(rows: Markers[]): void {
  if (rows.length > 0) {
    noteClickedRows(rows);
    followRows(rows[0][0].parentNode!);
  }
}

/** Whether a server has put anything between the `rows` of a list and its `end`. */
export function hasRest(rows: Markers[], start: Node, end: Node | null): boolean {
  const rest = nodesUpTo((rows.at(-1)?.[1] ?? start).nextSibling, end);
  return holdsMarkup(rest) || (rows.length === 0 && rest.some((node) => node.textContent));
}
