import { Effect } from '../../reactive/effect.js';
import { callNative } from '../native-calls.js';
import { animate, mayAnimate, settings } from './settings.js';

/** Where elements were seen before the update that is under way. */
const before = /* @__PURE__ */ new Map<Element, DOMRect>();
const glides = /* @__PURE__ */ new WeakMap<Element, Animation>();

const boxOf = (element: Element): DOMRect => callNative(element, 'getBoundingClientRect');
const isShown = (box: DOMRect): boolean => box.width > 0 || box.height > 0;

/** Call it before the children of `parent` change. Those that `move` then glide from where they are now. */
export function notePlaces(parent: Node | null): void {
  const movers = [...(parent?.isConnected ? parent.childNodes : [])].filter(
    (node) => settings.get(node)?.move && !before.has(node as Element),
  ) as Element[];
  if (movers.length > 0 && mayAnimate()) {
    if (before.size === 0) {
      // As the newest job, it runs after all other waiting changes to the DOM.
      new Effect(glide).attach(undefined).invalidate();
    }
    movers.forEach((element) => before.set(element, boxOf(element)));
  }
}

function glide(): void {
  const places = [...before];
  before.clear();
  // All reading comes between the two rounds of writing, so that the page is laid out once.
  places.forEach(([element]) => glides.get(element)?.cancel());
  const shifts = new Map<Node, [x: number, y: number]>();
  for (const [element, old] of places) {
    const box = boxOf(element);
    if (isShown(old) && isShown(box)) {
      shifts.set(element, [old.x - box.x, old.y - box.y]);
    }
  }
  shifts.forEach(([x, y], element) => {
    // An element inside one that glides is carried along already.
    let outer = parentOf(element);
    while (outer && !shifts.has(outer)) {
      outer = parentOf(outer);
    }
    const [outerX, outerY] = shifts.get(outer!) ?? [0, 0];
    if (Math.hypot(x - outerX, y - outerY) >= 1) {
      const transform = [`translate(${x - outerX}px,${y - outerY}px)`, 'translate(0,0)'];
      glides.set(
        element as Element,
        animate(element as Element, { transform }, { composite: 'add' }),
      );
    }
  });
}

function parentOf(node: Node): Node | null | undefined {
  return node.nodeType === 11 ? (node as ShadowRoot).host : node.parentNode;
}
