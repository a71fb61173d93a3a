import { PLACED } from '../../reactive/flags.js';
import { hooks } from '../../reactive/hooks.js';
import { Owner } from '../../reactive/owner.js';
import type { Binding } from '../binding.js';
import { type ContentHole, removeNodes } from '../holes/content-hole.js';
import { callNative } from '../native-calls.js';
import { moveNodes } from './move-nodes.js';
import { isPortal } from './portals.js';
import { RowHole } from './row-hole.js';
import { listOf, stamp } from './stamp.js';

/** `Node.DOCUMENT_POSITION_FOLLOWING`. */
const FOLLOWING = 4;

const precedes = (one: Node, other: Node): unknown =>
  callNative(one, 'compareDocumentPosition', other) & FOLLOWING;

/**
 * The top nodes of one template in a row that has markers. A drag takes an element and leaves
 * the markers, so only this knows where the element belongs.
 */
export class Placement extends Owner {
  #hole: ContentHole;
  #nodes: ChildNode[];
  #row: RowHole;
  /** Whether a directive shows the nodes. It may remove them unseen, and they must then stay out. */
  #isLent: boolean;

  constructor(binding: Binding, nodes: ChildNode[], row: RowHole, isLent = false) {
    super();
    this.#isLent = isLent;
    this.#hole = binding.hole as ContentHole;
    this.#nodes = nodes;
    this.#row = row;
    this.flags |= PLACED;
    this.attach(binding).settle();
    (row.placements ??= new Set()).add(this);
    this.#elements.forEach((element) => stamp(element, row.holder));
  }

  /** Lets go of the elements that are in another parent. They still leave with the row. */
  release(): void {
    const parent = this.#hole.start.parentNode;
    this.#elements.forEach((element) => isPortal(element, parent) && stamp(element, undefined));
  }

  /** Puts its elements back. `isWanted` is asked about each one that has left the parent. */
  restore(isWanted: (element: Node) => boolean): void {
    const { start, end } = this.#hole;
    const parent = start.parentNode;
    if (!parent) {
      // The template around it has gone.
      this.dispose();
      return;
    }
    const nodes = this.#nodes;
    let next = end!;
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      if (listOf(node) && node.nextSibling !== next && !hooks.transitions?.isLeaving(node)) {
        const isFixed = (each: Node): boolean => each.nodeType !== 1 && each.parentNode === parent;
        const previous = nodes.slice(0, index).findLast(isFixed) ?? start;
        if (
          node.parentNode === parent
            ? !(precedes(previous, node) && precedes(node, next))
            : (!this.#isLent || node.parentNode) && isWanted(node)
        ) {
          moveNodes(parent, [[[node], next]]);
        }
      }
      next = node.parentNode === parent ? node : next;
    }
  }

  /** Ends it, and leaves its nodes alone. */
  forget(): void {
    this.#nodes = [];
    this.dispose();
  }

  override dispose(): void {
    super.dispose();
    this.#row.placements!.delete(this);
    // Wherever they are.
    removeNodes(this.#elements.filter((element) => !hooks.transitions?.isLeaving(element)));
  }

  protected execute(): void {}

  get #elements(): ChildNode[] {
    return this.#nodes.filter((node) => node.nodeType === 1);
  }
}

/** By the owner of a directive's hole. */
const lent = /* @__PURE__ */ new WeakMap<Owner, Placement>();

/** Gives `binding` a placement for what it is about to show, if that stands directly in a row. */
export function placeNodes(binding: Owner, shown?: Node | (() => ChildNode[])): void {
  let hole = (binding as Binding).hole as ContentHole;
  while (!(hole instanceof RowHole)) {
    const outer = (hole.holder as Partial<Binding>).hole as ContentHole | undefined;
    const parent = hole.start.parentNode;
    // A template that is being built is still in a fragment, and a root holds its own hole.
    if (
      !outer ||
      outer === hole ||
      (parent?.nodeType !== 11 && parent !== outer.start?.parentNode)
    ) {
      return;
    }
    hole = outer;
  }
  if (!shown) {
    // An inner list looks after its own rows.
    const list = hole.holder;
    const own = (binding as Binding).hole as ContentHole;
    const nodes = own.nodes.slice(1, -1).filter((node) => (listOf(node) ?? list) === list);
    lent.get(binding)?.forget();
    lent.set(binding, new Placement(binding as Binding, nodes, hole, true));
    return;
  }
  const nodes =
    typeof shown === 'function'
      ? shown()
      : shown.nodeType === 11
        ? [...shown.childNodes]
        : [shown as ChildNode];
  if (nodes.some((node) => node.nodeType === 1)) {
    new Placement(binding as Binding, nodes, hole);
  }
}
