import { named } from '../../reactive/naming.js';
import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

const MARKUP = /^(innerHTML|outerHTML|srcdoc|__proto__)$/;

/** Throws if setting the property `name` would turn text into markup. */
export function refuseMarkup(subject: string, name = ''): void {
  if (MARKUP.test(name)) {
    throw new TypeError(
      named(
        `${subject} refuses "${name}", which would not keep text as text. ` +
          "For markup that you trust, use lit-html's unsafeHTML.",
      ),
    );
  }
}

export class PropertiesAttachment extends KeyedAttachment {
  protected readonly modifierName = 'properties';
  readonly absent = undefined;

  current(name: string): unknown {
    return Reflect.get(this.element, name);
  }

  write(name: string, value: unknown): void {
    const element = this.element as Element & Record<string, unknown>;
    refuseMarkup(`<${element.localName}>: properties()`, name);
    element[name] = value;
  }
}

/**
 * Sets properties. Signals and functions without arguments are followed; wrap one in `asIs` to
 * pass it on. `undefined` gives a property back the value that it had before.
 *
 * @example
 * html`<x-list ${properties({ items })}></x-list>`;
 */
export function properties(values: MaybeLive<Record<string, unknown>>): Modifier {
  return new SingleModifier(PropertiesAttachment, values);
}
