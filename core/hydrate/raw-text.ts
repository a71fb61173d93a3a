// The text of a `<textarea>` or a `<title>` has no markers in a server's HTML. Its holes are made over
// a copy of the template's nodes, which takes the place of the server's text only once they differ.

import type { Binding } from '../template/binding.js';
import { ContentHole, type Holes } from '../template/holes/content-hole.js';
import { reportMismatch } from './mismatches.js';
import type { Pattern } from './patterns.js';
import { isLoading } from './served-tag-holes.js';

class RawTextHole extends ContentHole {
  declare text: RawText;
  #isWriting = false;

  override write(value: unknown): void {
    this.#isWriting = true;
    super.write(value);
    this.#isWriting = false;
    this.text.showIfChanged();
  }

  override open(): ParentNode {
    if (!this.#isWriting) {
      // A list or a directive, which will write without telling the hole.
      this.text.needMarkers();
    }
    return super.open();
  }
}

export class RawText {
  #pattern: Pattern;
  #element: Element;
  #copy: Element | undefined;
  #holes: RawTextHole[] = [];
  #isFilled = false;
  #needsMarkers = false;

  /** Adds its holes to `holes`. */
  constructor(pattern: Pattern, element: Element, binding: Binding, holes: Holes) {
    this.#pattern = pattern;
    this.#element = element;
    const originals: Node[] = [...pattern.node.childNodes];
    const copies = (this.#copy = pattern.node.cloneNode(true) as Element).childNodes;
    for (const child of pattern.children.filter(({ isHole }) => isHole)) {
      const at = originals.indexOf(child.node);
      const hole = new RawTextHole(binding, copies[at], copies[at + 1]);
      hole.text = this;
      this.#holes.push((holes[child.holes[0]] = hole));
    }
  }

  /** Call it once the template has given its holes their values. */
  finish(): void {
    this.#isFilled = true;
    // Without `bound`, a property or a modifier may have given the element its text.
    if (this.showIfChanged() && this.#pattern.bound) {
      reportMismatch(this.#element, `the text of <${this.#pattern.text}>`);
    }
    if (this.#needsMarkers) {
      this.#show();
    }
  }

  needMarkers(): void {
    this.#needsMarkers = true;
    if (this.#isFilled) {
      this.#show();
    }
  }

  showIfChanged(): boolean {
    const isChanged =
      this.#isFilled &&
      this.#copy !== undefined &&
      this.#copy.textContent !== this.#element.textContent &&
      !this.#holes.some(isLoading);
    if (isChanged) {
      this.#show();
    }
    return isChanged;
  }

  #show(): void {
    if (this.#copy !== undefined) {
      this.#element.replaceChildren(...this.#copy.childNodes);
      this.#copy = undefined;
    }
  }
}
