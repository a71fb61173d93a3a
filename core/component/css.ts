import { named } from '../reactive/naming.js';

/**
 * CSS for a component's `styles` option. The `css` tag returns this type.
 *
 * @see docs/styles.md#adding-styles-to-a-component
 */
export class Css {
  /** The CSS rules, as text. */
  readonly cssText: string;

  /** @internal */
  constructor(cssText: string) {
    this.cssText = cssText;
  }
}

/**
 * Creates CSS for a component's `styles` option. Use it as the tag of a template literal.
 *
 * An expression must be a number or another `css` value, so text from a user can never become a
 * rule. For a value that changes, use a CSS custom property. Write backslashes as in a CSS file,
 * without doubling them.
 *
 * @param strings - The literal parts of the CSS.
 * @param values - Numbers and other `css` values to insert.
 * @returns The CSS, which becomes one style sheet that all instances share.
 * @throws A `TypeError` if an expression is neither a number nor a `css` value.
 * @see docs/styles.md#adding-styles-to-a-component
 *
 * @example
 * const gap = 4;
 * css`:host { display: flex; gap: ${gap}px }`;
 */
export function css(strings: TemplateStringsArray, ...values: (Css | number)[]): Css {
  if (__DEV__ && !strings?.raw) {
    throw new TypeError(named('css is a template tag: write css`p { margin: 0 }`, not css(text).'));
  }
  // Raw, so that an escape such as "\2014" means what it does in a CSS file.
  return new Css(String.raw(strings, ...values.map(textOf)));
}

function textOf(value: unknown): string | number {
  if (value instanceof Css) {
    return value.cssText;
  }
  if (typeof value === 'number') {
    return value;
  }
  throw new TypeError(named(`css takes only css values and numbers, but got: ${typeof value}.`));
}
