import type { Part } from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';
import { Owner } from '../../reactive/owner.js';
import { INITIALIZE, type LitDirective, type LitNode, NOTIFY, PARENT } from './lit-internals.js';

/**
 * Lets lit-html say when a binding leaves the page or comes back. It is for bindings whose owner
 * cannot tell: those in a nested template, an array, another directive or a Lit element.
 * lit-html spends a Set on each level above it, which is why other bindings go without.
 */
export class Tether extends AsyncDirective {
  #binding: Owner;

  constructor(binding: Owner & LitDirective, part: Part, parent: LitNode) {
    super(part);
    this.#binding = binding;
    (this as unknown as LitDirective)[INITIALIZE](part, parent, undefined);
    // A directive such as `keyed` does not tell the one inside it when it is itself replaced.
    for (let node = parent; node !== part && !(node instanceof Owner); node = node[PARENT]!) {
      const inherited = (Object.getPrototypeOf(node) as Partial<LitDirective>)[NOTIFY];
      (node as LitDirective)[NOTIFY] = function (connected, replaced) {
        inherited?.call(this, connected, replaced);
        binding[NOTIFY](connected, replaced);
      };
    }
  }

  render(): void {}

  cut(): void {
    (this as unknown as LitDirective)[NOTIFY](false);
  }

  protected override disconnected(): void {
    this.#binding.detach();
  }

  protected override reconnected(): void {
    const binding = this.#binding;
    binding.detach();
    binding.attach(binding.parent).resume();
  }
}
