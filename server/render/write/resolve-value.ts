import { noChange, nothing } from 'lit-html';
import { getDirectiveClass } from 'lit-html/directive-helpers.js';
import { named } from '../../../core/reactive/naming.js';
import { isLive, read } from '../../../core/reactive/readonly-signal.js';
import { Binding } from '../../../core/template/binding.js';
import { type Bound, isBound } from '../../../core/template/bound.js';
import type { Bridge } from '../../../core/template/lit/bridge.js';

/** lit-html's `PartInfo`. */
export interface PartInfo {
  type: number;
  name?: string;
  tagName?: string;
  strings?: string[];
}

/** Whether a directive's result is a binding from a second copy of Sconce. */
export function isForeignBinding(result: unknown): boolean {
  return (getDirectiveClass(result) as unknown as typeof Bridge).ownsItsHole;
}

/** Whether a value asks only to be followed, as a signal or a function in a hole does. */
export function isPlainBound(value: unknown): value is Bound {
  return isBound(value) && value.values[0] === Binding;
}

/** What one of lit-html's directives shows at first. Its `render` needs no DOM. */
export function renderDirective(result: unknown, info: PartInfo): unknown {
  const Directive = getDirectiveClass(result)!;
  const value = new Directive(info as never).render(...(result as { values: unknown[] }).values);
  return value === noChange ? nothing : value;
}

/** The plain value in a hole of a start tag. In a property, a function is a value. */
export function resolveValue(given: unknown, info: PartInfo, isVerbatim: boolean): unknown {
  let value = given;
  while (getDirectiveClass(value) !== undefined) {
    if (isPlainBound(value)) {
      value = read(value.values[1]);
      while (!isVerbatim && isLive(value)) {
        value = read(value);
      }
      value = isVerbatim ? value : (value ?? (info.strings ? '' : nothing));
    } else if (isBound(value) || isForeignBinding(value)) {
      throw new TypeError(
        named(`<${info.tagName}>: when(), each() and views go between tags on a server.`),
      );
    } else {
      value = renderDirective(value, info);
    }
  }
  return value === noChange ? nothing : value;
}
