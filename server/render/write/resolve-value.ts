import { noChange, nothing } from 'lit-html';
import { getDirectiveClass } from 'lit-html/directive-helpers.js';
import { isLive, read } from '../../../core/reactive/readonly-signal.js';
import { Binding } from '../../../core/template/binding.js';

/** lit-html's `PartInfo`. */
export interface PartInfo {
  type: number;
  name?: string;
  tagName?: string;
  strings?: string[];
}

export interface DirectiveResult<Values = unknown> {
  readonly values: Values;
}

/** What one of lit-html's directives shows at first. Its `render` needs no DOM. */
export function renderDirective(result: unknown, info: PartInfo): unknown {
  const Directive = getDirectiveClass(result)!;
  const value = new Directive(info as never).render(
    ...(result as DirectiveResult<unknown[]>).values,
  );
  return value === noChange ? nothing : value;
}

/** The plain value in a hole of a start tag. In a property, a function is a value. */
export function resolveValue(given: unknown, info: PartInfo, isVerbatim: boolean): unknown {
  let value = given;
  for (let type: unknown; (type = getDirectiveClass(value)) !== undefined;) {
    if (type === Binding) {
      value = read((value as DirectiveResult).values);
      while (!isVerbatim && isLive(value)) {
        value = read(value);
      }
      value = isVerbatim ? value : (value ?? (info.strings ? '' : nothing));
    } else if ((type as typeof Binding).ownsItsHole) {
      throw new TypeError(
        `<${info.tagName}>: when(), each() and views go between tags on a server.`,
      );
    } else {
      value = renderDirective(value, info);
    }
  }
  return value === noChange ? nothing : value;
}
