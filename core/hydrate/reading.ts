import { callNative } from '../template/native-calls.js';
import { elementsBelow, shadowOf } from './counterparts.js';

/** The attributes that tell one picture, link or field from another. */
const TELLING = ['src', 'alt', 'href', 'value'];

/** What `nodes` tell a visitor, through shadow roots. Hydration changes it only where there is a mismatch. */
export function readingOf(nodes: Node[]): string {
  const textOf = (siblings: Iterable<Node> = []): string[] =>
    Array.from(siblings, (node) => (node.nodeType === 3 ? node.nodeValue! : ''));
  const inside = elementsBelow(nodes)
    .filter(({ localName }) => !/^(style|script|noscript|textarea)$/.test(localName))
    .flatMap((element) => [
      ...TELLING.map((name) => callNative(element, 'getAttribute', name) ?? ''),
      ...textOf(shadowOf(element)?.childNodes),
      ...textOf(element.childNodes),
    ]);
  return [...textOf(nodes), ...inside].join('').replace(/\s/g, '');
}
