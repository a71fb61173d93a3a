import { named } from '../../reactive/naming.js';
import { runWithOwner } from '../../reactive/owner.js';
import { isSignal, read } from '../../reactive/readonly-signal.js';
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

/** The names and values that a modifier was given. */
export function readRecord(
  input: unknown,
  tag: string,
  modifierName: string,
): Record<string, unknown> {
  const entries = read(input) ?? {};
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

/** One entry's say in one name. The first claim of a name is the element's own value. */
interface Claim {
  attachment?: KeyedAttachment;
  key?: string;
  value: unknown;
}

/** By kind of modifier and name, oldest first. Several modifiers may want one name. */
const claimsByElement = /* @__PURE__ */ new WeakMap<Element, Map<string, Claim[]>>();

/**
 * Says what a name goes back to, where the element has a value that a modifier wrote on a server.
 * The returned function tells whether the name has stayed unclaimed, and if so forgets it.
 */
export function presetOwnValue(element: Element, id: string, value: unknown): () => boolean {
  const all = claimsByElement.get(element) ?? new Map<string, Claim[]>();
  const claims = [{ value }];
  claimsByElement.set(element, all.has(id) ? all : all.set(id, claims));
  return () => all.get(id) === claims && all.delete(id);
}

/**
 * Applies a record of plain or live values, touching only the names whose value changed.
 * When an entry goes or turns `undefined`, the name gets the value that it would have without it.
 */
export abstract class KeyedAttachment extends Attachment<object> {
  #applied = new Map<string, unknown>();

  /** For messages, and to keep its names apart from those of other kinds. */
  protected abstract readonly modifierName: string;

  /** What the element has for `name`, in a form that `write` takes. */
  protected abstract current(name: string): unknown;

  protected abstract write(name: string, value: unknown): void;

  /** The names that an entry's key stands for. */
  protected names(key: string): string[] {
    return [key];
  }

  /** An entry's value as `write` takes it, or `undefined` if it has no say. */
  protected convert(value: unknown): unknown {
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
        this.#apply(key, this.convert(readEntry(entries[key])));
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
    const all = claimsByElement.get(this.element) ?? new Map<string, Claim[]>();
    claimsByElement.set(this.element, all);
    const id = `${this.modifierName} ${name}`;
    const claims = (all.get(id) ?? [{ value: this.current(name) }]).filter(
      (claim) => claim.attachment !== this || claim.key !== key,
    );
    if (value !== undefined) {
      claims.push({ attachment: this, key, value });
    }
    this.write(name, claims.at(-1)!.value);
    if (claims.length > 1) {
      all.set(id, claims);
    } else {
      all.delete(id);
    }
  }
}
