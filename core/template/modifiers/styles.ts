import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { nativeMember } from '../native-calls.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

type StyleValue = string | number | false | null | undefined;

/** The CSS name of `backgroundColor`, `webkitMask`, `font-size` or `--myGap`. */
export function styleName(name: string): string {
  return name.startsWith('--')
    ? name
    : name.replace(/^(?=webkit[A-Z])|[A-Z]/g, '-$&').toLowerCase();
}

export class StylesAttachment extends KeyedAttachment {
  protected readonly modifierName = 'styles';
  readonly absent = '';

  protected override names(key: string): string[] {
    return [styleName(key)];
  }

  current(name: string): string {
    const style = nativeMember(this.element, 'style');
    return style.getPropertyValue(name) + (style.getPropertyPriority(name) && '!important');
  }

  write(name: string, value: unknown): void {
    const text = value == null || value === false ? '' : String(value);
    const [plain, important] = text.split(/\s*!(important)\s*$/i);
    // Through the CSSOM, which a Content-Security-Policy allows and which parses only one value.
    const style = nativeMember(this.element, 'style');
    style.removeProperty(name);
    style.setProperty(name, plain, important);
  }
}

/**
 * Creates a modifier that sets inline styles and CSS custom properties on an element.
 *
 * `null` and `false` remove a style. `undefined` leaves the style as it is in the markup. Do not
 * combine this modifier with a `style` binding on the same element.
 *
 * @param values - The value of each style, under a name such as `fontSize`, `font-size` or `--gap`.
 *   Each value, and the whole object, may be a signal or a function.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @see docs/modifiers.md#setting-inline-styles
 *
 * @example
 * html`<p ${styles({ color: tint, '--gap': '4px' })}></p>`;
 */
export function styles(values: MaybeLive<Record<string, MaybeLive<StyleValue>>>): Modifier {
  return new SingleModifier(StylesAttachment, values);
}
