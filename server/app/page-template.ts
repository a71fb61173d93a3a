import { type DefaultTreeAdapterTypes as Tree, parse } from 'parse5';
import { type Meta, metaShape, OWN_META } from '../../core/router/meta.js';
import { OWN_TITLE } from '../../core/router/title.js';
import { attribute, escapeHtml } from '../render/output/escape.js';
import type { Head } from '../render/output/output.js';

const APP = '<!--app-->';

export const DEFAULT_TEMPLATE = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title></title></head>
<body>${APP}</body>
</html>`;

function* elementsIn(node: Tree.ParentNode): Generator<Tree.Element> {
  for (const child of node.childNodes) {
    if ('tagName' in child) {
      yield child;
      yield* elementsIn(child);
    }
  }
}

/** A stretch of the template that differs between responses. */
interface Gap {
  readonly start: number;
  readonly end: number;
  readonly kind: 'title' | 'nonce' | 'additions' | `meta ${string}`;
}

type Fillings = Partial<Record<Gap['kind'], string>>;

/** The HTML around an app. It is parsed once, to find where a route's title and meta, and nonces, go. */
export class PageTemplate {
  #text: string;
  #appAt: number;
  #title = '';
  /** The texts that the head has by itself, by name. */
  #meta = new Map<string, string>();
  #gaps: Gap[] = [];
  #styles: [start: number, end: number][] = [];

  constructor(source: string) {
    const text = (this.#text = source.replace(/^\ufeff/, ''));
    this.#appAt = text.indexOf(APP);
    if (this.#appAt < 0) {
      throw new SyntaxError(`The page's HTML needs the comment ${APP} where the app goes.`);
    }
    const elements = [...elementsIn(parse(text, { sourceCodeLocationInfo: true }))];
    elements.forEach((element) => this.#noteResource(element));
    this.#noteHead(elements.find(({ tagName }) => tagName === 'head')!);
    this.#gaps.sort((one, other) => one.start - other.start);
  }

  #noteResource({ tagName, attrs, sourceCodeLocation: location }: Tree.Element): void {
    const has = (name: string, value = ''): boolean =>
      attrs.some((each) => each.name === name && each.value.includes(value));
    if (location && /^(script|style|link)$/.test(tagName) && !has('nonce')) {
      const start = location.startOffset + tagName.length + 1;
      this.#gaps.push({ start, end: start, kind: 'nonce' });
    }
    if (location && (tagName === 'style' || (tagName === 'link' && has('rel', 'stylesheet')))) {
      this.#styles.push([location.startOffset, location.endOffset]);
    }
  }

  #noteHead(head: Tree.Element): void {
    const elements = [...elementsIn(head)];
    elements.forEach((element) => this.#noteMeta(element));
    const titleElement = elements.find(({ tagName }) => tagName === 'title');
    const title = titleElement?.sourceCodeLocation;
    this.#title = (titleElement?.childNodes[0] as Tree.TextNode | undefined)?.value ?? '';
    // Without a title of its own, it goes after the last thing in the head, or after the doctype.
    const free =
      head.childNodes.findLast((node) => 'tagName' in node)?.sourceCodeLocation?.endOffset ??
      head.sourceCodeLocation?.startTag?.endOffset ??
      /^\s*<!doctype[^>]*>|/i.exec(this.#text)![0].length;
    this.#gaps.push({
      start: title?.startOffset ?? free,
      end: title?.endOffset ?? free,
      kind: 'title',
    });
    this.#gaps.push({ start: free, end: free, kind: 'additions' });
  }

  #noteMeta({ tagName, attrs, sourceCodeLocation: location }: Tree.Element): void {
    for (const { name: key, value: name } of attrs) {
      const [tag, nameIn, textIn] = metaShape(name);
      const text = attrs.find((each) => each.name === textIn)?.value;
      if (tag === tagName && nameIn === key && text !== undefined && !this.#meta.has(name)) {
        const { startOffset: start, endOffset: end } = location!.attrs![textIn];
        this.#meta.set(name, text);
        this.#gaps.push({ start, end, kind: `meta ${name}` });
      }
    }
  }

  /** `files` are the scripts and styles that the page will need at once. */
  before(nonce: string | undefined, { title, meta = {} }: Head, files: string[]): string {
    const link = (href: string): string =>
      `<link rel="${href.endsWith('.css') ? 'stylesheet' : 'modulepreload'}" crossorigin${attribute('href', href)}${attribute('nonce', nonce)}>`;
    const fillings = this.#metaFillings(meta);
    return this.#fill(0, this.#appAt, {
      ...fillings,
      nonce: attribute('nonce', nonce),
      title:
        title === undefined
          ? undefined
          : `<title${attribute(OWN_TITLE, this.#title)}>${escapeHtml(title)}</title>`,
      additions: fillings.additions + files.map(link).join(''),
    });
  }

  #metaFillings(meta: Meta): Fillings {
    const fillings: Fillings = { additions: '' };
    for (const [name, text] of Object.entries(meta)) {
      const [tag, nameIn, textIn] = metaShape(name);
      const own = this.#meta.get(name);
      const attributes = attribute(textIn, String(text)) + attribute(OWN_META, own ?? '');
      if (own === undefined) {
        fillings.additions += `<${tag}${attribute(nameIn, name)}${attributes}>`;
      } else {
        // Minified HTML may have no space before its next attribute.
        fillings[`meta ${name}`] = `${attributes.slice(1)} `;
      }
    }
    return fillings;
  }

  after(nonce: string | undefined): string {
    return this.#fill(this.#appAt + APP.length, this.#text.length, {
      nonce: attribute('nonce', nonce),
    });
  }

  /** Its style elements, for components with `pageStyles`. */
  styles(nonce: string | undefined): string {
    return this.#styles
      .map(([start, end]) => this.#fill(start, end, { nonce: attribute('nonce', nonce) }))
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
