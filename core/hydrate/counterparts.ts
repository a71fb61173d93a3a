// After a mismatch, finds the element that has taken the place of one that the visitor has used. It
// may be a new one, or in a list the server's element of another row.

import type { SconceElement } from '../component/sconce-element.js';
import { settled } from '../reactive/scheduler.js';
import { callNative } from '../template/native-calls.js';
import { ROOT } from '../template/root.js';
import { isControl, isEdited } from './early-edits.js';

/** What an element is known by. */
interface Traits {
  /** What it submits under, and the components that it is in. */
  readonly name: string;
  /** The nearest text: its own, its label's or its row's. */
  readonly label: string;
  /** The text that the app has given a field, and the text that the field shows. */
  readonly given: string;
  readonly shown: string;
  readonly id: string;
  /** Other attributes that tell elements apart. */
  readonly hints: string;
}

type Census = Map<Element, Traits>;

const beforeUpdate = /* @__PURE__ */ new Map<string, Census>();
let isCorrecting = false;

/** A component's closed root is open to its internals. */
export function shadowOf(element: Element): ShadowRoot | null {
  const shadow = (element as SconceElement)[ROOT]?.definition.shadow as ShadowRootInit | undefined;
  return (shadow?.mode === 'closed' ? (element as SconceElement).internals : element).shadowRoot;
}

/** The elements among `nodes` and below them, in closed shadow roots of components too. */
export function elementsBelow(nodes: Iterable<Node>, found: Element[] = []): Element[] {
  for (const element of nodes as Iterable<Element>) {
    if (element.nodeType === 1) {
      found.push(element);
      elementsBelow([...(shadowOf(element)?.childNodes ?? []), ...element.childNodes], found);
    }
  }
  return found;
}

/** Call it before hydration corrects anything, which may be the text that an edit further down is known by. */
export function beforeCorrection({ ownerDocument }: Node): void {
  if (!isCorrecting) {
    isCorrecting = true;
    void settled().then(() => (isCorrecting = false));
    elementsBelow(ownerDocument!.childNodes)
      .filter((each) => isControl(each) && isEdited(each as HTMLInputElement))
      .forEach(follow);
  }
}

/** Call it before anything changes. The result looks for the counterpart, which may be `element` itself. */
export function follow(element: Element): () => Element | undefined {
  const kind = kindOf(element);
  if (!beforeUpdate.get(kind)?.has(element)) {
    beforeUpdate.set(kind, takeCensus(element, kind));
    void settled().then(() => beforeUpdate.clear());
  }
  const before = beforeUpdate.get(kind)!;
  const own = before.get(element);
  let looks = 0;
  return () => {
    const isLate = looks++ > 0;
    if (
      own === undefined ||
      (element.isConnected && isSame(own, traitsOf(element, new Map(), before)))
    ) {
      return element;
    }
    const now = takeCensus(element, kind, before);
    const [gone, come] = [changedIn(before, now), changedIn(now, before)];
    /** The one in the same position among those that are alike in `keys`. */
    const find = (keys: (keyof Traits)[], mayDifferInNumber = false): Element | undefined => {
      const [old, current] = [gone, come].map((entries) =>
        entries.flatMap(([each, traits]) =>
          keys.every((key) => traits[key] === own[key]) ? each : [],
        ),
      );
      return mayDifferInNumber || old.length === current.length
        ? current[old.indexOf(element)]
        : undefined;
    };
    const exact = find(['name', 'label', 'given']);
    if (isLate && [...before.values()].some((traits) => isOtherRow(own, traits))) {
      // Its row has gone, and one that comes later is another item's.
      return exact;
    }
    const same = exact ?? find(['name', 'label']);
    if (same !== undefined || !now.has(element)) {
      return (
        same ??
        find(['name', 'id', 'hints']) ??
        find(['name']) ??
        (own.id ? find(['id']) : undefined) ??
        find(['name', 'id', 'hints'], true)
      );
    }
    // It is still there. It may now stand for another of the server's rows or fields.
    const isTaken = gone.some(([, traits]) => isSame(traits, now.get(element)));
    const renamed = own.name === now.get(element)!.name ? undefined : find(['name']);
    return renamed ?? (isTaken ? undefined : element);
  };
}

function isSame(one: Traits, other: Traits | undefined): boolean {
  return one.name === other?.name && one.label === other.label && one.given === other.given;
}

/** Whether both are the same field, in rows that show different items. */
function isOtherRow(one: Traits, other: Traits): boolean {
  return one.name === other.name && one.hints === other.hints && !isSame(one, other);
}

function changedIn(census: Census, other: Census): [Element, Traits][] {
  return [...census].filter(([element, traits]) => !isSame(traits, other.get(element)));
}

function takeCensus({ ownerDocument }: Element, kind: string, before?: Census): Census {
  const texts = new Map<Node, string>();
  return new Map(
    elementsBelow(ownerDocument.childNodes)
      .filter((each) => kindOf(each) === kind)
      .map((each) => [each, traitsOf(each, texts, before)]),
  );
}

/** Text may go from one sort of field to another, but a password goes only to a password. */
function kindOf(element: Element): string {
  const { localName, type } = element as HTMLInputElement;
  if (callNative(element, 'hasAttribute', 'contenteditable')) {
    return 'editable';
  }
  return !/^(input|textarea)$/.test(localName)
    ? localName
    : /^(checkbox|radio|file|password|hidden|submit|reset|button)$/.test(type)
      ? `input ${type}`
      : 'input';
}

function traitsOf(element: Element, texts: Map<Node, string>, before?: Census): Traits {
  const attribute = (name: string, of: Element = element): string =>
    callNative(of, 'getAttribute', name) ?? '';
  let name = attribute('name');
  if (/checkbox|radio/.test(kindOf(element))) {
    name += `=${attribute('value')}`;
  }
  let label = '';
  for (
    let node: Node | undefined = element;
    node;
    node = node.parentNode ?? (node as ShadowRoot).host
  ) {
    label ||= textIn(node, texts);
    const host = node.nodeType === 11 && (node as ShadowRoot).host;
    name += host ? ` ${host.localName} ${attribute('name', host)}` : '';
  }
  const hints = ['placeholder', 'aria-label', 'href', 'class'].map((each) => attribute(each));
  const isText = kindOf(element) === 'input';
  const { value: shown = '', defaultValue = '' } = isText ? (element as HTMLInputElement) : {};
  // A server gives the default, and a binding may give the value itself.
  const given = before && before.get(element)?.shown !== shown ? shown : defaultValue;
  return { name, label, given, shown, id: attribute('id'), hints: hints.join() };
}

/** Without what hydration itself changes: white space, styles, and the text of controls. */
function textIn(node: Node, texts: Map<Node, string>): string {
  let text = texts.get(node);
  if (text === undefined) {
    text =
      node.nodeType === 3
        ? node.nodeValue!.replace(/\s/g, '')
        : /^(style|script|noscript|textarea|select)$/.test((node as Element).localName)
          ? ''
          : Array.from(node.childNodes, (child) => textIn(child, texts)).join('');
    texts.set(node, text);
  }
  return text;
}
