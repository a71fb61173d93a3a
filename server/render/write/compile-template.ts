import { _$LH } from 'lit-html/private-ssr-support.js';
import { type DefaultTreeAdapterTypes as Tree, serializeOuter } from 'parse5';
import { CLOSE, OPEN, signatureOf } from '../../../core/hydrate/markup.js';
import {
  ATTRIBUTE,
  BOOLEAN_ATTRIBUTE,
  ELEMENT,
  PROPERTY,
} from '../../../core/template/lit/part-types.js';
import { attribute, escapeHtml } from '../output/escape.js';
import { parseMarkup } from './parse5-internals.js';
import type { PartInfo } from './resolve-value.js';

/** A hole in a start tag. An `@event` needs none. */
export interface TagHole {
  /** What a directive in it is told. */
  readonly part: PartInfo;
  /** As the element has it. */
  readonly name: string;
  /** Which of the template's values is its first. */
  readonly index: number;
}

/** An element that cannot be written as fixed text. */
export interface ElementStep {
  readonly name: string;
  readonly attributes: [name: string, text: string][];
  readonly holes: TagHole[];
  readonly children: Step[];
  readonly endTag: string;
  readonly isCustom: boolean;
  /** Its content is text, in which a marker would show. */
  readonly isRawText: boolean;
}

/** A hole between tags. */
export interface ChildStep {
  readonly index: number;
  /** Whether it stands in SVG, if its own template says. */
  readonly isSvg: boolean | undefined;
}

export type Step = string | ChildStep | ElementStep;

const { boundAttributeSuffix, marker, markerMatch, getTemplateHtml } = _$LH;
const TYPES: Record<string, number | undefined> = { '.': PROPERTY, '?': BOOLEAN_ATTRIBUTE };
const XHTML = 'http://www.w3.org/1999/xhtml';
export const VOID =
  /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr|basefont|bgsound|keygen)$/;
/** A parser does not read their content as it was written, or reads it as code. */
export const OPAQUE = /^(script|style|template|iframe|noscript|noembed|noframes|xmp|plaintext)$/;

const compiled = new WeakMap<TemplateStringsArray, Step[]>();

/** Parses a template once, as a browser would, into fixed text and the steps between. */
export function compileTemplate(strings: TemplateStringsArray, type: number): Step[] {
  let steps = compiled.get(strings);
  if (steps === undefined) {
    // This throws for strings that are not a template literal's, such as ones from JSON.
    const [markup, names] = getTemplateHtml(strings, type as 1);
    let nodes = parseMarkup(String(markup));
    if (type !== 1) {
      nodes = [...(nodes[0] as Tree.Element).childNodes, ...nodes.slice(1)];
    }
    const compiler = new Compiler(names);
    // lit-html ends a template whose last string is empty with a comment of its own.
    steps = compiler.compile(
      nodes.filter((node) => (node as Tree.CommentNode).data !== '?'),
      // The value of `.innerHTML` is not a template in the browser.
      'isUnsigned' in strings ? [] : [`<!--${signatureOf(strings)}-->`],
    );
    if (compiler.index !== strings.length - 1) {
      throw new SyntaxError(
        'A binding is where HTML has no place for it, such as in a tag name or a repeated attribute. ' +
          'Move or remove the binding in this template: ' +
          strings.join('${…}').trim().slice(0, 200),
      );
    }
    compiled.set(strings, steps);
  }
  return steps;
}

class Compiler {
  /** The next of the template's values. */
  index = 0;
  #names: string[];

  constructor(names: string[]) {
    this.#names = [...names];
  }

  compile(nodes: Tree.ChildNode[], steps: Step[], isSvg?: boolean): Step[] {
    for (const node of nodes) {
      if ('tagName' in node) {
        this.#element(node, steps);
      } else if ('value' in node) {
        addText(steps, escapeHtml(node.value));
      } else if ('data' in node && node.data === markerMatch) {
        addText(steps, OPEN);
        steps.push({ index: this.index++, isSvg });
        addText(steps, CLOSE);
      } else if ('data' in node) {
        // As in a browser, a hole in a comment shows nothing. No comment may pass for a marker.
        const pieces = node.data.split(marker);
        this.index += pieces.length - 1;
        addText(steps, `<!--${pieces.join(' ').replace(/^[[\]{}]/, ' $&')}-->`);
      }
    }
    return steps;
  }

  #element(node: Tree.Element, steps: Step[]): void {
    const name = node.tagName;
    const isHtml = node.namespaceURI === XHTML;
    const tagName = isHtml ? name.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : name;
    const attributes: [string, string][] = [];
    const holes: TagHole[] = [];
    for (const { name: local, prefix, value } of node.attrs) {
      if (local.endsWith(boundAttributeSuffix)) {
        this.#attributeHole(value, tagName, isHtml, holes);
      } else if (local.startsWith(marker)) {
        holes.push({ part: { type: ELEMENT }, name: '', index: this.index++ });
      } else {
        attributes.push([prefix ? `${prefix}:${local}` : local, value]);
      }
    }
    const endTag = isHtml && VOID.test(name) ? '' : `</${name}>`;
    const isCustom = isHtml && name.includes('-');
    const isRawText = name === 'textarea' || name === 'title';
    // An option may be in a bound select, and a style may need a nonce.
    const isFixed =
      holes.length === 0 && !isCustom && !isRawText && name !== 'option' && name !== 'style';
    const children = isFixed ? steps : [];
    if (isFixed) {
      addText(steps, `<${name}${attributes.map((pair) => attribute(...pair)).join('')}>`);
    } else {
      steps.push({ name, attributes, holes, children, endTag, isCustom, isRawText });
    }
    this.#content(node, children, isRawText);
    if (isFixed) {
      addText(steps, endTag);
    }
  }

  #attributeHole(text: string, tagName: string, isHtml: boolean, holes: TagHole[]): void {
    const written = this.#names.shift()!;
    const strings = text.split(marker);
    const type = TYPES[written[0]] ?? ATTRIBUTE;
    const name = type === ATTRIBUTE ? written : written.slice(1);
    if (written[0] !== '@') {
      holes.push({
        part: { type, name, tagName, strings: text === marker ? undefined : strings },
        name: isHtml && type !== PROPERTY ? name.toLowerCase() : name,
        index: this.index,
      });
    }
    this.index += strings.length - 1;
  }

  #content(node: Tree.Element, steps: Step[], isRawText: boolean): void {
    const name = node.tagName;
    const first = (node.childNodes[0] as Tree.TextNode | undefined)?.value;
    if (OPAQUE.test(name)) {
      const markup = serializeOuter({ ...node, attrs: [] }).slice(
        name.length + 2,
        -name.length - 3,
      );
      if (markup.includes(marker)) {
        throw new SyntaxError(
          `A binding in <${name}> cannot be rendered on a server, because its value could run as code or markup. ` +
            'Pass the value in an attribute or a custom property.',
        );
      }
      addText(steps, markup);
    } else if (isRawText && node.childNodes.every((child) => 'value' in child)) {
      (first ?? '').split(marker).forEach((text, position) => {
        if (position > 0) {
          steps.push({ index: this.index++, isSvg: false });
        }
        addText(steps, escapeHtml(text));
      });
    } else {
      // A parser drops the first line break in these.
      addText(steps, /^(pre|listing)$/.test(name) && first?.[0] === '\n' ? '\n' : '');
      const isSvg = node.namespaceURI.endsWith('/svg') && name !== 'foreignObject';
      this.compile(node.childNodes, steps, isSvg);
    }
  }
}

function addText(steps: Step[], text: string): void {
  if (typeof steps.at(-1) === 'string') {
    steps.push((steps.pop() as string) + text);
  } else if (text !== '') {
    steps.push(text);
  }
}
