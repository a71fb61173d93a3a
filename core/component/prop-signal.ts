import { warn } from '../reactive/report.js';
import { State } from '../reactive/signal.js';
import type { Prop } from './prop.js';

/** A prop as one class declares it. */
export interface PropDefinition extends Prop<unknown> {
  readonly name: string;
  readonly attribute: string | undefined;
}

/** The prop whose attribute is being written, so that the echo is not read back. */
let reflecting: PropSignal | undefined;

/** The value of one prop of one element, kept in step with its attribute. */
export class PropSignal extends State<unknown> {
  readonly definition: PropDefinition;
  /** Set from its first connection on: an element may not gain attributes while it is made. */
  #host: Element | undefined;
  /** Whether the value came from the property, and so may differ from the attribute. */
  #isAhead = false;

  constructor(definition: PropDefinition) {
    super(definition.options.default);
    this.definition = definition;
  }

  override set(value: unknown): void {
    const before = this.peek();
    super.set(value === undefined ? this.definition.options.default : value);
    if (!Object.is(before, this.peek())) {
      this.#isAhead = true;
      this.#reflect();
    }
  }

  startReflecting(host: Element): void {
    this.#host = host;
    this.#reflect();
  }

  readAttribute(host: Element, text: string | null): void {
    if (reflecting === this) {
      return;
    }
    let value: unknown;
    try {
      value = text === null ? undefined : this.definition.parse!(text);
    } catch {
      // Bad JSON is like any other bad text.
    }
    if (__DEV__ && text !== null) {
      warnOfAttribute(host, this.definition, text, value);
    }
    this.#isAhead = false;
    super.set(value === undefined ? this.definition.options.default : value);
  }

  /** The attribute's text for the current value, or null for no attribute. */
  attributeText(): string | null {
    const value = this.peek();
    return value == null ? null : this.definition.format(value);
  }

  #reflect(): void {
    const { attribute, options } = this.definition;
    const host = this.#host;
    if (host === undefined || !this.#isAhead || !options.reflect || attribute === undefined) {
      return;
    }
    const text = this.attributeText();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- see `reflecting`
    reflecting = this;
    if (text === null) {
      host.removeAttribute(attribute);
    } else {
      host.setAttribute(attribute, text);
    }
    reflecting = undefined;
  }
}

function warnOfAttribute(host: Element, prop: PropDefinition, text: string, value: unknown): void {
  const subject = `<${host.localName}>: the attribute ${prop.attribute}="${text}"`;
  if (value === undefined) {
    const fallback = JSON.stringify(prop.options.default);
    warn(
      'bad-attribute',
      `${subject} is not ${prop.expected}, so it keeps its default, ${fallback}.`,
    );
  } else if (prop.expected === 'a boolean' && /^\s*false\s*$/i.test(text)) {
    warn(
      'boolean-attribute',
      `${subject} means true, as any boolean attribute does. For false, leave it out.`,
    );
  }
}
