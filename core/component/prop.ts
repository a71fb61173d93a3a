/** What every kind of prop takes. */
export interface PropOptions<T> {
  /** The value while nothing sets it. It adds no attribute. */
  default?: T;
  /** The element shows nothing while the prop is undefined. */
  required?: boolean;
  /** Writes what the property is given to the attribute, from the first connection on. */
  reflect?: boolean;
  /** The attribute's name, or `false` for none. By default, the prop's name in kebab case. */
  attribute?: string | false;
  /** Turns each value that is written into the value to keep. `undefined` restores the default instead. */
  normalize?(value: T): T;
}

/** How a prop of your own type is read from its attribute, and written to it. */
interface Conversion<T> {
  /** For text that is not valid, throw or return `undefined`. The prop then has its default. */
  parse(text: string): T | undefined;
  /** Needed for `reflect`, unless `String` does the job. `null` removes the attribute. */
  format?(value: NoInfer<T>): string | null;
}

/** What a prop without an attribute takes. */
type ValueOptions<T> = Pick<PropOptions<T>, 'default' | 'required' | 'normalize'>;

/** The description of one prop, made by `prop.string()` and the like. */
export interface Prop<T> {
  /** Only for inferring types. */
  readonly '~value'?: T;
  /** @internal */
  readonly options: PropOptions<unknown>;
  /** @internal Reads an attribute. Gives undefined, or throws, for bad text. Missing for none. */
  readonly parse?: (text: string) => unknown;
  /** @internal Gives an attribute's text, or null for no attribute. */
  readonly format: (value: unknown) => string | null;
  /** @internal Development only: what the attribute should be, for the warning. */
  readonly expected?: string | false;
}

/** With a default, or when required, a prop always has a value. */
type Present<T> = PropOptions<T> & ({ default: T } | { required: true });

interface PropKind<T> {
  (options: Present<T>): Prop<T>;
  (options?: PropOptions<T>): Prop<T | undefined>;
}

interface PropKinds {
  /** Text. */
  string: PropKind<string>;
  /** A number. Spaces around the attribute's text are ignored. */
  number: PropKind<number>;
  /** True while the attribute is there, whatever its text, as with `disabled`. */
  boolean(options?: PropOptions<boolean>): Prop<boolean>;
  /** Any value that JSON can hold; the attribute holds it as JSON. */
  json<T>(options: Present<T>): Prop<T>;
  json<T = unknown>(options?: PropOptions<T>): Prop<T | undefined>;
  /** One of some words. In the attribute, letter case and spaces around it are ignored. */
  oneOf<const T extends string>(values: readonly T[], options: Present<NoInfer<T>>): Prop<T>;
  oneOf<const T extends string>(
    values: readonly T[],
    options?: PropOptions<NoInfer<T>>,
  ): Prop<T | undefined>;
  /** Any value, as a property only. */
  value<T>(options: ValueOptions<T> & ({ default: T } | { required: true })): Prop<T>;
  value<T = unknown>(options?: ValueOptions<T>): Prop<T | undefined>;
  /** Any value, with your own conversion from and to the attribute's text. */
  custom<T>(options: Conversion<T> & Present<T>): Prop<T>;
  custom<T>(options: Conversion<T> & PropOptions<T>): Prop<T | undefined>;
}

function describe(
  options: PropOptions<unknown> = {},
  parse?: (text: string) => unknown,
  expected?: string | false,
  format: (value: unknown) => string | null = String,
): Prop<unknown> {
  return { options, parse, format, expected };
}

type Options = PropOptions<unknown> | undefined;

/**
 * Describes the props of a component.
 *
 * @example
 * props: { count: prop.number({ default: 0, reflect: true }), label: prop.string() }
 */
export const prop = {
  string: (options: Options) => describe(options, String),
  number: (options: Options) =>
    describe(
      options,
      (text) => (text.trim() === '' || isNaN(+text) ? undefined : +text),
      __DEV__ && 'a number',
    ),
  boolean: (options: Options) =>
    describe(
      { ...options, default: options?.default ?? (options?.required ? undefined : false) },
      () => true,
      __DEV__ && 'a boolean',
      (value) => (value ? '' : null),
    ),
  json: (options: Options) => describe(options, JSON.parse, __DEV__ && 'JSON', JSON.stringify),
  oneOf: (values: readonly string[], options: Options) =>
    describe(
      options,
      (text) =>
        values.find((value) => value === text.trim()) ??
        values.find((value) => value.toLowerCase() === text.trim().toLowerCase()),
      __DEV__ && `one of ${values.join(', ')}`,
    ),
  value: (options: Options) => describe(options),
  custom(options: Options & Conversion<unknown>) {
    if (
      __DEV__ &&
      (typeof options?.parse !== 'function' ||
        !/^(function|undefined)$/.test(typeof options.format))
    ) {
      throw new TypeError('prop.custom() takes a parse function, and may take a format function.');
    }
    return describe(
      options,
      options.parse,
      __DEV__ && 'accepted by its parse function',
      options.format,
    );
  },
} as PropKinds;
