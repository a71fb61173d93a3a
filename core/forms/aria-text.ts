import { read } from './aria-references.js';

function textIn(node: Node, named: Element, skipsHidden: boolean): string {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    return node.nodeType === Node.TEXT_NODE ? node.nodeValue! : '';
  }
  const element = node as HTMLSlotElement;
  const unread = `script, style${skipsHidden ? ', [hidden], [aria-hidden=true]' : ''}`;
  if (element === named || Element.prototype.matches.call(element, unread)) {
    return '';
  }
  const children =
    element.localName === 'slot' && element.assignedNodes?.({ flatten: true }).length
      ? element.assignedNodes({ flatten: true })
      : (element.shadowRoot ?? element).childNodes;
  return (
    read(element, 'aria-label') ||
    read(element, 'alt') ||
    [...children].map((child) => textIn(child, named, skipsHidden)).join('')
  );
}

/** Roughly what a screen reader says for labels or descriptions, without the element that they name. */
export function ariaText(elements: Iterable<Node>, named: Element): string {
  // A hidden element that is referred to is read whole.
  const texts = [...elements].map((element) =>
    textIn(
      element,
      named,
      !Element.prototype.matches.call(element, '[hidden], [aria-hidden=true]'),
    ),
  );
  return texts.join(' ').replace(/\s+/g, ' ').trim();
}
