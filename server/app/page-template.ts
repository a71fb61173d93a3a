import { type DefaultTreeAdapterTypes as Tree, parse } from 'parse5';
import { attribute, escapeHtml } from '../render/escape.js';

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
  readonly kind: 'title' | 'nonce';
}

/** The HTML around an app. It is parsed once, to find where a title and nonces go. */
export class PageTemplate {
  #text: string;
  #appAt: number;
  #gaps: Gap[] = [];
  #styles: [start: number, end: number][] = [];

  constructor(source: string) {
    const text = (this.#text = source.replace(/^\ufeff/, ''));
    this.#appAt = text.indexOf(APP);
    if (this.#appAt < 0) {
      throw new SyntaxError(`The page's HTML needs the comment ${APP} where the app goes.`);
    }
    const elements = [...elementsIn(parse(text, { sourceCodeLocationInfo: true }))];
    for (const { tagName, attrs, sourceCodeLocation: location } of elements) {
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
    const head = elements.find(({ tagName }) => tagName === 'head')!;
    const title = [...elementsIn(head)].find(
      ({ tagName }) => tagName === 'title',
    )?.sourceCodeLocation;
    // Without a title of its own, it goes after the last thing in the head, or after the doctype.
    const free =
      head.childNodes.findLast((node) => 'tagName' in node)?.sourceCodeLocation?.endOffset ??
      head.sourceCodeLocation?.startTag?.endOffset ??
      /^\s*<!doctype[^>]*>|/i.exec(text)![0].length;
    this.#gaps.push({
      start: title?.startOffset ?? free,
      end: title?.endOffset ?? free,
      kind: 'title',
    });
    this.#gaps.sort((one, other) => one.start - other.start);
  }

  before(nonce: string | undefined, title: string | undefined): string {
    return this.#fill(0, this.#appAt, nonce, title);
  }

  after(nonce: string | undefined): string {
    return this.#fill(this.#appAt + APP.length, this.#text.length, nonce, undefined);
  }

  /** Its style elements, for components with `pageStyles`. */
  styles(nonce: string | undefined): string {
    return this.#styles.map(([start, end]) => this.#fill(start, end, nonce, undefined)).join('');
  }

  #fill(from: number, to: number, nonce: string | undefined, title: string | undefined): string {
    let text = '';
    let position = from;
    for (const { start, end, kind } of this.#gaps) {
      if (start >= from && end <= to && (kind === 'nonce' || title !== undefined)) {
        text += this.#text.slice(position, start);
        text +=
          kind === 'nonce' ? attribute('nonce', nonce) : `<title>${escapeHtml(title!)}</title>`;
        position = end;
      }
    }
    return text + this.#text.slice(position, to);
  }
}
