import { warn } from '../reactive/report.js';
import { callNative } from '../template/native-calls.js';

/** Whether one letter was added, left out, changed, or swapped with the next. */
function isOneSlipApart(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) {
    at++;
  }
  const [rest, otherRest] = [one.slice(at), other.slice(at)];
  return (
    rest.slice(1) === otherRest ||
    rest === otherRest.slice(1) ||
    rest.slice(1) === otherRest.slice(1) ||
    rest[1] + rest[0] + rest.slice(2) === otherRest
  );
}

/** Development only. A page may put any attribute on an element, so only a near miss is reported. */
export function checkSpelling(tag: string, element: HTMLElement): void {
  const { observedAttributes = [] } = element.constructor as { observedAttributes?: string[] };
  // Only iteration gives the aliases too.
  const known = [...observedAttributes];
  const written = callNative(element, 'getAttributeNames');
  for (const name of written) {
    const isForeign = !/^[a-z][a-z-]{2,}$/.test(name) || name === 'class' || name in element;
    const meant =
      isForeign || known.includes(name)
        ? undefined
        : known.find((one) => !written.includes(one) && isOneSlipApart(name, one));
    if (meant !== undefined) {
      warn('bad-attribute', `<${tag}> has no attribute "${name}". Did you mean "${meant}"?`);
    }
  }
}
