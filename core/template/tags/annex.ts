import type { Binding } from '../binding.js';
import { addHole } from '../holes/add-hole.js';
import { removeNodes } from '../holes/content-hole.js';
import { Attachment } from '../modifiers/modifier.js';
import { Region } from '../region.js';

/** Makes a hole where a template has none, for a later render that needs one. */
abstract class Annex extends Attachment {
  #region: Region | undefined;

  protected show(parent: Node, before: Node | null): void {
    const { holder } = (this.parent as Binding).hole;
    this.#region ??= new Region().place(this, addHole(holder, parent, before));
    this.#region.render(this.input);
  }

  override undo(): void {
    this.#region?.remove();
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
    removeNodes([this.element]);
  }
}
