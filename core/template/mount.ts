import { PAUSED } from '../reactive/flags.js';
import { named } from '../reactive/naming.js';
import { currentOwner, runWithOwner } from '../reactive/owner.js';
import { stoppable } from '../reactive/stoppable.js';
import { Binding } from './binding.js';
import { addHole } from './holes/add-hole.js';
import { callDom, insertBefore } from './native-calls.js';
import { renewComponents, Root } from './root.js';
import { snapshot } from './snapshot.js';

class Mounted extends Root {
  /** Where its nodes go back to, while it is paused. */
  #home: ParentNode | undefined;

  show(content: unknown, container: Element | DocumentFragment): void {
    const root = callDom(container, 'getRootNode');
    // A link has a `host` too.
    this.host = root.nodeType === 11 ? (root as ShadowRoot).host : undefined;
    this.attach(currentOwner()).run();
    const binding = new Binding().place(this, (this.hole ??= addHole(this, container, null)));
    binding.source = snapshot(content);
    binding.run();
  }

  protected execute(): void {}

  /** Its nodes leave the page: they may be anywhere, and so would not go with its owner's. */
  override pause(): void {
    super.pause();
    // Someone may have emptied the container already.
    const parent = this.hole!.end!.parentNode;
    if (parent !== null && this.#home === undefined) {
      this.#home = parent;
      this.#moveTo(new DocumentFragment());
    }
  }

  override resume(): void {
    // First, so that an element in it does not come back with old props.
    super.resume();
    if (this.#home !== undefined && !(this.flags & PAUSED)) {
      this.#moveTo(this.#home);
      this.#home = undefined;
    }
  }

  override renewOrder(): void {
    super.renewOrder();
    // Its owner has moved, but its own elements have not, and would now come before it.
    renewComponents(this.hole!.nodes);
  }

  #moveTo(parent: ParentNode): void {
    runWithOwner(undefined, () =>
      this.hole!.nodes.forEach((node) => insertBefore(parent, node, null)),
    );
  }
}

export const Mount = /* @__PURE__ */ stoppable(Mounted);

/**
 * Renders a template, a view or a live value at the end of `container`, and keeps it up to date.
 * The returned function removes it and ends all that it owns; so does the end of its own owner.
 *
 * @example
 * const unmount = mount(html`<p>${count}</p>`, document.body);
 */
export function mount(content: unknown, container: Element | DocumentFragment): () => void {
  if (!container?.nodeType) {
    throw new TypeError(
      named(`mount() needs an element to render into, but got ${String(container)}.`),
    );
  }
  const root = new Mount();
  root.show(content, container);
  return root.stop;
}
