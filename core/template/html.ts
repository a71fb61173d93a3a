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
 * A lit-html template whose holes also take signals, functions and modifiers.
 * A signal or function in a hole updates that hole alone.
 *
 * @example
 * html`<p ?hidden=${() => count.get() === 0}>${count}</p>`;
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<1> {
  return template(1, strings, values);
}

/** As `html`, for a fragment that goes inside an `<svg>` element. */
export function svg(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<2> {
  return template(2, strings, values);
}

/** As `html`, for a fragment that goes inside a `<math>` element. */
export function mathml(strings: TemplateStringsArray, ...values: unknown[]): TemplateResult<3> {
  return template(3, strings, values);
}
