import type { RenderOptions } from 'lit-html';
import { hooks } from '../reactive/hooks.js';
import { warn } from '../reactive/report.js';
import { mayBeOutdated } from './follow-stream.js';
import { removeUpTo } from './markup.js';

/** Removes server nodes that the browser's render has no use for, from the hole that opens at `start`. */
export function discardNodes(
  options: RenderOptions | undefined,
  start: Node,
  first: Node | null,
  end: Node | null,
): void {
  if (__DEV__ && !mayBeOutdated()) {
    warnOfMismatch(options?.host as Element | undefined, start, first === end ? null : first);
  }
  hooks.noteMismatch?.(start);
  removeUpTo(first, end);
}

function warnOfMismatch(host: Element | undefined, start: Node, sent: Node | null): void {
  const parent = (start.parentNode as Element | null)?.localName;
  const text = sent?.nodeType === 3 ? `, ${JSON.stringify(sent.textContent!.slice(0, 40))},` : '';
  warn(
    'hydration-mismatch',
    `${host ? `<${host.localName}>` : 'The page'}: what the server sent${parent ? ` in <${parent}>` : ''}${text} ` +
      'is not what the browser renders, so that part was rendered again.',
  );
}
