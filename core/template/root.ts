import type { RenderOptions } from 'lit-html';
import { named } from '../reactive/naming.js';
import { Owner } from '../reactive/owner.js';
import { elementsIn } from './elements-in.js';
import type { ContentHole } from './holes/content-hole.js';
import { type Holder, LOST_MARKERS } from './holes/hole.js';

/** The key of a component's root. A symbol, so that it cannot clash with a user's member. */
export const ROOT = /* @__PURE__ */ Symbol();

/** The owner at the top of an element or a `mount`. */
export abstract class Root extends Owner implements Holder {
  /** The `this` of `@event` listeners, and what `relay` emits from. */
  declare host: Element | undefined;
  /** Where it renders. Hydration sets it to the server's markers. */
  declare hole: ContentHole | undefined;

  get options(): RenderOptions {
    return this;
  }

  rebuild(): void {
    this.fail(new Error(named(LOST_MARKERS)));
  }
}

/** Makes the components among and below `nodes` update after everything that exists now. */
export function renewComponents(nodes: Iterable<Node>): void {
  for (const element of elementsIn(nodes)) {
    (element as { [ROOT]?: Root })[ROOT]?.renewOrder();
  }
}
