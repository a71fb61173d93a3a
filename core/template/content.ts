import type { Binding } from './binding.js';
import { bound } from './bound.js';

export declare const brand: unique symbol;

/**
 * Something that Sconce can render. `when`, `each` and views return this type. Put it between the
 * tags of a template, or return it from `render()`.
 *
 * @see docs/templates.md#conditionals
 */
export interface Content {
  readonly [brand]: true;
}

/** @internal Asks for a binding of `type`, which is given `source`. */
export function contentOf<Source>(type: new () => Binding<Source>, source: Source): Content {
  return bound(type, source) as unknown as Content;
}
