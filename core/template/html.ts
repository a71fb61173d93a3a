import { html as litHtml, nothing, type TemplateResult } from 'lit-html';
import { isLive, isSignal } from '../reactive/readonly-signal.js';
import { AsIs } from './as-is.js';
import { bindContent, bindValue } from './binding.js';
import { checkHole } from './check-hole.js';
import { ATTRIBUTE, CONTENT, holeKinds, VERBATIM } from './hole-kinds.js';
import { allowTextareaHoles } from './lit/lit-internals.js';

function template<Type extends 1 | 2 | 3>(
  type: Type,
  strings: TemplateStringsArray,
  values: unknown[],
): TemplateResult<Type> {
  if (__DEV__) {
    // For lit-html's own warnings.
    litHtml(strings, ...values);
    allowTextareaHoles({ _$litType$: type, strings, values });
  }
  const kinds = holeKinds(strings);
  for (let index = 0; index < values.length; index++) {
    if (__DEV__) {
      checkHole(values[index], kinds[index], strings[index] ?? '');
    }
    values[index] = bindHole(values[index], kinds[index]);
  }
  return { _$litType$: type, strings, values };
}

function bindHole(value: unknown, kind: string): unknown {
  if (kind === CONTENT) {
    return bindContent(value);
  }
  if (kind === VERBATIM) {
    return isSignal(value) ? bindValue(value) : value instanceof AsIs ? value.value : value;
  }
  if (isLive(value)) {
    return bindValue(value);
  }
  return kind === ATTRIBUTE ? (value ?? nothing) : value;
}

/**
 * Creates an HTML template. Use it as the tag of a template literal.
 *
 * The result is a lit-html template whose expressions also accept signals, functions and modifiers.
 * Sconce tracks a signal or a function, and updates only its binding when the value changes. A
 * bound string is never parsed as HTML.
 *
 * @param strings - The literal parts of the template.
 * @param values - The values of the template's expressions.
 * @returns A template to return from `render()`, to pass to `mount`, or to put in another template.
 * @see docs/templates.md#expressions
 *
 * @example
 * html`<p ?hidden=${() => count.get() === 0}>${count}</p>`;
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<1> {
  return template(1, strings, values);
}

/**
 * Creates a template for a fragment that goes inside an `<svg>` element.
 *
 * It works like `html`, but the browser creates its elements as SVG elements. Write the `<svg>`
 * element itself with `html`.
 *
 * @param strings - The literal parts of the template.
 * @param values - The values of the template's expressions.
 * @returns A template to put inside an `<svg>` element.
 * @see docs/templates.md#svg
 */
export function svg(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<2> {
  return template(2, strings, values);
}

/**
 * Creates a template for a fragment that goes inside a `<math>` element.
 *
 * It works like `html`, but the browser creates its elements as MathML elements. Write the `<math>`
 * element itself with `html`.
 *
 * @param strings - The literal parts of the template.
 * @param values - The values of the template's expressions.
 * @returns A template to put inside a `<math>` element.
 * @see docs/templates.md#mathml
 */
export function mathml(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<3> {
  return template(3, strings, values);
}
