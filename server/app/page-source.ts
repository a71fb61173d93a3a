import { type DefaultTreeAdapterTypes as Tree, parse } from 'parse5';
import { isHtmlElement, isShadowTemplate } from '../render/foreign/parse-page.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** The elements in which `<` starts no tag. */
const HOLDS_TEXT = /^(script|style|title|textarea|noscript|iframe|xmp|noembed|noframes)$/;

export function spanOf({
  startOffset,
  endOffset,
}: Record<'startOffset' | 'endOffset', number>): Span {
  return { start: startOffset, end: endOffset };
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** The nodes below `parent` in document order, with the content of the templates that `enters` accepts. */
export function nodesIn(
  parent: Tree.ParentNode,
  enters: (template: Tree.Template) => boolean = () => false,
): Tree.ChildNode[] {
  return parent.childNodes.flatMap((child) => {
    const inside = 'content' in child && enters(child) ? child.content : child;
    return 'childNodes' in inside ? [child, ...nodesIn(inside, enters)] : [child];
  });
}

/** A page's HTML as a browser reads it, with the place of each part in the text. */
export class PageSource {
  readonly text: string;
  readonly document: Tree.Document;
  /** Its elements, without those in templates. */
  readonly elements: Tree.Element[];
  /** Its comments, with those in declarative shadow roots. */
  readonly comments: Tree.CommentNode[];

  constructor(text: string) {
    // To the parser, a byte order mark is text, which begins the body.
    this.text = text.replace(/^\ufeff+/, '');
    this.document = parse(this.text, { sourceCodeLocationInfo: true });
    this.elements = nodesIn(this.document).filter((node) => 'tagName' in node);
    this.comments = nodesIn(this.document, isShadowTemplate).filter((node) => 'data' in node);
  }

  first(name: string): Tree.Element | undefined {
    return this.elements.find((element) => isHtmlElement(element, name));
  }

  /** The stretches in which what looks like a tag is none: comments, attributes, scripts and the like. */
  literalSpans(): Span[] {
    return nodesIn(this.document, () => true).flatMap((node) => {
      const location = node.sourceCodeLocation;
      if (!location) {
        return [];
      }
      if ('tagName' in node) {
        return Object.values(node.sourceCodeLocation!.attrs ?? {}).map(spanOf);
      }
      const parent = node.parentNode!;
      const isLiteral =
        node.nodeName === '#comment' ||
        ('value' in node &&
          'tagName' in parent &&
          // SVG and MathML may have CDATA sections.
          (HOLDS_TEXT.test(parent.tagName) || !isHtmlElement(parent)));
      return isLiteral ? [spanOf(location)] : [];
    });
  }

  /** Where tags such as `/head` are written. The tree does not tell, if their element's start is implied. */
  tags(...names: string[]): Span[] {
    const literal = this.literalSpans();
    const pattern = `<(?:${names.join('|')})(?=[\\s/>])(?:=\\s*"[^"]*"|=\\s*'[^']*'|[^>])*>`;
    const search = new RegExp(pattern, 'gi');
    const found: Span[] = [];
    for (let match; (match = search.exec(this.text));) {
      const { index } = match;
      const around = literal.find(({ start, end }) => start <= index && index < end);
      if (around) {
        search.lastIndex = around.end;
      } else {
        found.push({ start: index, end: search.lastIndex });
      }
    }
    return found;
  }

  /** The first and the last place at which an element would join the head, whichever tags are left out. */
  headSpan(): Span {
    const head = this.first('head')!;
    const children = head.childNodes.filter((node) => 'tagName' in node);
    const start =
      head.sourceCodeLocation?.startTag?.endOffset ??
      children[0]?.sourceCodeLocation!.startOffset ??
      Math.min(this.tags('/head')[0]?.start ?? Infinity, this.#bodyStart());
    return { start, end: children.at(-1)?.sourceCodeLocation!.endOffset ?? start };
  }

  #bodyStart(): number {
    const body = this.first('body')!;
    return [body, ...nodesIn(body)].reduce(
      (least, node) => Math.min(least, node.sourceCodeLocation?.startOffset ?? least),
      this.text.length,
    );
  }

  /** The text with `edits`, which must not overlap. Those at one place keep their order. */
  edited(edits: Edit[]): string {
    let text = '';
    let position = 0;
    for (const edit of edits.toSorted((one, other) => one.start - other.start)) {
      text += this.text.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return text + this.text.slice(position);
  }
}
