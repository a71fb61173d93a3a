import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { CHECKBOXES } from '../../../core/async/checkboxes.js';
import { attributeOf, parsePage, walkElements } from '../foreign/parse-page.js';
import type { Inspector } from './inspect.js';
import type { FormStart, Piece } from './output.js';

/** A checkbox's name, and its `form` attribute. */
type Checkbox = [name: string, form: string | undefined];

/** The checkboxes that a browser would send if they were on. Those in shadow roots are in no outer form. */
function checkboxesIn(markup: string): Checkbox[] {
  const found: Checkbox[] = [];
  const nodes = /checkbox/i.test(markup) ? parsePage(markup).childNodes : [];
  walkElements(nodes, undefined, (element) => {
    const name = attributeOf(element, 'name') ?? '';
    const type = attributeOf(element, 'type')?.toLowerCase();
    if (/^(input|fieldset)$/.test(element.tagName) && isDisabled(element)) {
      const legend = element.childNodes.find(({ nodeName }) => nodeName === 'legend');
      return legend && [[legend], undefined];
    }
    if (element.tagName === 'input' && type === 'checkbox' && /^\w+$/.test(name)) {
      found.push([name, attributeOf(element, 'form')]);
    }
    return [element.childNodes, undefined];
  });
  return found;
}

function isDisabled(element: Tree.Element): boolean {
  return attributeOf(element, 'disabled') !== undefined;
}

/** Writes the start tags of the forms of one page that name their checkboxes. */
export class FormStarts {
  #page: Piece[];
  #previews: Inspector;
  /** Those with a `form` attribute, which may stand anywhere in the page. */
  #attached: Checkbox[] | undefined;

  constructor(page: Piece[], previews: Inspector) {
    this.#page = page;
    this.#previews = previews;
  }

  write({ tag, content }: FormStart): string {
    const [action, search] = tag.attributes.get('action')!.split('?');
    const id = tag.attributes.get('id');
    const inside = checkboxesIn(this.#markupOf(content));
    const own = inside.filter(([, form]) => form === undefined || form === id);
    const outside = (id === undefined ? [] : this.#attachedInPage()).filter(
      ([name, form]) => form === id && !own.some(([other]) => other === name),
    );
    const names = [...own, ...outside].map(([name]) => name);
    const marked = tag.copy();
    const isKnown = !this.#previews.inspect(content).isPending;
    if (isKnown && (names.length > 0 || action.endsWith('.create'))) {
      marked.set('action', `${action}?${CHECKBOXES}=${names.join()}${search ? `&${search}` : ''}`);
    }
    return `${marked.open()}>`;
  }

  #attachedInPage(): Checkbox[] {
    if (this.#attached === undefined) {
      const markup = this.#markupOf(this.#page);
      this.#attached = / form=/.test(markup) ? checkboxesIn(markup) : [];
    }
    return this.#attached;
  }

  /** As far as it has been rendered. */
  #markupOf(pieces: Piece[]): string {
    return pieces.map((piece) => this.#markupOfPiece(piece)).join('');
  }

  #markupOfPiece(piece: Piece): string {
    if (typeof piece === 'string') {
      return piece;
    }
    if (piece.kind === 'boundary') {
      const found = this.#previews.inspect(piece.content);
      return this.#markupOf(found.hasFailed ? piece.preview(found.firstError()) : piece.content);
    }
    if (piece.kind === 'later') {
      piece.start?.();
      return this.#markupOf(piece.pieces ?? []);
    }
    return piece.kind === 'suspense' ? this.#markupOf(piece.content) : '';
  }
}
