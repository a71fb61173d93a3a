import type { NativeControl } from './validity.js';

function textAround(node: Node, host: Element): string {
  if (node === host || node.nodeType === Node.COMMENT_NODE) {
    return '';
  }
  const children = (node as HTMLSlotElement).assignedNodes?.({ flatten: true }) ?? node.childNodes;
  return node.nodeValue ?? [...children].map((child) => textAround(child, host)).join('');
}

function textOf(labels: Iterable<Node | null>, host: Element): string {
  const texts = [...labels].map((label) => (label ? textAround(label, host) : ''));
  return texts.join(' ').replace(/\s+/g, ' ').trim();
}

/** A label in the page names the host, but it is the control inside that gets the focus. */
function nameFromOutside(host: Element, labels: NodeList): string {
  const root = Node.prototype.getRootNode.call(host) as Document;
  const ids = Element.prototype.getAttribute.call(host, 'aria-labelledby')?.split(/\s+/) ?? [];
  return (
    textOf(
      ids.map((id) => root.getElementById?.(id)),
      host,
    ) ||
    Element.prototype.getAttribute.call(host, 'aria-label') ||
    textOf(labels, host)
  );
}

/** Passes a host's state on to the controls in its shadow root. What their template sets is left alone. */
export class InnerControls {
  /** For each control, the attributes that were set here. */
  #written = new WeakMap<Element, Set<string>>();

  update(
    host: Element,
    internals: ElementInternals,
    main: HTMLElement | undefined,
    state: { isDisabled: boolean; isRequired: boolean; isInvalid: boolean },
  ): void {
    const { shadowRoot, labels } = internals;
    for (const control of shadowRoot!.querySelectorAll('input, textarea, select, button')) {
      this.#write(control, 'disabled', state.isDisabled && '');
    }
    if (main && Element.prototype.matches.call(main, 'input:not([type=radio]), textarea, select')) {
      const hasLabel = textOf((main as NativeControl).labels ?? [], host) !== '';
      this.#write(main, 'aria-label', (!hasLabel && nameFromOutside(host, labels)) || false);
      this.#write(main, 'aria-required', state.isRequired && 'true');
      this.#write(main, 'aria-invalid', state.isInvalid && 'true');
    } else if (main !== undefined) {
      // No one control stands for it, so its labels name it as a whole.
      internals.role ??= 'group';
    }
  }

  #write(control: Element, name: string, text: string | false): void {
    const written = this.#written.get(control) ?? new Set();
    this.#written.set(control, written);
    if (text === false) {
      if (written.delete(name)) {
        control.removeAttribute(name);
      }
    } else if (
      !control.hasAttribute(name) ||
      (written.has(name) && control.getAttribute(name) !== text)
    ) {
      written.add(name);
      control.setAttribute(name, text);
    }
  }
}
