import { noChange, nothing } from 'lit-html';
import { isPrimitive } from 'lit-html/directive-helpers.js';
import type { Holder } from './hole.js';
import { TagHole, type TagHoleKind } from './tag-hole.js';

/** An attribute with text around its values, as in `href="/${user}/${page}"`. */
export class JoinedHole extends TagHole {
  readonly pieces: PieceHole[];
  readonly values: unknown[];
  /** On while its template gives each piece a value, so that the attribute is set once. */
  isHeld = false;
  isChanged = true;

  constructor(holder: Holder, element: Element, kind: TagHoleKind) {
    super(holder, element, kind);
    this.value = noChange;
    this.values = kind.strings!.slice(1).fill('');
    this.pieces = this.values.map((_, index) => new PieceHole(this, index));
  }

  join(): void {
    const { values } = this;
    if (this.isChanged && !this.isHeld) {
      this.isChanged = false;
      this.write(
        values.includes(nothing)
          ? nothing
          : this.kind.strings!.reduce((all, text, at) => all + (values[at - 1] ?? '') + text),
      );
      // A directive among the pieces may set the attribute by itself.
      this.value = noChange;
    }
  }
}

export class PieceHole extends TagHole {
  readonly whole: JoinedHole;
  readonly index: number;

  constructor(whole: JoinedHole, index: number) {
    super(whole.holder, whole.element, whole.kind);
    this.whole = whole;
    this.index = index;
  }

  override write(value: unknown): void {
    const { whole, index } = this;
    whole.isChanged ||= value !== whole.values[index] || !isPrimitive(value);
    whole.values[index] = value;
    whole.join();
  }
}
