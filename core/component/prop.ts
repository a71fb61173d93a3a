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
}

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
  value<T>(options: { default: T; required?: boolean } | { required: true }): Prop<T>;
  value<T = unknown>(options?: { default?: T; required?: boolean }): Prop<T | undefined>;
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
} as PropKinds;
