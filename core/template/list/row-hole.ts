import { nothing } from 'lit-html';
import type { Binding } from '../binding.js';
import { ContentHole, type Holes, marker, NODES, removeNodes } from '../holes/content-hole.js';
import { insertBefore } from '../native-calls.js';
import type { Plan } from '../plan.js';
import type { Placement } from './placement.js';
import { stamp } from './stamp.js';
import { standsAlone } from './stands-alone.js';

/**
 * The place of a row. A row that is one element has no markers, and that element is both its
 * `start` and its `end`. So other code, such as a drag-and-drop library, can move the whole row.
 * A new row has no `start` yet, and its `end` is the node that it will go before.
 */
export class RowHole extends ContentHole {
  /** The element and the white space around it, where that would show. */
  declare private padded?: ChildNode[];

  /** Where the elements between its markers belong. */
  declare placements?: Set<Placement>;

  override get nodes(): ChildNode[] {
    // `normalize()` merges one row's white space into another's.
    return this.padded?.filter((node) => node.parentNode || node === this.start) ?? super.nodes;
  }

  /** Whether its nodes are still together, as far as it can tell. */
  get isWhole(): boolean {
    const { padded, start, end } = this;
    return padded
      ? this.nodes.every(
          (node, index, all) => index === 0 || node.previousSibling === all[index - 1],
        )
      : start.parentNode === end!.parentNode;
  }

  /** Its first node. A row that has been dragged has left its white space behind. */
  get first(): ChildNode {
    const space = this.padded?.[0];
    return space?.nextSibling === this.start ? space : this.start;
  }

  get last(): ChildNode {
    const space = this.padded?.at(-1);
    return space?.previousSibling === this.end ? space! : this.end!;
  }

  override write(value: unknown): void {
    this.mark();
    super.write(value);
  }

  override build(plan: Plan, binding: Binding, values: unknown[]): Holes {
    if (!plan.element) {
      return super.build(plan, binding, values);
    }
    const root = plan.clone(
      this.holder.options,
      (plan.isBare ??= standsAlone(plan.element.localName)),
    );
    const holes = plan.holesIn(root, binding);
    binding.fill(holes, values);
    const nodes = root.nodeType === 11 ? [...root.childNodes] : undefined;
    if (this.end!.parentNode) {
      insertBefore(this.end!.parentNode, root, this.end!);
    }
    this.become(nodes?.find((node) => node.nodeType === 1) ?? (root as Element), nodes);
    return holes;
  }

  /** Gives up its markers, now that it is one element. */
  become(element: ChildNode, padded: ChildNode[] | undefined): void {
    if (this.start) {
      removeNodes([this.start, this.end!]);
    }
    if (padded) {
      this.padded = padded;
    }
    this.start = this.end = element;
    this.value = NODES;
    stamp(element, this.holder);
  }

  /** Takes markers in the place of its one element, and leaves that in the page. */
  vacate(): void {
    this.mark();
    this.value = nothing;
    this.padded &&= undefined;
  }

  /** Takes markers before `next`, and leaves its one element wherever that has gone. */
  standIn(next: ChildNode): void {
    const { start, nodes } = this;
    removeNodes(nodes.filter((node) => node !== start));
    this.start = this.end = next;
    this.mark();
    this.padded &&= undefined;
    this.top = start;
    stamp(start, undefined);
  }

  override remove(): void {
    removeNodes(this.nodes.concat(this.top ?? []));
  }

  override mark(): void {
    const { start, end } = this;
    if (!start || start === end) {
      // A row may have taken itself out, as a toast does.
      const parent = end!.parentNode ?? new DocumentFragment();
      const add = (): Comment => insertBefore(parent, marker(), end!.parentNode && end!);
      this.start = add();
      this.end = add();
    }
  }

  override clear(): void {
    if (this.start === this.end) {
      const { nodes } = this;
      this.vacate();
      removeNodes(nodes);
    } else {
      super.clear();
    }
  }
}
