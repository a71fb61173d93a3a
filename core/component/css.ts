import { named } from '../reactive/naming.js';

/** A style sheet, written with `css`. */
export class Css {
  /** The text of its rules. */
  readonly cssText: string;

  /** @internal */
  constructor(cssText: string) {
    this.cssText = cssText;
  }
}

/**
 * A style sheet for a component. Holes take only other `css` values and numbers, so no text from
 * outside can become a rule; pass such values in through custom properties.
 * Write backslashes as in a CSS file, without doubling them.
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
