import type { Binding } from './binding.js';
import { bound } from './bound.js';

export declare const brand: unique symbol;

/** What `when`, `each` and views return: something to put in a hole, or to return from `render`. */
export interface Content {
  readonly [brand]: true;
}

/** @internal Asks for a binding of `type`, which is given `source`. */
export function contentOf<Source>(type: new () => Binding<Source>, source: Source): Content {
  return bound(type, source) as unknown as Content;
}
