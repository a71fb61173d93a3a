import type { ChildPart } from 'lit-html';
import { hooks } from '../reactive/hooks.js';
import type { Owner } from '../reactive/owner.js';
import { Binding } from './binding.js';
import { createPart } from './lit/lit-internals.js';
import { snapshot } from './snapshot.js';

/** A binding between two markers of its own, which belong to no template. */
export class Region extends Binding {
  declare part: ChildPart;

  /** Puts its markers into `parent`. `holder` is the part that lit-html counts it under. */
  open(owner: Owner, holder: ChildPart, parent: Node, before: Node | null): this {
    const marker = (): Comment => parent.insertBefore(document.createComment(''), before);
    const served = hooks.hydration?.nextPart(holder) as ChildPart | undefined;
    return this.place(owner, served ?? createPart(holder, marker(), marker()));
  }

  show(content: unknown): void {
    this.source = snapshot(content);
    this.refresh();
  }

  remove(): void {
    this.dispose();
    this.clear();
    (this.part.startNode as Comment).remove();
    (this.part.endNode as Comment).remove();
  }
}
