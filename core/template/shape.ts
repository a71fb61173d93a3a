import type { TemplateResult } from 'lit-html';
import { getDirectiveClass, isTemplateResult } from 'lit-html/directive-helpers.js';
import { isBound } from './bound.js';
import { isList } from './is-list.js';

/**
 * What a value shows, as far as DOM can be kept from one value to the next: the class of a binding
 * or a directive, a template's strings, `Array` for a list, or a node. Undefined for a plain value.
 */
export function shapeOf(value: object, isBetweenTags: boolean): unknown {
  if (isBound(value)) {
    return value.values[0];
  }
  if (!isBetweenTags) {
    return getDirectiveClass(value);
  }
  if (isTemplateResult(value)) {
    return directiveOf(value) ?? (value as TemplateResult).strings;
  }
  return directiveOf(value) ?? (isList(value) ? Array : (value as Node).nodeType && value);
}

/** What only lit-html can show: the class of a directive, or a template that Lit's compiler made. */
export function directiveOf(value: unknown): unknown {
  const type = (value as TemplateResult)._$litType$;
  return typeof type === 'object' ? type : getDirectiveClass(value);
}
