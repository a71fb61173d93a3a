import { named } from '../../reactive/naming.js';
import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { checkProperty } from '../check-value.js';
import { followRestore, mayBeRestored, type OneWay } from '../holes/restored-control.js';
import { PROPERTY } from '../lit/part-types.js';
import { callDom } from '../native-calls.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

const MARKUP = /^(innerHTML|outerHTML|srcdoc|__proto__)$/;

/** Throws if setting the property `name` would turn text into markup. */
export function refuseMarkup(subject: string, name = ''): void {
  if (MARKUP.test(name)) {
    throw new TypeError(
      named(
        `${subject} refuses "${name}", which could turn text into markup. ` +
          "For markup that you trust, use lit-html's unsafeHTML.",
      ),
    );
  }
}

export class PropertiesAttachment extends KeyedAttachment {
  protected readonly modifierName = 'properties';
  readonly absent = undefined;
  #restorable: Map<string, OneWay> | undefined;

  current(name: string): unknown {
    return Reflect.get(this.element, name);
  }

  write(name: string, value: unknown): void {
    const element = this.element as Element & Record<string, unknown>;
    refuseMarkup(`<${element.localName}>: properties()`, name);
    if (__DEV__) {
      checkProperty(element, name, value);
    }
    element[name] = value;
    if (mayBeRestored(name)) {
      let written = this.#restorable?.get(name);
      if (written === undefined) {
        written = { element, kind: { type: PROPERTY, name }, value, binding: this };
        (this.#restorable ??= new Map()).set(name, written);
        followRestore(written);
      }
      Object.assign(written, { value });
    }
  }

  /** A property that is kept in an attribute, such as `hidden`, is lost with the attribute. */
  protected override isInMarkup(name: string): boolean {
    const attribute = name.replace(/^aria/, 'aria-');
    return (
      !/^(value|checked|selected)$/.test(name) && callDom(this.element, 'hasAttribute', attribute)
    );
  }
}

/**
 * Creates a modifier that sets JavaScript properties on an element.
 *
 * Sconce tracks a value that is a signal or a function without parameters. To assign the signal or
 * function itself, wrap it in `asIs`. `undefined` gives a property back the value that it had
 * before. To prevent XSS, the modifier refuses `innerHTML`, `outerHTML` and `srcdoc`.
 *
 * @param values - The value of each property, by name. The whole object may be a signal or a
 *   function too.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @see docs/modifiers.md#setting-properties
 *
 * @example
 * html`<x-list ${properties({ items })}></x-list>`;
 */
export function properties(values: MaybeLive<Record<string, unknown>>): Modifier {
  return new SingleModifier(PropertiesAttachment, values);
}
