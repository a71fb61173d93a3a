import { type AttributePart, type ChildPart, noChange, nothing, type Part } from 'lit-html';
import {
  getCommittedValue,
  isPrimitive,
  isTemplateResult,
  setCommittedValue,
} from 'lit-html/directive-helpers.js';
import { warn } from '../reactive/report.js';
import { isList } from '../template/is-list.js';
import { GET_TEMPLATE, PARTS, SET_VALUE } from '../template/lit/lit-internals.js';
import { ATTRIBUTE, BOOLEAN_ATTRIBUTE, CHILD, ELEMENT } from '../template/lit/part-types.js';
import { adoptElements } from './adopt-elements.js';
import { lit, type Settable } from './lit-parts.js';
import { closingOf, isOpening, removeUpTo } from './markup.js';
import { matchTemplate } from './match-template.js';

/**
 * A hole that may hold nodes from a server. The first value that reaches it takes them over, however
 * late that comes, so bindings and directives need to know nothing of hydration.
 */
export class ServedPart extends lit.ChildPart {
  isFresh = false;

  static between(
    start: Node,
    end: Node,
    parent: object | undefined,
    options: ChildPart['options'],
  ): ServedPart {
    const part = new ServedPart(start, end, parent, options);
    part.isFresh = true;
    return part;
  }

  override [SET_VALUE](given: unknown, directiveParent: object = this): void {
    if (!this.isFresh) {
      super[SET_VALUE](given, directiveParent);
      return;
    }
    // A binding commits by itself, through this method, and then answers `noChange`.
    const value = lit.resolveDirective(this, given, directiveParent);
    if (value === noChange) {
      return;
    }
    if (this.isFresh) {
      const isReset = value === nothing && getCommittedValue(this) !== nothing;
      setCommittedValue(this, nothing);
      if (isReset) {
        // `keyed` is taking back what was never shown.
        return;
      }
      this.isFresh = false;
      if (this.#adopt(value)) {
        return;
      }
      this.discardFrom(this.startNode!.nextSibling);
    }
    // With a parent of its own, so that the directives that gave the value stay in place.
    super[SET_VALUE](value, {});
  }

  /** Removes server nodes that the browser's render has no use for. */
  discardFrom(first: Node | null, end = this.endNode): void {
    if (__DEV__) {
      warnOfMismatch(this, first === end ? null : first);
    }
    removeUpTo(first, end);
  }

  #adopt(value: unknown): boolean {
    const first = this.startNode!.nextSibling;
    if (value === nothing || value == null || value === '') {
      return first === this.endNode;
    }
    if (isTemplateResult(value)) {
      return this.#adoptTemplate(value as { values: unknown[] });
    }
    if (isList(value)) {
      return this.#adoptList(value);
    }
    const isSame =
      first?.nodeType === 3 &&
      first.nextSibling === this.endNode &&
      (first as Text).data === String(value);
    if (isSame) {
      setCommittedValue(this, isPrimitive(value) ? value : String(value));
    }
    return isSame;
  }

  #adoptList(values: Iterable<unknown>): boolean {
    const items = [...values];
    const parts: ServedPart[] = [];
    let node = this.startNode!.nextSibling;
    while (parts.length < items.length && isOpening(node)) {
      const closing = closingOf(node);
      if (closing === undefined) {
        break;
      }
      parts.push(ServedPart.between(node, closing, this, this.options));
      node = closing.nextSibling;
    }
    if (node !== this.endNode || parts.length < items.length) {
      this.discardFrom(node);
    }
    setCommittedValue(this, parts);
    super[SET_VALUE](items, {});
    return true;
  }

  #adoptTemplate(result: { values: unknown[] }): boolean {
    const { values } = result;
    const { options } = this;
    const template = this[GET_TEMPLATE](result);
    const match = matchTemplate(template, this.startNode!, this.endNode!);
    if (match === undefined) {
      return false;
    }
    const instance = new lit.TemplateInstance(template, this);
    setCommittedValue(this, instance);
    adoptElements(match.notable, () => {
      match.repairs.forEach((repair) => repair());
      const parts = template.parts.map(({ type, name, strings, ctor }, index): Part | undefined => {
        const node = match.nodes[index];
        const closing = match.closings[index];
        if (type === CHILD) {
          return closing
            ? ServedPart.between(node, closing, instance, options)
            : new lit.ChildPart(node, node.nextSibling, instance, options);
        }
        if (type === ELEMENT) {
          return new lit.ElementPart(node as Element, instance, options);
        }
        return ctor && asRendered(new ctor(node, name, strings, instance, options));
      });
      instance[PARTS] = parts;
      let index = 0;
      for (const part of parts as unknown as (Settable & Partial<AttributePart>)[]) {
        if (part?.strings === undefined) {
          part?.[SET_VALUE](values[index++]);
        } else {
          part[SET_VALUE](values, part, index);
          index += part.strings.length - 1;
        }
      }
    });
    return true;
  }
}

/** Tells an attribute's part what the server wrote, so that it neither sets it again nor leaves it. */
function asRendered(part: Part): Part {
  const { type, strings, element, name } = part as AttributePart;
  if (strings === undefined && type === ATTRIBUTE) {
    setCommittedValue(part, element.getAttribute(name) ?? nothing);
  } else if (strings === undefined && part.type === BOOLEAN_ATTRIBUTE) {
    setCommittedValue(part, element.hasAttribute(name));
  }
  return part;
}

function warnOfMismatch(part: ChildPart, sent: Node | null): void {
  const host = part.options?.host as Element | undefined;
  const parent = (part.startNode!.parentNode as Element | null)?.localName;
  const text = sent?.nodeType === 3 ? `, ${JSON.stringify(sent.textContent!.slice(0, 40))},` : '';
  warn(
    'hydration-mismatch',
    `${host ? `<${host.localName}>` : 'The page'}: what the server sent${parent ? ` in <${parent}>` : ''}${text} ` +
      'is not what the browser renders, so that part was rendered again.',
  );
}
