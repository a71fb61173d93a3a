import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

export function classNames(names: string): string[] {
  return names.match(/\S+/g) ?? [];
}

export class ClassesAttachment extends KeyedAttachment {
  protected readonly modifierName = 'classes';

  protected override names(key: string): string[] {
    return classNames(key);
  }

  protected override convert(value: unknown): true | undefined {
    return value ? true : undefined;
  }

  protected current(name: string): boolean {
    return this.element.classList.contains(name);
  }

  protected write(name: string, value: unknown): void {
    this.element.classList.toggle(name, value as boolean);
  }
}

/**
 * Gives the element each class while its value is truthy. A key may hold several names.
 * Classes that the element has from elsewhere are left alone.
 *
 * @example
 * html`<li class="todo" ${classes({ done, urgent: () => due.get() < now.get() })}></li>`;
 */
export function classes(names: MaybeLive<Record<string, unknown>>): Modifier {
  return new SingleModifier(ClassesAttachment, names);
}
