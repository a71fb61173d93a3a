import type { Part } from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';
import type { Owner } from '../reactive/owner.js';
import { INITIALIZE, type LitDirective, NOTIFY } from './lit-internals.js';

/**
 * Lets lit-html say when a binding leaves the page or comes back. It is for bindings whose owner
 * cannot tell: those in a nested template, an array, another directive or a Lit element.
 * lit-html spends a Set on each level above it, which is why other bindings go without.
 */
export class Tether extends AsyncDirective {
  #binding: Owner;

  constructor(binding: Owner, part: Part, parent: object) {
    super(part);
    this.#binding = binding;
    (this as unknown as LitDirective)[INITIALIZE](part, parent, undefined);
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
