import { untrack } from '../reactive/graph.js';
import { covers } from '../template/covers.js';
import { moveNodes } from '../template/list/move-nodes.js';

/** Whether `element` hides content that is still waiting. */
export function isCover(element: Element): boolean {
  return covers.has(element);
}

/** Hides `nodes`. They have to stay in the document, or their elements would never load. */
export function coverNodes(nodes: ChildNode[]): HTMLElement {
  const cover = document.createElement('div');
  covers.add(cover);
  cover.hidden = true;
  cover.style.setProperty('display', 'none', 'important');
  nodes[0].before(cover);
  cover.append(...nodes);
  return cover;
}

/** Puts what `cover` hides in its place. */
export function uncover(cover: HTMLElement): void {
  untrack(() => moveNodes(cover.parentNode!, [[[...cover.childNodes], cover]]));
  cover.remove();
}
