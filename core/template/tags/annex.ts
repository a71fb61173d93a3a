import type { ChildPart } from 'lit-html';
import { runWithOwner } from '../../reactive/owner.js';
import type { Binding } from '../binding.js';
import { containerOf, partsAround, setEdges } from '../lit/lit-internals.js';
import { CHILD } from '../lit/part-types.js';
import { Attachment } from '../modifiers/modifier.js';
import { Region } from '../region.js';

/** Makes a hole where a template has none, for a later render that needs one. */
abstract class Annex extends Attachment {
  #region: Region | undefined;

  /** Opens a region before `before`, which the template's own holes may have had as their end. */
  protected show(parent: Node, before: Node | null): void {
    if (this.#region === undefined) {
      const { part } = this.parent as Binding;
      this.#region = new Region().open(this, containerOf(part) as ChildPart, parent, before);
      for (const hole of partsAround(part)) {
        if (
          hole.type === CHILD &&
          hole.endNode === before &&
          hole.startNode!.parentNode === parent
        ) {
          setEdges(hole, hole.startNode!, this.#region.part.startNode!);
        }
      }
    }
    this.#region.show(this.input);
  }

  override undo(): void {
    // The markers stay, since a hole may end at them.
    this.#region?.clear();
  }
}

/** Shows children after those that the element has. */
export class MoreChildren extends Annex {
  protected execute(): void {
    this.show(this.element, null);
  }
}

/** Shows something else in the place of the element, for good. */
export class Replacement extends Annex {
  protected execute(): void {
    this.show(this.element.parentNode!, this.element);
    runWithOwner(undefined, () => this.element.remove());
  }
}
