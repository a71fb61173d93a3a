import { Effect } from '../../reactive/effect.js';
import { untrack } from '../../reactive/graph.js';
import { named } from '../../reactive/naming.js';
import { type Modifier, RestartingAttachment, SingleModifier } from './modifier.js';

type Setup = (element: Element) => unknown;

export class UseAttachment extends RestartingAttachment<Setup> {
  override receive(setup: Setup): boolean {
    return setup !== this.input && super.receive(setup);
  }

  protected execute(): void {
    const { element, input: setup } = this;
    const job = new Effect((): unknown =>
      element.isConnected
        ? untrack(() => setup(element))
        : watchForInsertion(element, () => job.invalidate()),
    );
    // As the newest job, it runs after all other waiting changes to the DOM.
    job.attach(this).invalidate();
  }
}

/** For a template that was mounted outside the document. Returns the function that stops. */
function watchForInsertion(element: Element, inserted: () => void): () => void {
  const check = (): unknown => element.isConnected && inserted();
  // The first cannot see into shadow roots; the second cannot see what has no box, and jsdom lacks it.
  const mutations = new MutationObserver(check);
  const resizes = globalThis.ResizeObserver && new ResizeObserver(check);
  mutations.observe(element.ownerDocument, { childList: true, subtree: true });
  resizes?.observe(element);
  return () => {
    mutations.disconnect();
    resizes?.disconnect();
  };
}

/**
 * Calls `setup` with the element once it is in the document, untracked. If `setup` returns a
 * function, that runs before the element is removed. A render that brings another function
 * undoes the old one and runs the new.
 *
 * @example
 * html`<input ${use((input: HTMLInputElement) => input.focus())}>`;
 */
export function use<Target extends Element = HTMLElement>(
  setup: (element: Target) => unknown,
): Modifier {
  if (typeof setup !== 'function') {
    throw new TypeError(named(`use() needs a function, but got a value of type ${typeof setup}.`));
  }
  return new SingleModifier(UseAttachment, setup as Setup);
}
