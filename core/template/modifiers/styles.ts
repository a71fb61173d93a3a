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
 * Sets inline styles and custom properties. `null` and `false` remove one; `undefined` leaves it
 * as the markup has it.
 *
 * @example
 * html`<p ${styles({ color: tint, '--gap': '4px' })}></p>`;
 */
export function styles(values: MaybeLive<Record<string, MaybeLive<StyleValue>>>): Modifier {
  return new SingleModifier(StylesAttachment, values);
}
