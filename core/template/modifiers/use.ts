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
 * Creates a modifier that calls your function with an element, like a `ref` in other frameworks.
 *
 * The function runs once the element is in the document, and the signals that it reads are not
 * tracked. If a re-render passes a different function, Sconce cleans up after the old function and
 * calls the new function.
 *
 * @param setup - Receives the element. It may be async, and may return a cleanup function, which
 *   runs when the element is removed.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @throws A `TypeError` if `setup` is not a function.
 * @see docs/modifiers.md#getting-a-reference-to-an-element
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
