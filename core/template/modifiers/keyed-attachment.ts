import { hooks } from '../../reactive/hooks.js';
import { named } from '../../reactive/naming.js';
import { isPromise } from '../../reactive/outcome.js';
import { runWithOwner } from '../../reactive/owner.js';
import { isSignal, read } from '../../reactive/readonly-signal.js';
import { warn } from '../../reactive/report.js';
import { AsIs } from '../as-is.js';
import { checkValue } from '../check-value.js';
import { claimsOf, guardClaims } from './claims.js';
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

/** The names and values that a modifier was given. */
export function readRecord(
  input: unknown,
  tag: string,
  modifierName: string,
): Record<string, unknown> {
  const entries = read(input) ?? {};
  if (__DEV__ && (entries as { __v_isReactive?: boolean }).__v_isReactive) {
    checkValue(entries);
  }
  if (typeof entries !== 'object' || Array.isArray(entries)) {
    throw new TypeError(
      named(
        `<${tag}>: ${modifierName}() needs an object of names and values, ` +
          `not ${Array.isArray(entries) ? 'an array' : `a ${typeof entries}`}.`,
      ),
    );
  }
  return entries as Record<string, unknown>;
}

function checkEntry(entry: unknown, value: unknown, modifierName: string): void {
  checkValue(entry);
  checkValue(value);
  if (isPromise(value)) {
    warn('misplaced-value', `${modifierName}() was given a promise as a value. Use a resource.`);
  }
}

/**
 * Applies a record of plain or live values, touching only the names whose value changed.
 * When an entry goes or turns `undefined`, the name gets the value that it would have without it.
 */
export abstract class KeyedAttachment extends Attachment<object> {
  #applied = new Map<string, unknown>();

  /** For messages, and to keep its names apart from those of other kinds. */
  protected abstract readonly modifierName: string;

  /** What `current` gives for a name that is missing. Undefined for properties, which take any value. */
  abstract readonly absent: unknown;

  /** What the element has for `name`, in a form that `write` takes. */
  abstract current(name: string): unknown;

  abstract write(name: string, value: unknown): void;

  /** The names that an entry's key stands for. */
  protected names(key: string): string[] {
    return [key];
  }

  /** Whether what it has written under `name` stands in the start tag. */
  protected isInMarkup(_name: string): boolean {
    return true;
  }

  /** An entry's value as `write` takes it, or `undefined` if it has no say. */
  protected convert(value: unknown, _key: string): unknown {
    return value;
  }

  protected execute(): void {
    const entries = readRecord(this.input, this.element.localName, this.modifierName);
    for (const key of this.#applied.keys()) {
      if (!Object.hasOwn(entries, key)) {
        this.#apply(key, undefined);
        this.#applied.delete(key);
      }
    }
    for (const key of Object.keys(entries)) {
      try {
        const value = readEntry(entries[key]);
        if (__DEV__ && this.absent !== undefined) {
          checkEntry(entries[key], value, this.modifierName);
        }
        if (!hooks.servedModifiers?.holds(this, this.element)) {
          this.#apply(key, this.convert(value, key));
        }
      } catch (error) {
        this.fail(error);
      }
    }
  }

  override undo(): void {
    for (const key of this.#applied.keys()) {
      this.#apply(key, undefined);
    }
  }

  #apply(key: string, value: unknown): void {
    if (!Object.is(value, this.#applied.get(key))) {
      // Accessors and callbacks are other people's code: what they read is not ours to follow.
      runWithOwner(undefined, () =>
        this.names(key).forEach((name) => this.#claim(key, name, value)),
      );
      this.#applied.set(key, value);
    }
  }

  #claim(key: string, name: string, value: unknown): void {
    const all = claimsOf(this.element);
    const id = `${this.modifierName} ${name}`;
    const claims = (all.get(id) ?? [{ value: this.current(name) }]).filter(
      (claim) => claim.attachment !== this || claim.key !== key,
    );
    if (value !== undefined) {
      claims.push({ attachment: this, key, value });
    }
    const last = claims.at(-1)!;
    if (!hooks.servedModifiers?.has(this.element, this.modifierName, name, last.value)) {
      this.write(name, last.value);
    }
    // In `host()` and `enhance`, the start tag is the page's, and a morph may write it again.
    if (
      last.attachment &&
      (this.element === this.host || !('hole' in this.parent!)) &&
      this.isInMarkup(name)
    ) {
      last.written = this.current(name);
      guardClaims(this.element);
    }
    if (claims.length > 1) {
      all.set(id, claims);
    } else {
      all.delete(id);
    }
  }
}
