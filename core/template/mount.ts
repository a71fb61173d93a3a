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
 * Renders content into an element without a component, and keeps the content up to date.
 *
 * The content is added after the container's existing children. If `mount` is called under an
 * owner, such as an effect or a component, the content is also removed when that owner is disposed
 * of.
 *
 * @param content - What to render: a template, a view, a signal, or a function that returns
 *   content.
 * @param container - The element, shadow root or fragment to render into.
 * @returns A function that removes the content, stops its effects and runs its cleanups.
 * @throws A `TypeError` if `container` is not a DOM node.
 * @see docs/templates.md#rendering-a-template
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
