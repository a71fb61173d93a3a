// Items may come from anyone, so none of their values may reach a place where text is code.

import { checked, whyNeverSet } from '../relay/guards.js';
import { attributeText } from '../relay/outlet.js';
import { report } from '../report.js';
import { parsePath, textOf, valueAt } from './item-data.js';

const SET = 'data-set-';
/** A relay's attributes are its wiring. The text of the others is not escaped when a page is saved as HTML. */
const TAKES_NO_DATA = /^(sconce-relay|noscript|noembed|noframes|xmp|plaintext)$/;
/** CSS, and the attributes whose text htmx, Alpine, Vue and the like evaluate. */
const IS_CODE = /^(style$|[@:_]|(data-)?(hx-(on|va|headers|request|trigger)|(x|v|ng)-))/;

const { getAttribute, getAttributeNames, setAttribute, removeAttribute } =
  globalThis.Element?.prototype ?? {};

export function reportProblem(problem: string, cause?: unknown): void {
  report(new TypeError(`<sconce-list>: ${problem}.`, { cause }));
}

/** One `data-text` or `data-set-…` of a template. */
export class RowBinding {
  /** The position of its element among all those of the template. */
  readonly position: number;
  readonly path: string[];
  /** Undefined for the element's text. */
  readonly attribute: string | undefined;
  /** As the author wrote it, for messages. */
  readonly source: string;
  #model: Element;
  #hasReported = false;

  constructor(model: Element, position: number, name: string) {
    const path = getAttribute.call(model, name)!;
    this.#model = model;
    this.position = position;
    this.path = parsePath(path);
    this.attribute = name.startsWith(SET) ? name.slice(SET.length) : undefined;
    this.source = `<${model.localName} ${name}="${path}">`;
  }

  /** Whether any value could be safe here. If none could, it reports why. */
  check(): boolean {
    return this.#attempt(() => {
      const { attribute } = this;
      const { localName } = this.#model;
      const reason = TAKES_NO_DATA.test(localName)
        ? `setting anything on <${localName}> could run markup or script`
        : attribute !== undefined &&
          (IS_CODE.test(attribute) ? `"${attribute}" could run code` : whyNeverSet(attribute));
      if (reason) {
        throw new TypeError(reason);
      }
      checked(this.#model, attribute ?? 'textContent', null);
      if (attribute !== undefined) {
        // It throws if that is no name for an attribute.
        document.createAttribute(attribute);
      }
    });
  }

  /** Writes only what differs, so that an image does not load again and selected text stays selected. */
  write(element: Element, item: unknown): void {
    const { attribute } = this;
    const value = valueAt(item, this.path);
    if (attribute === undefined) {
      const text = textOf(value);
      if (element.textContent !== text) {
        element.textContent = text;
      }
      return;
    }
    let text: string | null = null;
    this.#attempt(() => {
      text = checked(this.#model, attribute, itemAttributeText(attribute, value)) as string | null;
    });
    const isNews = getAttribute.call(element, attribute) !== text;
    // On a control these two attributes are only defaults, and a select or a textarea has neither.
    if (isNews && /^(value|checked)$/.test(attribute) && 'validity' in element) {
      const state = attribute === 'value' ? (text ?? '') : text !== null;
      this.#attempt(() => Reflect.set(element, attribute, state));
    }
    if (text === null) {
      removeAttribute.call(element, attribute);
    } else if (getAttribute.call(element, attribute) !== text) {
      setAttribute.call(element, attribute, text);
    }
  }

  #attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (cause) {
      // Once is enough: rows are made again and again, as the user scrolls.
      if (!this.#hasReported) {
        this.#hasReported = true;
        reportProblem(`${this.source} is refused: ${(cause as Error).message}`, cause);
      }
      return false;
    }
  }
}

/** As in a relay, except that a date has no quotation marks and a function counts as nothing. */
function itemAttributeText(name: string, value: unknown): string | null {
  return value instanceof Date
    ? textOf(value)
    : attributeText(name, typeof value === 'function' ? null : value);
}

/** The bindings of the elements in `content`, without those that are refused. */
export function bindingsIn(content: DocumentFragment): RowBinding[] {
  return [...content.querySelectorAll('*')].flatMap((element, position) =>
    getAttributeNames
      .call(element)
      .filter((name) => name === 'data-text' || name.startsWith(SET))
      .map((name) => new RowBinding(element, position, name))
      .filter((binding) => binding.check()),
  );
}
