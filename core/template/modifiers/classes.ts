import type { MaybeLive } from '../../reactive/live.js';
import { KeyedAttachment } from './keyed-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';

export function classNames(names: string): string[] {
  return names.match(/\S+/g) ?? [];
}

export class ClassesAttachment extends KeyedAttachment {
  /** For each class that it added, how many entries want it. Others' classes are not in it. */
  #added = new Map<string, number>();

  protected write(names: string, value: unknown, previous: unknown): void {
    if (!value === !previous) {
      return;
    }
    const { classList } = this.element;
    for (const name of classNames(names)) {
      const count = this.#added.get(name) ?? 0;
      if (count === 0 && (!value || classList.contains(name))) {
        continue;
      }
      const wanted = count + (value ? 1 : -1);
      classList.toggle(name, wanted > 0);
      if (wanted > 0) {
        this.#added.set(name, wanted);
      } else {
        this.#added.delete(name);
      }
    }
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
