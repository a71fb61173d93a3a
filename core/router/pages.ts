import { closestOwner } from '../async/enclosing.js';
import type { Owner } from '../reactive/owner.js';
import type { Page } from './page.js';

/** Each page of an outlet, by its region. */
export const pages = /* @__PURE__ */ new WeakMap<Owner, Page>();

export function pageAround(start: Owner): Page | undefined {
  return pages.get(closestOwner(start, (owner) => pages.has(owner))!);
}
