import { codeFigure } from '../code/code-figure.js';
import type { Block } from './sample.js';

/**
 * The figure that shows each block of the sample that `host` runs. A block that is printed elsewhere,
 * such as a file from an earlier sample, gets a new figure inside `host`.
 */
export function findFigures(host: Element, blocks: Block[]): Element[] {
  const above: Element[] = [];
  let sibling = host.previousElementSibling;
  for (
    ;
    sibling && sibling.localName !== host.localName;
    sibling = sibling.previousElementSibling
  ) {
    if (sibling.matches('figure.code')) above.push(sibling);
  }
  return blocks.map(({ language, name, code }) => {
    const printed = above.find((one) => one.querySelector('pre')!.textContent === code.trimEnd());
    if (printed !== undefined) return printed;
    host.insertAdjacentHTML('beforeend', codeFigure(name ?? language, ''));
    return host.lastElementChild!;
  });
}
