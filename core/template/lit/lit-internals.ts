// All that Sconce takes from lit-html's private parts; lit-internals.browser.test.ts pins it.
// Lit keeps these names stable, so that directives and hydration work across its versions. Its
// development build spells them out.

import {
  type AttributePart,
  type ChildPart,
  type ElementPart,
  html,
  type Part,
  render,
  type TemplateResult,
} from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';
import { getCommittedValue, setCommittedValue } from 'lit-html/directive-helpers.js';

const minified = '_$AT' in AsyncDirective.prototype;

/** `directive[NOTIFY](connected, replaced = true)`: called when it leaves or comes back. */
export const NOTIFY = (minified ? '_$AO' : '_$notifyDirectiveConnectionChanged') as '_$AO';
/** `part[NOTIFY_PARTS](connected)` tells the directives below. A part has it once there are some. */
export const NOTIFY_PARTS = (minified ? '_$AP' : '_$notifyConnectionChanged') as '_$AP';
/** The part, template instance or directive that holds this one. */
export const PARENT = (minified ? '_$AM' : '_$parent') as '_$AM';
/** What is inside a part or a directive, as far as it leads to directives that want NOTIFY. */
export const CHILDREN = (minified ? '_$AN' : '_$disconnectableChildren') as '_$AN';
/** What a part asks of its parent, for a new directive. */
export const IS_CONNECTED = (minified ? '_$AU' : '_$isConnected') as '_$AU';
/** Commits a value to a part. */
export const SET_VALUE = (minified ? '_$AI' : '_$setValue') as '_$AI';
const GET_TEMPLATE = (minified ? '_$AC' : '_$getTemplate') as '_$AC';
/** A template instance's list of parts. */
const PARTS = (minified ? '_$AV' : '_$parts') as '_$AV';

export interface LitNode {
  [PARENT]?: LitNode;
  [CHILDREN]?: Set<object>;
}

export interface Notifier {
  [NOTIFY_PARTS]?(isConnected: boolean, isClearing?: boolean): void;
}

export interface Settable {
  [SET_VALUE](value: unknown, directiveParent?: object, index?: number, noCommit?: boolean): void;
}

export type AttributePartClass = new (
  element: Element,
  name: string,
  strings: readonly string[],
  parent?: object,
  options?: object,
) => AttributePart;

/** A template as lit-html has parsed it. */
export interface ParsedTemplate {
  readonly el: HTMLTemplateElement;
  readonly parts: {
    /** 1 for an attribute of any sort, 2 for a child, 6 for an element and 7 for a comment. */
    readonly type: number;
    /** Which element or comment of the template it is on. */
    readonly index: number;
    readonly name?: string;
    readonly strings?: string[];
    readonly ctor?: AttributePartClass;
  }[];
}

type Probe = ChildPart & { [GET_TEMPLATE](result: TemplateResult): ParsedTemplate };
type PartClass<Type> = new (...parameters: unknown[]) => Type;

let rendered: Probe | undefined;

/** A part to take lit-html's parser and classes from, since it exports neither. */
function probe(): Probe {
  return (rendered ??= render(html`<p ${0}></p>`, new DocumentFragment()) as unknown as Probe);
}

export function parse(result: TemplateResult): ParsedTemplate {
  // A parser copies the chosen option into a `<selectedcontent>`, holes and all, so that goes by another name.
  const strings = result.strings.map((text) => text.replace(/<\/?selectedcontent/gi, '$&-'));
  const isRenamed = `${strings}` !== `${result.strings}`;
  const parsed = probe()[GET_TEMPLATE](
    isRenamed ? { ...result, strings: Object.assign(strings, { raw: [] }) } : result,
  );
  for (const stub of parsed.el.content.querySelectorAll('selectedcontent-')) {
    const element = document.createElement('selectedcontent');
    [...stub.attributes].forEach((each) =>
      element.setAttributeNode(stub.removeAttributeNode(each)),
    );
    element.append(...stub.childNodes);
    stub.replaceWith(element);
  }
  return parsed;
}

const TEXTAREA_WARNING =
  'Expressions are not supported inside `textarea` elements. ' +
  'See https://lit.dev/msg/expression-in-textarea for more information.';

/**
 * Development only: has lit-html parse a template with a `<textarea>` now, while it takes its warning
 * of holes there for given already. Ours work. Its own templates must still get that warning.
 */
export function allowTextareaHoles(result: TemplateResult): void {
  const issued = (globalThis as { litIssuedWarnings?: Set<string> }).litIssuedWarnings;
  if (
    globalThis.document &&
    issued?.has(TEXTAREA_WARNING) === false &&
    /<textarea/i.test(result.strings.join())
  ) {
    issued.add(TEXTAREA_WARNING);
    try {
      parse(result);
    } catch {
      // It fails again when it is rendered, where the error has an owner.
    }
    issued.delete(TEXTAREA_WARNING);
  }
}

export function createChildPart(
  start: Node,
  end: Node,
  parent: object,
  options: unknown,
): ChildPart {
  return new (probe().constructor as PartClass<ChildPart>)(start, end, parent, options);
}

/** `parent` is the part's options too. */
export function createElementPart(element: Element, parent: object): ElementPart {
  const [part] = (getCommittedValue(probe()) as { [PARTS]: Part[] })[PARTS];
  return new (part.constructor as PartClass<ElementPart>)(element, parent, parent);
}

/**
 * Disconnects the directives in `dropped`, which `part` showed before. lit-html forgets to when
 * `keyed` resets a part, and when an array follows a template.
 */
export function disconnectDropped(part: ChildPart, dropped: unknown): void {
  const shown = getCommittedValue(part);
  setCommittedValue(part, dropped);
  (part as Notifier)[NOTIFY_PARTS]?.(false, true);
  setCommittedValue(part, shown);
}
