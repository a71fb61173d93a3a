import { currentOwner } from '../reactive/owner.js';
import { Binding } from './binding.js';
import { Root } from './root.js';

class Mount extends Root {
  #content: Binding | undefined;

  show(content: unknown, container: Element | DocumentFragment): void {
    this.host = (container.getRootNode() as ShadowRoot).host;
    this.attach(currentOwner()).run();
    this.#content = new Binding().place(this, this.createPart(container, true));
    this.#content.source = content;
    this.#content.run();
  }

  protected execute(): void {}

  override dispose(): void {
    super.dispose();
    const content = this.#content;
    this.#content = undefined;
    // Someone may have emptied the container already.
    if (content !== undefined && this.renderBefore!.parentNode !== null) {
      content.clear();
      (this.part!.startNode as Comment).remove();
      this.renderBefore!.remove();
    }
  }
}

/**
 * Renders a template, a view or a live value at the end of `container`, and keeps it up to date.
 * The returned function removes it and ends all that it owns.
 *
 * @example
 * const unmount = mount(html`<p>${count}</p>`, document.body);
 */
export function mount(content: unknown, container: Element | DocumentFragment): () => void {
  if (!container?.nodeType) {
    throw new TypeError(`mount() needs an element to render into, but got ${String(container)}.`);
  }
  const root = new Mount();
  root.show(content, container);
  return () => root.dispose();
}
