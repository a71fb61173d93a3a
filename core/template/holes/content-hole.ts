import { type ChildPart, nothing, type TemplateResult } from 'lit-html';
import { hooks } from '../../reactive/hooks.js';
import { runWithOwner } from '../../reactive/owner.js';
import type { Binding } from '../binding.js';
import { CHILD } from '../lit/part-types.js';
import { insertBefore, methodsFor } from '../native-calls.js';
import type { Plan } from '../plan.js';
import { BaseHole, type Hole, type Holder } from './hole.js';

/** How a hole takes over what a server put in it. Each method uses up the hole's one chance to. */
export interface Adopter {
  /** True if the text is there already. */
  text(hole: ContentHole, value: unknown): boolean;
  /** The template's holes, filled, if its nodes are there already. */
  template(
    hole: ContentHole,
    plan: Plan,
    binding: Binding,
    result: TemplateResult,
  ): Holes | undefined;
  /** The hole is about to be divided into rows, items or regions. */
  list(hole: ContentHole, binding: Binding): void;
  /** A part for one of lit-html's directives. */
  part(hole: ContentHole, parent: object): ChildPart;
  discard(hole: ContentHole): void;
}

/** The holes of a template, in the order of its values. A hole in a comment leaves a gap. */
export type Holes = (Hole | undefined)[];

/** The `value` of a hole that shows more than text. */
export const NODES = {};

export function marker(text = ''): Comment {
  return document.createComment(text);
}

/**
 * A hole between tags. It lies between two markers of its own, so that it finds its place again
 * whatever other code does to its content. Text that is all of an element needs no markers.
 */
export class ContentHole extends BaseHole {
  declare readonly type: typeof CHILD;
  /** Its first marker, or its text while it has no markers. */
  declare start: ChildNode;
  declare end: ChildNode | undefined;
  /** The element around its text, while it has no markers. */
  declare private around: Element | undefined;
  /** Set while it holds a server's nodes, which its first value takes over. */
  declare served?: Adopter;
  /** The template that it shows, if that is one element. Other code may move it out from between the markers. */
  declare top?: ChildNode;

  constructor(holder: Holder, start: ChildNode, end?: ChildNode, around?: Element) {
    super(holder, CHILD);
    this.start = start;
    this.end = end;
    this.around = around;
  }

  /** Its nodes, markers included. */
  get nodes(): ChildNode[] {
    const { start, end } = this;
    const nodes = [start];
    // Without its end, there is no telling what else is its own.
    if (start.parentNode === end?.parentNode) {
      for (let node = start; node !== end && (node = node.nextSibling!);) {
        nodes.push(node);
      }
    }
    return nodes;
  }

  /** Shows a primitive as text. */
  write(given: unknown): void {
    const value = given == null || given === '' ? nothing : given;
    if (!this.served?.text(this, value) && value !== this.value) {
      const text = this.end ? this.start.nextSibling : this.ownText();
      if (!this.end || (value !== nothing && isOnlyText(text, this.end))) {
        (text as Text).data = value === nothing ? '' : (value as string);
      } else {
        // Whatever is there gives way: a translation, a highlight, or nothing.
        if (text !== this.end) {
          this.value = NODES;
          this.clear();
        }
        if (value !== nothing) {
          this.insert(document.createTextNode(value as string));
        }
      }
    }
    this.value = value;
  }

  /** Shows a new instance of a template. Its elements have their values before they connect. */
  build(plan: Plan, binding: Binding, values: unknown[]): Holes {
    const root = plan.clone(this.holder.options);
    const holes = plan.holesIn(root, binding);
    this.top =
      plan.element &&
      ((root.nodeType === 1 ? root : (root as Element).firstElementChild) as Element);
    hooks.noteNodes?.(binding, root);
    binding.fill(holes, values);
    this.insert(root);
    return holes;
  }

  insert(node: Node): void {
    this.served?.discard(this);
    insertBefore(this.open(), node, this.end!);
  }

  /** Makes sure of its markers, for nodes to go between them, and returns their parent. */
  open(): ParentNode {
    this.mark();
    const { start, end } = this;
    this.value = NODES;
    if (!start.parentNode || start.parentNode !== end!.parentNode) {
      // They are put aside, so that the work under way can end.
      new DocumentFragment().append(start, end!);
      this.holder.rebuild();
    }
    return start.parentNode!;
  }

  /** Gives it markers, if it has none. */
  mark(): void {
    if (!this.end) {
      const text = this.ownText();
      const shown = this.value === nothing ? [] : [text];
      text.replaceWith((this.start = marker()), ...shown, (this.end = marker()));
    }
  }

  /** Removes what it shows. */
  clear(): void {
    if (this.value === nothing) {
      return;
    }
    if (!this.end) {
      this.write(nothing);
    } else {
      this.open();
      this.value = nothing;
      removeNodes(this.nodes.slice(1, -1).concat(this.top ?? []));
      this.top &&= undefined;
    }
  }

  /** Removes it, markers and all. */
  remove(): void {
    removeNodes(this.nodes);
  }

  /** Its text, which is put back if other code has replaced, merged or split it. */
  private ownText(): Text {
    const text = this.start as Text;
    const parent = this.around!;
    if (text.parentNode !== parent || text.nextSibling) {
      const shown = this.value === nothing ? '' : String(this.value);
      if (text.data !== shown || !parent.contains(text)) {
        const children = [...parent.childNodes];
        // From a comment on, the children are those of a `mount`. One with no text may be an icon.
        const later = children.find((node) => node.nodeType === 8);
        const stale = children
          .slice(0, later && children.indexOf(later))
          .filter((node) => node.nodeType === 3 || (shown && node.textContent));
        const last = stale.at(-1);
        const before = last ? last.nextSibling : later;
        removeNodes(stale);
        text.data = shown;
        insertBefore(parent, text, before ?? null);
      }
    }
    return text;
  }
}

export function isOnlyText(node: Node | null, end: Node): boolean {
  return node?.nodeType === 3 && node.nextSibling === end;
}

/** What this sets off, such as `blur` listeners, is no part of the running binding. */
export function removeNodes(nodes: Node[]): void {
  runWithOwner(undefined, () =>
    nodes.forEach((node) => {
      const parent = node.parentNode;
      if (parent) {
        methodsFor(parent).removeChild.call(parent, node);
      }
    }),
  );
}
