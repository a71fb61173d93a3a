import { nothing } from 'lit-html';
import type { Binding } from '../binding.js';
import { ContentHole, type Holes, marker, NODES, removeNodes } from '../holes/content-hole.js';
import type { Plan } from '../plan.js';
import { standsAlone } from './stands-alone.js';

/**
 * The place of a row. A row that is one element has no markers, and that element is both its
 * `start` and its `end`. So other code, such as a drag-and-drop library, can move the whole row.
 * A new row has no `start` yet, and its `end` is the node that it will go before.
 */
export class RowHole extends ContentHole {
  /** The element and the white space around it, where that would show. */
  declare private padded?: ChildNode[];

  override get nodes(): ChildNode[] {
    // `normalize()` merges one row's white space into another's.
    return this.padded?.filter((node) => node.parentNode === this.start.parentNode) ?? super.nodes;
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
    this.end!.parentNode?.insertBefore(root, this.end!);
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
  }

  override mark(): void {
    const { start, end } = this;
    if (!start || start === end) {
      // A row may have taken itself out, as a toast does.
      const parent = end!.parentNode ?? new DocumentFragment();
      const add = (): Comment => parent.insertBefore(marker(), end!.parentNode && end!);
      this.start = add();
      this.end = add();
    }
  }

  override clear(): void {
    if (this.start === this.end) {
      const { nodes } = this;
      this.mark();
      this.value = nothing;
      this.padded &&= undefined;
      removeNodes(nodes);
    } else {
      super.clear();
    }
  }
}
