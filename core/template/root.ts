import { nothing, render, type RenderOptions, type RootPart } from 'lit-html';
import { Owner } from '../reactive/owner.js';
import { elementsIn } from './elements-in.js';
import { quickClone } from './lit/quick-clone.js';

/** The key of a component's root. A symbol, so that it cannot clash with a user's member. */
export const ROOT = /* @__PURE__ */ Symbol();

/**
 * The owner at the top of an element or a `mount`. It is also lit-html's render options, which
 * every part below inherits: that is how a binding made late, as by `until`, finds an owner.
 */
export abstract class Root extends Owner implements RenderOptions {
  /** The `this` of `@event` listeners, and what `relay` emits from. */
  host: Element | undefined;
  /** Marks the end of what it renders, in a container that it shares. */
  declare renderBefore?: Comment;
  part: RootPart | undefined;

  get creationScope(): RenderOptions['creationScope'] {
    return quickClone;
  }

  protected createPart(container: Element | DocumentFragment, isShared: boolean): RootPart {
    // Hydration has made the part already.
    if (isShared) {
      this.renderBefore ??= container.appendChild(document.createComment(''));
    }
    return (this.part ??= render(nothing, container as HTMLElement, this));
  }

  override pause(): void {
    this.part?.setConnected(false);
    super.pause();
  }

  override resume(): void {
    super.resume();
    this.part?.setConnected(true);
  }
}

/** Makes the components among and below `nodes` update after everything that exists now. */
export function renewComponents(nodes: Iterable<Node>): void {
  for (const element of elementsIn(nodes)) {
    (element as { [ROOT]?: Root })[ROOT]?.renewOrder();
  }
}
