import { named } from '../../../core/reactive/naming.js';
import { ATTRIBUTE, BOOLEAN_ATTRIBUTE } from '../../../core/template/lit/part-types.js';
import { attribute } from '../output/escape.js';
import type { Frame, Provided } from '../state/frame.js';

/** What a start tag's holes and modifiers have made of an element. */
export class Tag {
  readonly name: string;
  readonly attributes: Map<string, string>;
  /** For a component. A built-in element's go into its attributes. */
  properties: Map<string, unknown> | undefined;
  provided: Provided | undefined;
  select: Frame['select'];
  /** Shown in the place of its children. */
  content: unknown;
  /** By modifier and name, what was there before a modifier wrote it. */
  written: Record<string, unknown> | undefined;
  /** For a component whose start tag other code writes. It is given the attributes for that tag. */
  onAttributes: ((attributes: Map<string, string>) => void) | undefined;
  /** Its holes, if it is from a template. */
  holes: readonly { name: string; index: number; part: { type: number } }[] | undefined;
  /** Names from data that a browser might run. The browser's own render decides on them. */
  #withheld: Set<string> | undefined;

  constructor(
    name: string,
    attributes: Iterable<[string, string]>,
    provided: Provided | undefined,
  ) {
    this.name = name;
    this.attributes = new Map();
    for (const [key, text] of attributes) {
      this.attributes.set(key, text);
    }
    this.provided = provided;
  }

  copy(): Tag {
    const copy = new Tag(this.name, this.attributes, this.provided);
    copy.#withheld = this.#withheld;
    return copy;
  }

  set(name: string, text: string | null): void {
    if (text === null) {
      this.attributes.delete(name);
    } else {
      this.attributes.set(name, text);
    }
  }

  /** As `set`, for a name that no template spelled out. */
  setFromData(name: string, text: string | null): void {
    if (!/^[^\s"'<>/=\p{Cc}]+$/u.test(name) || (text !== null && /^srcdoc$/i.test(name))) {
      throw new TypeError(
        named(`<${this.name}>: ${JSON.stringify(name)} is not valid as the name of an attribute.`),
      );
    }
    if (/^on/i.test(name)) {
      (this.#withheld ??= new Set()).add(name);
    }
    this.set(name, text);
  }

  noteWrite(id: string, before: unknown): void {
    if (!Object.hasOwn((this.written ??= {}), id)) {
      this.written[id] = before;
    }
  }

  /** What it has now for each attribute with a binding of its own, up to the template's value at `end`. */
  boundAttributes(end = Infinity): [name: string, text: string | null][] {
    return (this.holes ?? [])
      .filter(
        ({ part: { type }, index }) =>
          index < end && (type === ATTRIBUTE || type === BOOLEAN_ATTRIBUTE),
      )
      .map(({ name }) => [name, this.attributes.get(name) ?? null]);
  }

  /** Notes what a binding gave where a modifier has changed it, so that hydration sees no difference. */
  noteChanges(given: [name: string, text: string | null][]): void {
    for (const [name, text] of given) {
      if (
        text !== (this.attributes.get(name) ?? null) &&
        !(`bind ${name}` in (this.written ?? {}))
      ) {
        this.noteWrite(`sent ${name}`, text);
      }
    }
  }

  /** The attributes that go into the markup. */
  shownAttributes(): [name: string, text: string][] {
    return [...this.attributes].filter(([name]) => !this.#withheld?.has(name));
  }

  /** The start tag, without its closing bracket. */
  open(): string {
    let markup = `<${this.name}`;
    for (const [name, text] of this.attributes) {
      markup += this.#withheld?.has(name) ? '' : attribute(name, text);
    }
    return markup;
  }
}
