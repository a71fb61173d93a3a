// Whether an element from a server has a value already. Writing it again would load a frame or a
// video again, wipe a canvas, or undo what the visitor has done.

import { BUILD_STAMP } from '../async/build-stamp.js';
import { CHECKBOXES } from '../async/checkboxes.js';
import { settled } from '../reactive/scheduler.js';
import { announceFill } from '../template/modifiers/fill-event.js';
import { callDom, nativeMember } from '../template/native-calls.js';
import { carryOver } from './carry-over.js';
import { beforeCorrection } from './counterparts.js';
import { attributeOf, digestOf, nodesUpTo } from './markup.js';
import { watchAttribute } from './mismatches.js';
import { sentAttribute, sentValue } from './sent-markup.js';

/** Properties that a server always writes as the presence of an attribute. */
const FLAGS = /^(checked|selected|open|hidden|inert|disabled|required|readOnly|multiple)$/;

/** The start of what a server adds to the action of a form that posts to a mutation. */
const ADDED_TO_ACTION = `[?&](?:${CHECKBOXES}|${BUILD_STAMP})=`;

// Each of these expects its caller to write the value if it returns false.

export function hasAttribute(
  element: Element,
  name: string,
  text: string | null,
  sent = sentAttribute(element, name),
): boolean {
  const isSame =
    (name.endsWith('action') && sent ? sent.split(RegExp(ADDED_TO_ACTION))[0] : sent) === text;
  if (!isSame) {
    beforeCorrection(element);
    watchAttribute(element, name);
  }
  return isSame;
}

export function hasFlag(element: Element, name: string, isOn: boolean): boolean {
  return hasAttribute(element, name, isOn ? (sentAttribute(element, name) ?? '') : null);
}

/** Without a `name`, `text` is the whole of the inline style. */
export function hasStyle(element: Element, text: string, name?: string): boolean {
  // The browser spells a value in its own way.
  const wanted = document.createElement('p').style;
  wanted.cssText = name ? `${name}:${text}` : text;
  const [one, other] = [wanted, nativeMember(element, 'style')].map((style) =>
    name ? style.getPropertyValue(name) + style.getPropertyPriority(name) : style.cssText,
  );
  if (one !== other) {
    watchAttribute(element, 'style');
  }
  return one === other;
}

export function hasProperty(element: Element, name: string, value: unknown): boolean {
  const { localName } = element;
  // Only a built-in element's property is known to do no more than set an attribute.
  if ((localName.includes('-') && name !== 'slot') || !(name in element)) {
    return false;
  }
  const text = (): string => String(value ?? '');
  if (/^(inner(HTML|Text)|textContent)$/.test(name)) {
    return hasContent(element, name, text());
  }
  if (name === 'value' && localName === 'textarea') {
    return (element as HTMLTextAreaElement).defaultValue === text();
  }
  if (name === 'value' && localName === 'select') {
    const { options } = element as HTMLSelectElement;
    return [...options].some((option) => option.defaultSelected && option.value === text());
  }
  const attribute = attributeOf(name);
  if (FLAGS.test(name) && value !== 'until-found') {
    return hasFlag(element, attribute, Boolean(value));
  }
  const current: unknown = Reflect.get(element, name);
  return (
    callDom(element, 'hasAttribute', attribute) &&
    (typeof current === 'boolean'
      ? current === Boolean(value) && value !== 'until-found'
      : value != null && hasAttribute(element, attribute, text()))
  );
}

function hasContent(element: Element, name: string, text: string): boolean {
  if (showsContent(element, name, text)) {
    return true;
  }
  if (sentValue(element, 'content') === digestOf(text)) {
    // The server sent this very text, so the visitor has edited it.
    void settled().then(() => announceFill(element));
    return true;
  }
  carryOver(nodesUpTo(element.firstChild, null));
  return false;
}

function showsContent(element: Element, name: string, text: string): boolean {
  if (name !== 'innerHTML') {
    return element.textContent === text;
  }
  // An inert document loads and runs nothing.
  const copy = document.implementation.createHTMLDocument().importNode(element, false);
  try {
    copy.innerHTML = text;
  } catch {
    // The page asks for trusted types.
    return element.innerHTML === text;
  }
  return copy.innerHTML === element.innerHTML;
}
