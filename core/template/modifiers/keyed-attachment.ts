import { isSignal, read } from '../../reactive/live.js';
import { AsIs } from '../as-is.js';
import { Attachment } from './modifier.js';

/** The current value of an entry. A function that takes arguments is a value, not a live one. */
export function readEntry(value: unknown): unknown {
  if (value instanceof AsIs) {
    return value.value;
  }
  return isSignal(value) || (typeof value === 'function' && value.length === 0)
    ? read(value)
    : value;
}

/** Applies a record of plain or live values, touching only the names whose value changed. */
export abstract class KeyedAttachment extends Attachment<object> {
  #applied = new Map<string, unknown>();

  /** Sets one name. `undefined` takes it back. */
  protected abstract write(name: string, value: unknown, previous: unknown): void;

  protected execute(): void {
    const entries = read(this.input) as Record<string, unknown>;
    for (const name of this.#applied.keys()) {
      if (!Object.hasOwn(entries, name)) {
        this.#apply(name, undefined);
        this.#applied.delete(name);
      }
    }
    for (const name of Object.keys(entries)) {
      try {
        this.#apply(name, readEntry(entries[name]));
      } catch (error) {
        this.fail(error);
      }
    }
  }

  override undo(): void {
    for (const name of this.#applied.keys()) {
      this.#apply(name, undefined);
    }
  }

  #apply(name: string, value: unknown): void {
    const previous = this.#applied.get(name);
    if (!Object.is(value, previous)) {
      this.write(name, value, previous);
      this.#applied.set(name, value);
    }
  }
}
