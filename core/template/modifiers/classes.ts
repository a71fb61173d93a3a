import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { warn } from '../../reactive/report.js';
import { nativeMember } from '../native-calls.js';
import { ROOT } from '../root.js';
import { claimsOf } from './claims.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

export function classNames(names: string): string[] {
  return names.match(/\S+/g) ?? [];
}

export class ClassesAttachment extends KeyedAttachment {
  protected readonly modifierName = 'classes';
  readonly absent = false;

  protected override names(key: string): string[] {
    return classNames(key);
  }

  protected override convert(value: unknown, key: string): true | undefined {
    if (this.element === this.host) {
      this.names(key).forEach((name) => this.#disown(name));
    }
    return value ? true : undefined;
  }

  current(name: string): boolean {
    return nativeMember(this.element, 'classList').contains(name);
  }

  write(name: string, value: unknown): void {
    nativeMember(this.element, 'classList').toggle(name, value as boolean);
  }

  /** A copy of a component comes with the classes that `host()` gave the original. They are not its own. */
  #disown(name: string): void {
    const { element } = this;
    const root = (element as { [ROOT]?: { isCopy?: boolean; content?: unknown } })[ROOT];
    // Its first `host()` runs before it has content.
    if (root && !root.content && this.current(name) && !claimsOf(element).has(`classes ${name}`)) {
      if (root.isCopy) {
        this.write(name, false);
      } else if (__DEV__) {
        warn(
          'fixed-class',
          `The element has the class "${name}" from its markup, or from the element that it was copied from, ` +
            'so host() leaves it there. Use attributes() or a custom state instead.',
        );
      }
    }
  }
}

/**
 * Creates a modifier that adds and removes classes on an element.
 *
 * The element has each class while its value is truthy. Classes that the element got from elsewhere
 * are left alone. Do not combine this modifier with a `class` binding on the same element.
 *
 * @param names - A condition for each class. A key may hold several class names, separated by
 *   spaces. Each value, and the whole object, may be a signal or a function.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @see docs/modifiers.md#toggling-classes
 *
 * @example
 * html`<li class="todo" ${classes({ done, urgent: () => due.get() < now.get() })}></li>`;
 */
export function classes(names: MaybeLive<Record<string, unknown>>): Modifier {
  return new SingleModifier(ClassesAttachment, names);
}
