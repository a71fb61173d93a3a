import type { FormControlElement } from '../form-control-types.js';
import { followForms } from './forms.js';
import { FormLink, links } from './link.js';

const FOCUSABLE = 'input:not([type=hidden]), textarea, select, button, a[href], [tabindex]';

/** In a browser, `for…in` finds them. happy-dom hides them. */
function listValidityFlags(): void {
  const flags = Object.getPrototypeOf(document.createElement('input').validity) as object;
  for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(flags))) {
    if (get !== undefined) {
      Object.defineProperty(flags, name, { enumerable: true });
    }
  }
}

/**
 * jsdom and happy-dom have no form-associated custom elements. There, this gives a subclass of the
 * base of all form controls that does the browser's part too. Anywhere else it gives `base`.
 */
export function withSimulatedInternals(base: unknown): unknown {
  if (!globalThis.document || 'setFormValue' in (globalThis.ElementInternals?.prototype ?? {})) {
    return base;
  }
  listValidityFlags();
  abstract class SimulatedControl extends (base as typeof FormControlElement) {
    constructor() {
      super();
      links.set(this, new FormLink(this));
    }

    override connectedCallback(): void {
      super.connectedCallback();
      followForms(this);
      links.get(this)!.noticeDisabled();
    }

    override attributeChangedCallback(...change: [string, string | null, string | null]): void {
      super.attributeChangedCallback(...change);
      links.get(this)?.noticeDisabled();
    }

    /** Neither of them knows `delegatesFocus`. */
    override focus(options?: FocusOptions): void {
      links.get(this)!.noticeDisabled();
      super.focus(options);
      [...(this.internals.shadowRoot?.querySelectorAll<HTMLElement>(FOCUSABLE) ?? [])]
        .find((element) => !element.hasAttribute('disabled'))
        ?.focus(options);
    }

    override blur(): void {
      (this.internals.shadowRoot?.activeElement as HTMLElement | null | undefined)?.blur();
      super.blur();
    }
  }
  return SimulatedControl;
}
