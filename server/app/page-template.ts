import { type DefaultTreeAdapterTypes as Tree, parseFragment } from 'parse5';
import { BUILD_STAMP } from '../../core/async/build-stamp.js';
import { type Meta, metaShape, OWN_META } from '../../core/router/meta.js';
import { OWN_TITLE } from '../../core/router/title.js';
import { isSheet } from '../render/foreign/page-styles.js';
import { attributeOf, isHtmlElement } from '../render/foreign/parse-page.js';
import { attribute, escapeHtml } from '../render/output/escape.js';
import type { Head } from '../render/output/output.js';
import { APP_COMMENT, findAppComment, withAppInPlace } from './app-comment.js';
import { nodesIn, type PageSource, type Span, spanOf } from './page-source.js';

export const DEFAULT_TEMPLATE = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title></title></head>
<body>${APP_COMMENT}</body>
</html>`;

/** Vite's scripts read the nonce from this, for the styles and links that they add. */
const NONCE_PROPERTY = 'csp-nonce';

/** A stretch of the template that differs between responses. */
interface Gap extends Span {
  readonly kind: 'title' | 'nonce' | 'nonce meta' | 'additions' | `meta ${string}`;
}

type Fillings = Partial<Record<Gap['kind'], string>>;

/** The HTML around an app. It is parsed once, to find where a route's title and meta, and nonces, go. */
export class PageTemplate {
  #text: string;
  #appAt: number;
  #title = '';
  /** What follows the name in the title's start tag. */
  #titleTagEnd = '>';
  /** The texts that the head has by itself, by name in lower case. */
  #meta = new Map<string, string>();
  #gaps: Gap[] = [];
  #styles: Span[];

  constructor(source: string) {
    const page = withAppInPlace("The page's HTML", source);
    this.#text = page.text;
    this.#appAt = findAppComment(page)!.sourceCodeLocation!.startOffset;
    this.#styles = page.elements.filter(isSheet).map((sheet) => spanOf(sheet.sourceCodeLocation!));
    const head = page.headSpan();
    const nonceMeta = page.elements.find(isNonceMeta);
    if (nonceMeta === undefined) {
      this.#gaps.push({ start: head.start, end: head.start, kind: 'nonce meta' });
    }
    this.#noteNonces(page.document, 0, nonceMeta && attributeOf(nonceMeta, 'nonce'));
    this.#noteHead(page, head.end);
    this.#gaps.sort((one, other) => one.start - other.start);
  }

  /** `placeholder` is a nonce that stands for the real one, as Vite's `html.cspNonce` does. */
  #noteNonces(root: Tree.ParentNode, offset: number, placeholder: string | undefined): void {
    for (const element of nodesIn(root, () => true).filter((node) => 'tagName' in node)) {
      const { tagName, sourceCodeLocation: location, childNodes } = element;
      if (isHtmlElement(element, 'noscript') && childNodes.length > 0) {
        // It holds text, except in a browser that runs no scripts.
        const { start, end } = spanOf(childNodes[0].sourceCodeLocation!);
        const markup = this.#text.slice(offset + start, offset + end);
        const content = parseFragment(markup, { sourceCodeLocationInfo: true });
        this.#noteNonces(content, offset + start, placeholder);
      } else if (/^(script|style|link)$/.test(tagName) || isNonceMeta(element)) {
        const own = attributeOf(element, 'nonce');
        if (own === undefined) {
          const start = offset + location!.startOffset + tagName.length + 1;
          this.#gaps.push({ start, end: start, kind: 'nonce' });
        } else if (own === '' || own === placeholder) {
          // Not beside it: a browser ignores the nonce of a script that repeats an attribute.
          const { start, end } = spanOf(location!.attrs!.nonce);
          this.#gaps.push({ start: offset + start, end: offset + end, kind: 'nonce' });
        }
      }
    }
  }

  #noteHead(page: PageSource, end: number): void {
    page.first('head')!.childNodes.forEach((node) => 'tagName' in node && this.#noteMeta(node));
    const title = page.first('title');
    const location = title?.sourceCodeLocation;
    this.#title = (title?.childNodes[0] as Tree.TextNode | undefined)?.value ?? '';
    if (location && location.endOffset <= this.#appAt) {
      const startTag = spanOf(location.startTag!);
      this.#titleTagEnd = this.#text.slice(startTag.start + '<title'.length, startTag.end);
      this.#gaps.push({ ...spanOf(location), kind: 'title' });
    } else {
      this.#gaps.push({ start: end, end, kind: 'title' });
    }
    this.#gaps.push({ start: end, end, kind: 'additions' });
  }

  #noteMeta(element: Tree.Element): void {
    for (const { name: key, value } of element.attrs) {
      const name = value.toLowerCase();
      const [tag, nameIn, textIn] = metaShape(name);
      const text = attributeOf(element, textIn);
      if (
        tag === element.tagName &&
        nameIn === key &&
        text !== undefined &&
        !this.#meta.has(name)
      ) {
        this.#meta.set(name, text);
        this.#gaps.push({
          ...spanOf(element.sourceCodeLocation!.attrs![textIn]),
          kind: `meta ${name}`,
        });
      }
    }
  }

  /** `files` are the scripts and styles that the page will need at once. `build` is the stamp for its calls. */
  before(
    nonce: string | undefined,
    { title, meta = {} }: Head,
    files: string[],
    build?: string,
  ): string {
    const link = (href: string): string =>
      `<link rel="${href.endsWith('.css') ? 'stylesheet' : 'modulepreload'}" crossorigin${attribute('href', href)}${attribute('nonce', nonce)}>`;
    const fillings = this.#metaFillings(meta);
    const stamp = build ? `<meta name="${BUILD_STAMP}"${attribute('content', build)}>` : '';
    return this.#fill(0, this.#appAt, {
      ...fillings,
      nonce: nonceFilling(nonce),
      'nonce meta': nonce && `<meta property="${NONCE_PROPERTY}"${attribute('nonce', nonce)}>`,
      title:
        title === undefined
          ? undefined
          : `<title${attribute(OWN_TITLE, this.#title)}${this.#titleTagEnd}${escapeHtml(title)}</title>`,
      additions: fillings.additions + stamp + files.map(link).join(''),
    });
  }

  #metaFillings(meta: Meta): Fillings {
    const fillings: Fillings = { additions: '' };
    for (const [name, text] of Object.entries(meta)) {
      const [tag, nameIn, textIn] = metaShape(name);
      const own = this.#meta.get(name.toLowerCase());
      const attributes = attribute(textIn, String(text)) + attribute(OWN_META, own ?? '');
      if (own === undefined) {
        fillings.additions += `<${tag}${attribute(nameIn, name)}${attributes}>`;
      } else {
        // Minified HTML may have no space before its next attribute.
        fillings[`meta ${name.toLowerCase()}`] = `${attributes.slice(1)} `;
      }
    }
    return fillings;
  }

  after(nonce: string | undefined): string {
    return this.#fill(this.#appAt + APP_COMMENT.length, this.#text.length, {
      nonce: nonceFilling(nonce),
    });
  }

  /** Its style elements, for components with `pageStyles`. */
  styles(nonce: string | undefined): string {
    return this.#styles
      .map(({ start, end }) => this.#fill(start, end, { nonce: nonceFilling(nonce) }))
      .join('');
  }

  #fill(from: number, to: number, fillings: Fillings): string {
    let text = '';
    let position = from;
    for (const { start, end, kind } of this.#gaps) {
      if (start >= from && end <= to && fillings[kind] !== undefined) {
        text += this.#text.slice(position, start) + fillings[kind];
        position = end;
      }
    }
    return text + this.#text.slice(position, to);
  }
}

function nonceFilling(nonce: string | undefined): string | undefined {
  return nonce && attribute('nonce', nonce);
}

function isNonceMeta(element: Tree.Element): boolean {
  return element.tagName === 'meta' && attributeOf(element, 'property') === NONCE_PROPERTY;
}
