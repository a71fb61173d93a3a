import { Effect } from '../../reactive/effect.js';
import { callNative } from '../native-calls.js';
import { animate, mayAnimate, settings } from './settings.js';

type Shift = [x: number, y: number];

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
    // A row around them may have moved in this update already.
    const outer = closestIn(before, parent);
    const [x, y] = outer ? shiftOf(outer as Element, before.get(outer as Element)!) : [0, 0];
    for (const element of movers) {
      const box = boxOf(element);
      before.set(element, new DOMRect(box.x + x, box.y + y, box.width, box.height));
    }
  }
}

function glide(): void {
  const places = [...before];
  before.clear();
  // All reading comes between the two rounds of writing, so that the page is laid out once.
  places.forEach(([element]) => glides.get(element)?.cancel());
  const shifts = new Map<Node, Shift>();
  for (const [element, old] of places) {
    shifts.set(element, shiftOf(element, old));
  }
  shifts.forEach(([x, y], element) => {
    // An element inside one that glides is carried along already.
    const [outerX, outerY] = shifts.get(closestIn(shifts, element.parentNode)!) ?? [0, 0];
    if (Math.hypot(x - outerX, y - outerY) >= 1) {
      const transform = [`translate(${x - outerX}px,${y - outerY}px)`, 'translate(0,0)'];
      glides.set(
        element as Element,
        animate(element as Element, { transform }, { composite: 'add' }),
      );
    }
  });
}

/** How far from its place now `element` was at `old`. */
function shiftOf(element: Element, old: DOMRect): Shift {
  const box = boxOf(element);
  return isShown(old) && isShown(box) ? [old.x - box.x, old.y - box.y] : [0, 0];
}

/** The nearest of `nodes` from `start` upward, through shadow roots. */
function closestIn(nodes: Map<Node, unknown>, start: Node | null | undefined): Node | undefined {
  let node = start;
  while (node && !nodes.has(node)) {
    node = node.nodeType === 11 ? (node as ShadowRoot).host : node.parentNode;
  }
  return node ?? undefined;
}
