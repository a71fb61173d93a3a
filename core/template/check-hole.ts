import { getDirectiveClass } from 'lit-html/directive-helpers.js';
import { isPromise } from '../reactive/outcome.js';
import { isSignal } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';
import { checkValue } from './check-value.js';
import { CONTENT, VERBATIM } from './hole-kinds.js';
import { SingleModifier } from './modifiers/modifier.js';

/** Development only: warns of a value that cannot mean what its author hopes. `before` precedes it. */
export function checkHole(value: unknown, kind: string, before: string): void {
  // A property may well take a store, unless it is one that the browser shows.
  if (kind !== VERBATIM || /\s\.(value|checked|textContent|innerText)\s*=\s*["']?$/.test(before)) {
    checkValue(value);
  }
  const problem = problemWith(value, kind, before);
  if (problem !== undefined) {
    warn('misplaced-value', `After "${before.slice(-30).trim()}": ${problem}`);
  }
}

function problemWith(value: unknown, kind: string, before: string): string | undefined {
  if ((value as { _$litStatic$?: string } | undefined)?._$litStatic$ !== undefined) {
    return "unsafeStatic() and literal need a template from withStatic(html), which is in 'lit-html/static.js'.";
  }
  if (kind === CONTENT && /<\/?([a-z][\w.-]*)?$/i.test(before)) {
    return "A binding cannot be a tag's name, or a part of one. Use withStatic(html) from 'lit-html/static.js', or tag() from 'sconce/tags'. For a less-than sign, write &lt;.";
  }
  if (typeof value === 'string' && value.includes('[object Signal]')) {
    return 'A signal was turned into text, as + does. Read it in a function: ${() => count.get() + 1}.';
  }
  const prefixed =
    kind !== CONTENT && /\s((?:xlink|xml):(\w+))\s*=\s*("[^"]*|'[^']*)?$/.exec(before);
  // In HTML, xml:lang has no namespace anyway.
  if (prefixed && (prefixed[1] !== 'xml:lang' || /<(svg|text|tspan|math)\b[^<]*$/.test(before))) {
    return `A bound ${prefixed[1]} gets no namespace, so SVG ignores it. ${prefixed[2] === 'href' ? 'Write href, or use' : 'Use'} attributes().`;
  }
  if (kind !== CONTENT && value instanceof SingleModifier) {
    return 'A modifier cannot be the value of an attribute. Write it with no name before it: <p ${classes(…)}>.';
  }
  const record = getDirectiveClass(value) && (value as { values: unknown[] }).values[0];
  const attribute = kind !== CONTENT && /\s(class|style)\s*=\s*("[^"]*|'[^']*)?$/.exec(before)?.[1];
  if (attribute && typeof record === 'object' && Object.values(record ?? {}).some(isSignal)) {
    return `lit-html's directives do not read signals. Use ${attribute === 'class' ? 'classes' : 'styles'}().`;
  }
  if (kind !== CONTENT && kind !== VERBATIM && isPromise(value)) {
    return 'A promise renders only between tags. For an attribute, use a resource.';
  }
  if (kind === VERBATIM || typeof value !== 'function') {
    return undefined;
  }
  const event =
    kind === CONTENT ? undefined : /\son(\w+)\s*=\s*["']?$/i.exec(before)?.[1].toLowerCase();
  if (event !== undefined && `on${event}` in (globalThis.HTMLElement?.prototype ?? {})) {
    return `A function there is called to get the attribute's text. To listen, write @${event}=.`;
  }
  if (value.length > 0) {
    return 'A function in a binding is called with no arguments. If the function needs the element, wrap it in use().';
  }
}
