import { nothing } from 'lit-html';
import { named } from '../../reactive/naming.js';
import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { callDom, callNative, nativeMember } from '../native-calls.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

export type AttributeValue = string | number | bigint | boolean | null | undefined;

/** Attributes that spell a boolean out, where a missing one does not mean false. */
const SPELLED_OUT = /^(aria-.*|contenteditable|draggable|spellcheck|writingsuggestions)$/i;

/** The text of an attribute, or null for none. */
export function attributeText(name: string, value: unknown): string | null {
  if (typeof value === 'string') {
    return value;
  }
  if (typeof value === 'boolean' && !SPELLED_OUT.test(name)) {
    return value ? '' : null;
  }
  return value == null || value === nothing ? null : String(value);
}

export class AttributesAttachment extends KeyedAttachment {
  protected readonly modifierName = 'attributes';
  readonly absent = null;

  current(name: string): string | null {
    return callDom(this.element, 'getAttribute', name);
  }

  write(name: string, value: unknown): void {
    const { element } = this;
    const text = attributeText(name, value);
    const namespace = name.startsWith('xlink:')
      ? '1999/xlink'
      : name.startsWith('xml:') && 'XML/1998/namespace';
    if (text === null) {
      callDom(element, 'removeAttribute', name);
    } else if (/^srcdoc$/i.test(name) || (/^on/i.test(name) && name.toLowerCase() in element)) {
      // Names may come from data, and these two kinds would turn text into code.
      throw new TypeError(
        named(
          `<${element.localName}>: attributes() refuses "${name}", whose text would run as code. ` +
            'To listen, use on().',
        ),
      );
    } else if (name === 'style') {
      // A Content-Security-Policy blocks the attribute, but not the CSSOM.
      nativeMember(element, 'style').cssText = text;
    } else if (namespace && 'ownerSVGElement' in element) {
      // As a parser does with these.
      callNative(element, 'setAttributeNS', `http://www.w3.org/${namespace}`, name, text);
    } else {
      callDom(element, 'setAttribute', name, text);
    }
  }
}

/**
 * Creates a modifier that sets attributes on an element.
 *
 * `true` sets an empty attribute. `false` and `null` remove the attribute. `undefined` leaves the
 * attribute as it is in the markup. For `aria-*`, `contenteditable`, `draggable`, `spellcheck` and
 * `writingsuggestions`, a boolean is written as the text "true" or "false". To prevent XSS, the
 * modifier refuses `srcdoc` and event handlers such as `onclick`.
 *
 * @param values - The value of each attribute, by name. Each value, and the whole object, may be a
 *   signal or a function.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @see docs/modifiers.md#setting-attributes
 *
 * @example
 * html`<a ${attributes({ href: url, 'aria-current': isCurrent })}></a>`;
 */
export function attributes(values: MaybeLive<Record<string, MaybeLive<AttributeValue>>>): Modifier {
  return new SingleModifier(AttributesAttachment, values);
}
