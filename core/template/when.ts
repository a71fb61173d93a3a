import { computed } from '../reactive/computed.js';
import { untrack } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { type MaybeLive, read, type ReadonlySignal } from '../reactive/readonly-signal.js';
import { Binding } from './binding.js';
import { checkValue } from './check-value.js';
import { type Content, contentOf } from './content.js';
import { CHILD } from './lit/part-types.js';

type Branch = () => unknown;
export type WhenSource = [test: ReadonlySignal<boolean>, then: Branch, otherwise?: Branch];

export class WhenBinding extends Binding<WhenSource> {
  #shown: boolean | undefined;

  protected override compute(): unknown {
    const [test, then, otherwise] = this.source;
    const passes = test.get();
    if (passes !== this.#shown) {
      const { transitions } = hooks;
      if (transitions && this.#shown !== undefined && this.hole.type === CHILD) {
        const parent = this.hole.start?.parentNode;
        untrack(() => {
          transitions.notePlaces(parent);
          transitions.enter(this, passes, this);
          transitions.leaveBranch(this, !passes);
        });
      }
      this.#shown = passes;
      // Even if both branches use one template, they share no DOM or state.
      this.clear();
    }
    return (passes ? then : otherwise)?.();
  }
}

/**
 * Shows one of two branches, depending on a condition.
 *
 * A branch is built from scratch only when the condition changes between truthy and falsy. A branch
 * that is about to be removed never runs with the value that removes it.
 *
 * @param condition - A signal, a function that reads signals, or a plain value.
 * @param then - Returns the content to show while the condition is truthy.
 * @param otherwise - Returns the content to show while the condition is falsy. By default, nothing
 *   is shown.
 * @returns Content to put in a template.
 * @throws A `TypeError` if a branch is not a function.
 * @see docs/templates.md#conditionals
 *
 * @example
 * when(open, () => html`<p>Details</p>`, () => html`<p>Closed</p>`);
 */
export function when(condition: MaybeLive<unknown>, then: Branch, otherwise?: Branch): Content {
  if (typeof then !== 'function' || (otherwise != null && typeof otherwise !== 'function')) {
    throw new TypeError(
      named('when() takes its branches as functions: when(open, () => html`…`).'),
    );
  }
  if (__DEV__) {
    checkValue(condition);
  }
  const source: WhenSource = [computed(() => !!read(condition)), then, otherwise];
  return contentOf(WhenBinding, source);
}
