import { warn } from '../reactive/report.js';
import { State } from '../reactive/signal.js';
import type { Prop } from './prop.js';

/** A prop as one class declares it. */
export interface PropDefinition extends Prop<unknown> {
  readonly name: string;
  readonly attribute: string | undefined;
}

/** The value of one prop of one element, which follows its attribute. */
export class PropSignal extends State<unknown> {
  readonly definition: PropDefinition;

  constructor(definition: PropDefinition) {
    super(definition.options.default);
    this.definition = definition;
  }

  override set(value: unknown): void {
    super.set(value === undefined ? this.definition.options.default : value);
  }

  startReflecting?(host: Element): void;

  readAttribute(host: Element, text: string | null): void {
    let value: unknown;
    try {
      value = text === null ? undefined : this.definition.parse!(text);
    } catch {
      // Bad JSON is like any other bad text.
    }
    if (__DEV__ && text !== null) {
      warnOfAttribute(host, this.definition, text, value);
    }
    // Not `this.set`, which would reflect it.
    PropSignal.prototype.set.call(this, value);
  }
}

/** A prop that writes its attribute too. A class of its own, so that the others are smaller. */
export class ReflectingProp extends PropSignal {
  /** Set from its first connection on: an element may not gain attributes while it is made. */
  #host: Element | undefined;
  /** What the property was last given, until there is a host. */
  #unreflected: [value: unknown] | undefined;
  /** True while it writes the attribute, so that the echo is not read back. */
  #isReflecting = false;

  override set(value: unknown): void {
    super.set(value);
    const { attribute, format } = this.definition;
    const host = this.#host;
    if (host === undefined) {
      this.#unreflected = [value];
      return;
    }
    const text = value == null ? null : format(value);
    this.#isReflecting = true;
    if (text === null) {
      host.removeAttribute(attribute!);
    } else if (text !== host.getAttribute(attribute!)) {
      host.setAttribute(attribute!, text);
    }
    this.#isReflecting = false;
  }

  override startReflecting(host: Element): void {
    this.#host = host;
    this.#unreflected?.forEach((value) => this.set(value));
    this.#unreflected = undefined;
  }

  override readAttribute(host: Element, text: string | null): void {
    if (!this.#isReflecting) {
      this.#unreflected = undefined;
      super.readAttribute(host, text);
    }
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
