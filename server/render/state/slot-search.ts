import { escapeHtml } from '../output/escape.js';
import type { Inspector } from '../output/inspect.js';
import type { Boundary, Later, Piece } from '../output/output.js';
import { OPAQUE, VOID } from '../write/compile-template.js';

// These read only what this renderer writes, where each element has its end tag, and each
// attribute's value is in double quotes.
const TOKEN = /<!--[^]*?-->|<(\/?)([^ >]+)((?:="[^"]*"|[^>])*)>|[^<]+/g;
const ATTRIBUTE = / ([^ ][^ =]*)(?:="([^"]*)")?/g;
const BLANK = /^(?:[ \t\n\f]|&#13;)*$/;

/**
 * Finds which slots a component's children are for, in their markup and as it arrives.
 * core/component/slot-observer.ts must agree. Making one may render, so no attempt may be running.
 */
export class SlotSearch {
  /** Escaped, as they are in markup. */
  #names = new Set<string>();
  /** How many pieces that may hold a child are still to come. */
  #missing = 0;
  #waiting = new Set<() => void>();
  #previews: Inspector;

  constructor(children: Piece[], previews: Inspector) {
    this.#previews = previews;
    this.#visit(children, 0);
  }

  /** Whether there is a child for the slot. Undefined while one may still come. */
  finds(name: string): boolean | undefined {
    return this.#names.has(escapeHtml(name)) || (this.#missing > 0 ? undefined : false);
  }

  /** Resolves when it can answer for all of `names`. Undefined if it can now. */
  until(names: string[]): Promise<void> | undefined {
    const isKnown = (): boolean => names.every((name) => this.finds(name) !== undefined);
    if (isKnown()) {
      return undefined;
    }
    return new Promise((resolve) => {
      const check = (): void => {
        if (isKnown()) {
          this.#waiting.delete(check);
          resolve();
        }
      };
      this.#waiting.add(check);
    });
  }

  /** `start` is how many elements are open before the pieces. Returns how many are after them. */
  #visit(pieces: Piece[], start: number): number {
    let depth = start;
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        depth = this.#read(piece, depth);
      } else if (piece.kind === 'form-start') {
        depth = this.#read(`${piece.tag.open()}>`, depth);
      } else if (piece.kind === 'later' && piece.pieces !== undefined && !piece.isStartTag) {
        depth = this.#visit(piece.pieces, depth);
      } else if (piece.kind === 'later') {
        if (depth === 0) {
          this.#visitLater(piece);
        }
        depth += piece.isStartTag ? 1 : 0;
      } else if (piece.kind === 'suspense' && depth === 0) {
        // Its fallback is gone by the time that the page hydrates.
        this.#visit(piece.content, 0);
      } else if (piece.kind === 'boundary' && depth === 0) {
        this.#visitBoundary(piece);
      }
    }
    return depth;
  }

  #visitLater(later: Later): void {
    later.start?.();
    if (later.pieces === undefined) {
      (later.listeners ??= []).push(this.#expect(() => this.#visitLater(later)));
    } else {
      this.#visit(later.pieces, 0);
    }
  }

  #visitBoundary(boundary: Boundary): void {
    const found = this.#previews.inspect(boundary.content);
    const isKnown = (): boolean => found.hasFailed || !found.isPending;
    const visit = (): void =>
      void this.#visit(
        found.hasFailed ? boundary.preview(found.firstError()) : boundary.content,
        0,
      );
    if (isKnown()) {
      visit();
      return;
    }
    const arrive = this.#expect(visit);
    const check = (): void => {
      found.catchUp();
      if (isKnown() && found.watchers.delete(check)) {
        arrive();
      }
    };
    found.watchers.add(check);
  }

  /** Notes a piece that is still to come. Call the result when `visit` can look at it. */
  #expect(visit: () => void): () => void {
    this.#missing++;
    return () => {
      visit();
      this.#missing--;
      this.#waiting.forEach((check) => check());
    };
  }

  #read(markup: string, start: number): number {
    let depth = start;
    TOKEN.lastIndex = 0;
    for (let match; (match = TOKEN.exec(markup));) {
      const [token, slash, name, attributes] = match;
      if (name === undefined) {
        if (depth === 0 && token[0] !== '<' && !BLANK.test(token)) {
          this.#names.add('');
        }
        continue;
      }
      if (depth === 0 && !slash) {
        this.#addElement(name, attributes);
      }
      if (!VOID.test(name)) {
        depth += slash ? -1 : 1;
      }
      if (!slash && name !== 'template' && OPAQUE.test(name)) {
        // What looks like a tag in there is text.
        TOKEN.lastIndex = Math.max(TOKEN.lastIndex, markup.indexOf(`</${name}>`, TOKEN.lastIndex));
      }
    }
    return depth;
  }

  #addElement(name: string, markup: string): void {
    const attributes = new Map(
      Array.from(markup.matchAll(ATTRIBUTE), ([, key, text]) => [key.toLowerCase(), text]),
    );
    if (name !== 'template' || !attributes.has('shadowrootmode')) {
      this.#names.add(attributes.get('slot') ?? '');
    }
  }
}
