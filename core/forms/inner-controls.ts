import { AriaLink } from './aria-link.js';

/** Passes a host's state and its ARIA on to the controls in its shadow root. */
export class InnerControls {
  /** The controls that were disabled here, and not by their template. */
  #disabled = new WeakSet<Element>();
  #link: AriaLink | undefined;
  /** The role that was given to the host here, and not by its class. */
  #role: string | null = null;

  update(
    host: Element,
    internals: ElementInternals,
    main: HTMLElement | undefined,
    state: { isDisabled: boolean; isRequired: boolean; isInvalid: boolean },
  ): void {
    const { shadowRoot, labels } = internals;
    for (const control of shadowRoot!.querySelectorAll('input, textarea, select, button')) {
      this.#disable(control, state.isDisabled);
    }
    const isNative =
      main && Element.prototype.matches.call(main, 'input:not([type=radio]), textarea, select');
    if (this.#link?.control !== (isNative ? main : undefined)) {
      this.#link?.stop();
      this.#link = isNative ? new AriaLink(host, main, labels) : undefined;
    }
    this.#link?.update({
      'aria-required': state.isRequired ? 'true' : null,
      'aria-invalid': state.isInvalid ? 'true' : null,
    });
    if (main !== undefined && (internals.role ?? null) === this.#role) {
      // If no one control stands for the host, its labels name it as a whole. If one does, the host
      // stays out of the accessibility tree, which ARIA forbids for an element with attributes of its own.
      const hasAria = Element.prototype.getAttributeNames
        .call(host)
        .some((name) => name.startsWith('aria-'));
      const role = isNative ? (hasAria ? null : 'none') : 'group';
      if (role !== this.#role) {
        internals.role = this.#role = role;
      }
    }
  }

  #disable(control: Element, isDisabled: boolean): void {
    if (!isDisabled) {
      if (this.#disabled.delete(control)) {
        control.removeAttribute('disabled');
      }
    } else if (!control.hasAttribute('disabled')) {
      this.#disabled.add(control);
      control.setAttribute('disabled', '');
    }
  }
}
