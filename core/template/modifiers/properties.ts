import type { MaybeLive } from '../../reactive/live.js';
import { runWithOwner } from '../../reactive/owner.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

const MARKUP = /^(innerHTML|outerHTML|srcdoc|__proto__)$/;

export class PropertiesAttachment extends KeyedAttachment {
  /** What each property held before, since `undefined` would show as text in a native one. */
  #originals = new Map<string, unknown>();

  protected write(name: string, value: unknown): void {
    const element = this.element as Element & Record<string, unknown>;
    if (MARKUP.test(name)) {
      throw new TypeError(
        `<${element.localName}>: properties() refuses "${name}", which would not keep text as ` +
          "text. For markup that you trust, use lit-html's unsafeHTML.",
      );
    }
    // Accessors are other people's code: what they read is not ours to follow.
    runWithOwner(undefined, () => {
      if (!this.#originals.has(name)) {
        this.#originals.set(name, element[name]);
      }
      element[name] = value === undefined ? this.#originals.get(name) : value;
    });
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
