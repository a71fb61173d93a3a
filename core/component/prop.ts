import { checkNames } from './check-options.js';

/**
 * The options of a prop.
 *
 * @see docs/props.md#default-values
 */
export interface PropOptions<T> {
  /**
   * The prop's value while nothing sets it. A default adds no attribute. All instances share a
   * default that is an object.
   *
   * @defaultValue `undefined`, or `false` for a boolean prop
   */
  default?: T;
  /**
   * Whether the element waits to render until the prop has a value. The element is empty while the
   * prop is `undefined`.
   *
   * @defaultValue `false`
   */
  required?: boolean;
  /**
   * Whether setting the property also writes the attribute. Reflection starts when the element is
   * first connected.
   *
   * @defaultValue `false`
   */
  reflect?: boolean;
  /**
   * The name of the prop's attribute, or `false` for no attribute.
   *
   * @defaultValue The prop's name in kebab case
   */
  attribute?: string | false;
  /**
   * Adjusts each value that is written to the prop. It is not called for the default, or for
   * `undefined`, which restores the default.
   *
   * @param value - The value that was written.
   * @returns The value to keep.
   */
  normalize?(value: T): T;
}

/** How `prop.custom` converts between an attribute's text and the prop's value. */
interface Conversion<T> {
  /**
   * Converts the attribute's text to a value.
   *
   * @param text - The attribute's text.
   * @returns The value. If the text is not valid, return `undefined` or throw, and the prop takes
   *   its default.
   */
  parse(text: string): T | undefined;
  /**
   * Converts a value to the attribute's text, for a prop that has `reflect: true`.
   *
   * @param value - The prop's value.
   * @returns The text, or `null` to remove the attribute.
   * @defaultValue `String`
   */
  format?(value: NoInfer<T>): string | null;
}

/** The options of `prop.value`, which has no attribute. */
type ValueOptions<T> = Pick<PropOptions<T>, 'default' | 'required' | 'normalize'>;

/**
 * The description of one prop in a component's `props` option. `prop.string()` and the other
 * functions of `prop` return this type.
 *
 * @see docs/props.md#declaring-props
 */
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

/** The type of `prop.string` and `prop.number`. Their options decide which overload applies. */
interface PropKind<T> {
  /**
   * Describes a prop that always has a value.
   *
   * @param options - The prop's options, with `default` or `required`.
   * @returns A description to put in the `props` option.
   */
  (options: Present<T>): Prop<T>;
  /**
   * Describes a prop whose value may be `undefined`.
   *
   * @param options - The prop's options.
   * @returns A description to put in the `props` option.
   */
  (options?: PropOptions<T>): Prop<T | undefined>;
}

interface PropKinds {
  /**
   * Describes a prop that holds a string. The attribute's text is used as it is written.
   *
   * @see docs/props.md#declaring-props
   */
  string: PropKind<string>;
  /**
   * Describes a prop that holds a number. Spaces around the attribute's text are ignored.
   *
   * @see docs/props.md#declaring-props
   */
  number: PropKind<number>;
  /**
   * Describes a prop that holds a boolean. As with `disabled`, the prop is `true` while the
   * attribute is present, whatever its text.
   *
   * @param options - The prop's options.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#declaring-props
   */
  boolean(options?: PropOptions<boolean>): Prop<boolean>;
  /**
   * Describes a prop whose attribute holds its value as JSON.
   *
   * @param options - The prop's options, with `default` or `required`.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#passing-objects-arrays-and-functions
   */
  json<T>(options: Present<T>): Prop<T>;
  /**
   * Describes a prop whose attribute holds its value as JSON. Without `default` or `required`, the
   * prop's type includes `undefined`.
   *
   * @param options - The prop's options.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#passing-objects-arrays-and-functions
   */
  json<T = unknown>(options?: PropOptions<T>): Prop<T | undefined>;
  /**
   * Describes a prop that holds one of a set of strings. In the attribute, letter case and spaces
   * around the text are ignored.
   *
   * @param values - The strings that are allowed.
   * @param options - The prop's options, with `default` or `required`.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#limiting-a-prop-to-a-set-of-strings
   */
  oneOf<const T extends string>(values: readonly T[], options: Present<NoInfer<T>>): Prop<T>;
  /**
   * Describes a prop that holds one of a set of strings. In the attribute, letter case and spaces
   * around the text are ignored. Without `default` or `required`, the prop's type includes
   * `undefined`.
   *
   * @param values - The strings that are allowed.
   * @param options - The prop's options.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#limiting-a-prop-to-a-set-of-strings
   */
  oneOf<const T extends string>(
    values: readonly T[],
    options?: PropOptions<NoInfer<T>>,
  ): Prop<T | undefined>;
  /**
   * Describes a prop that holds any value, and has no attribute.
   *
   * @param options - The prop's options, with `default` or `required`.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#passing-objects-arrays-and-functions
   */
  value<T>(options: ValueOptions<T> & ({ default: T } | { required: true })): Prop<T>;
  /**
   * Describes a prop that holds any value, and has no attribute. Without `default` or `required`,
   * the prop's type includes `undefined`.
   *
   * @param options - The prop's options.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#passing-objects-arrays-and-functions
   */
  value<T = unknown>(options?: ValueOptions<T>): Prop<T | undefined>;
  /**
   * Describes a prop whose attribute is converted by your own functions.
   *
   * @param options - The prop's options, with `parse`, an optional `format`, and `default` or
   *   `required`.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#converting-an-attribute-to-your-own-type
   */
  custom<T>(options: Conversion<T> & Present<T>): Prop<T>;
  /**
   * Describes a prop whose attribute is converted by your own functions. Without `default` or
   * `required`, the prop's type includes `undefined`.
   *
   * @param options - The prop's options, with `parse` and an optional `format`.
   * @returns A description to put in the `props` option.
   * @see docs/props.md#converting-an-attribute-to-your-own-type
   */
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
 * The functions that describe a component's props: `string`, `number`, `boolean`, `oneOf`, `json`,
 * `value` and `custom`.
 *
 * A prop is a reactive property of the element. The function that you choose gives the prop its
 * type, and decides how the text of its attribute is converted.
 *
 * @see docs/props.md#declaring-props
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
  boolean(options: Options) {
    // The copy would hide a value that is no object from the check of all props.
    if (__CHECK_COPIES__ && typeof options !== 'object') {
      checkNames('prop.boolean()', options);
    }
    return describe(
      { ...options, default: options?.default ?? (options?.required ? undefined : false) },
      () => true,
      __DEV__ && 'a boolean',
      (value) => (value ? '' : null),
    );
  },
  json: (options: Options) => describe(options, JSON.parse, __DEV__ && 'JSON', JSON.stringify),
  oneOf(values: readonly string[], options: Options) {
    if (__DEV__ && typeof values?.join !== 'function') {
      throw new TypeError(
        "prop.oneOf() takes an array of the values: prop.oneOf(['small', 'large']).",
      );
    }
    return describe(
      options,
      (text) =>
        values.find((value) => value === text.trim()) ??
        values.find((value) => value.toLowerCase() === text.trim().toLowerCase()),
      __DEV__ && `one of ${values.join(', ')}`,
    );
  },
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
