import { actingFor, tagOf } from '../reactive/naming.js';
import { warn } from '../reactive/report.js';
import { State } from '../reactive/signal.js';
import { callDom } from '../template/native-calls.js';
import type { Prop } from './prop.js';
import { isServed } from './served.js';

/** A prop as one class declares it. */
export interface PropDefinition extends Prop<unknown> {
  readonly name: string;
  readonly attribute: string | undefined;
  /** A second attribute: its name without dashes, as HTML reads `maxStars="7"`. */
  readonly alias: string | undefined;
}

/** The value of one prop of one element, which follows its attribute. */
export class PropSignal extends State<unknown> {
  readonly definition: PropDefinition;
  /** Calls the setter that a subclass gives the prop. Few have one, and only those get the room. */
  declare assign?: (value: unknown) => void;
  /** Development only: its element. */
  declare host?: object;

  constructor(definition: PropDefinition) {
    super(definition.options.default);
    this.definition = definition;
  }

  override set(value: unknown): void {
    if (this.assign) {
      this.assign(value);
    } else {
      this.store(value);
    }
  }

  /** Where every write ends, after any setter of a subclass. */
  store(value: unknown): void {
    const { default: fallback, normalize } = this.definition.options;
    const tidy = __DEV__ ? normalize && runningFor(this, normalize) : normalize;
    super.set(value === undefined ? fallback : tidy ? tidy(value) : value);
  }

  startReflecting?(host: Element): void;

  readAttribute(host: Element, text: string | null): void {
    const { definition } = this;
    let value: unknown;
    try {
      value = text === null ? undefined : definition.parse!(text);
    } catch {
      // Bad JSON is like any other bad text.
    }
    if (__DEV__ && text !== null && !(text.includes('[object ') && isServed(host))) {
      warnOfAttribute(host, definition, text, value);
    }
    this.set(value);
  }
}

/** A prop that writes its attribute too. A class of its own, so that the others are smaller. */
export class ReflectingProp extends PropSignal {
  /** Set from its first connection on: an element may not gain attributes while it is made. */
  #host: Element | undefined;
  /** Whether the attribute has yet to be set, or with false removed. Undefined if it is up to date. */
  #isDue: boolean | undefined;
  /** True while it writes the attribute, so that the echo is not read back. */
  #isReflecting = false;
  /** True while it reads the attribute, which then stays as it was typed. */
  #isReading = false;

  override store(value: unknown): void {
    super.store(value);
    this.#isDue = this.#isReading ? undefined : value !== undefined;
    this.startReflecting(this.#host);
  }

  override startReflecting(host: Element | undefined): void {
    const isDue = this.#isDue;
    this.#host = host;
    if (host && isDue !== undefined) {
      const { attribute, format } = this.definition;
      const value = this.peek();
      const toText = __DEV__ ? runningFor(this, format) : format;
      const text = isDue && value != null ? toText(value) : null;
      this.#isReflecting = true;
      if (text == null) {
        callDom(host, 'removeAttribute', attribute!);
      } else if (text !== callDom(host, 'getAttribute', attribute!)) {
        callDom(host, 'setAttribute', attribute!, text);
      }
      this.#isReflecting = false;
    }
  }

  override readAttribute(host: Element, text: string | null): void {
    if (!this.#isReflecting) {
      this.#isReading = true;
      try {
        super.readAttribute(host, text);
      } finally {
        this.#isReading = false;
      }
    }
  }
}

/** Development only: makes an error from `convert` name the element. */
function runningFor<Result>(
  prop: PropSignal,
  convert: (value: unknown) => Result,
): (value: unknown) => Result {
  return (value) => actingFor(prop, () => convert(value));
}

function warnOfAttribute(host: Element, prop: PropDefinition, text: string, value: unknown): void {
  const subject = `<${tagOf(host)}>: the attribute ${prop.attribute}="${text}"`;
  if (value === undefined) {
    const fallback = JSON.stringify(prop.options.default);
    warn(
      'bad-attribute',
      `${subject} is not ${prop.expected}, so it keeps its default, ${fallback}.`,
    );
  } else if (Object.is(value instanceof Date ? value.getTime() : value, NaN)) {
    warn(
      'bad-attribute',
      `${subject} was parsed as ${String(value)}. To keep the default, return undefined from parse.`,
    );
  } else if (prop.expected === 'a boolean' && /^\s*false\s*$/i.test(text)) {
    warn(
      'boolean-attribute',
      `${subject} means true, as any boolean attribute does. For false, leave it out.`,
    );
  }
}
