import { matches } from '../selectors.js';
import { findShown, rootOf } from '../shown-tree.js';
import { warn } from '../warn.js';

const DESCRIBED_BY = 'aria-describedby';
const FOCUSABLE =
  'a[href], area[href], button, input, select, textarea, summary, iframe, [controls], [tabindex], [contenteditable]';
const EXPANDED = '[aria-expanded=true]:is([aria-haspopup], [role=combobox])';
/** How many milliseconds an anchor may come after its tooltip, before there is a warning. */
const PATIENCE = 500;

/** One observer serves all the tooltips of a document or a shadow root. */
const trees = new WeakMap<Node, { observer: MutationObserver; listeners: Set<() => void> }>();

function isOfElements({ type, addedNodes, removedNodes }: MutationRecord): boolean {
  return (
    type === 'attributes' || [...addedNodes, ...removedNodes].some(({ nodeType }) => nodeType === 1)
  );
}

/** Calls `listener` when an anchor in `root` may have come, gone or lost its description. */
export function watchTree(root: Node, listener: () => void): () => void {
  if (!trees.has(root)) {
    const listeners = new Set<() => void>();
    const observer = new MutationObserver((records) => {
      if (records.some(isOfElements)) {
        listeners.forEach((each) => each());
      }
    });
    observer.observe(root, {
      subtree: true,
      childList: true,
      attributeFilter: ['id', DESCRIBED_BY],
    });
    trees.set(root, { observer, listeners });
  }
  const { observer, listeners } = trees.get(root)!;
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) {
      observer.disconnect();
      trees.delete(root);
    }
  };
}

export function findAnchor(tooltip: Element, id: string | undefined): Element | undefined {
  return (id ? rootOf(tooltip).getElementById?.(id) : tooltip.previousElementSibling) ?? undefined;
}

/** Adds `id` to the anchor's `aria-describedby` or takes it out, and keeps the other ids. */
export function describe(anchor: Element, id: string, isOn: boolean): void {
  const { getAttribute, removeAttribute, setAttribute } = Element.prototype;
  const ids: string[] = getAttribute.call(anchor, DESCRIBED_BY)?.match(/\S+/g) ?? [];
  if (ids.includes(id) === isOn) {
    return;
  }
  const text = (isOn ? [...ids, id] : ids.filter((each) => each !== id)).join(' ');
  if (text) {
    setAttribute.call(anchor, DESCRIBED_BY, text);
  } else {
    removeAttribute.call(anchor, DESCRIBED_BY);
  }
}

/** Whether a menu, a list of choices or a popover of the anchor's is open. */
export function hasOpenPopup(anchor: Element): boolean {
  const { popoverTargetElement, commandForElement } = anchor as Partial<
    Record<'popoverTargetElement' | 'commandForElement', Element | null>
  >;
  const popover = popoverTargetElement ?? commandForElement;
  // A button in a popover may close it.
  if (
    popover &&
    matches(popover, ':popover-open') &&
    !Node.prototype.contains.call(popover, anchor)
  ) {
    return true;
  }
  const knowsOpen = matches(anchor, 'select') && globalThis.CSS?.supports?.('selector(:open)');
  return (knowsOpen && matches(anchor, ':open')) || findShown(anchor, EXPANDED) !== undefined;
}

/** A custom element may have its control in a closed shadow root, or may not have rendered yet. */
function mayTakeFocus(anchor: Element): boolean {
  const isCustom = anchor.localName.includes('-');
  return (
    matches(anchor, FOCUSABLE) ||
    (isCustom && (!anchor.shadowRoot?.firstChild || findShown(anchor, FOCUSABLE) !== undefined))
  );
}

/** Returns the function that calls the warning off. */
export function warnOfAnchor(
  tooltip: Element,
  id: string | undefined,
  anchor: Element | undefined,
): () => void {
  const check = (): void => {
    if (tooltip.ownerDocument.readyState === 'loading') {
      timer = setTimeout(check, PATIENCE);
    } else if (__DEV__ && !anchor) {
      const cause = id ? `no element in its tree has the id "${id}"` : 'no element comes before it';
      warn(
        'tooltip-anchor',
        `<sconce-tooltip>: ${cause}, so it cannot show. Set "for" to the id of a control in the same document or shadow root.`,
      );
    } else if (__DEV__ && anchor && !mayTakeFocus(anchor)) {
      warn(
        'tooltip-anchor',
        `<sconce-tooltip>: its <${anchor.localName}> cannot take the focus, so the keyboard cannot show the tip. Use a button, or add tabindex="0".`,
      );
    }
  };
  let timer = setTimeout(check, PATIENCE);
  return () => clearTimeout(timer);
}
