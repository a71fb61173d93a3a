import { presetOwnValue } from '../template/modifiers/claims.js';
import { callDom, nativeMember } from '../template/native-calls.js';

/**
 * Hands what modifiers wrote on the server over to the same modifiers here, which would otherwise
 * take it for the element's own and never remove it. Call the result after they have run.
 */
export function takeOverWrites(element: Element, attribute: string): (() => void) | undefined {
  const record = callDom(element, 'getAttribute', attribute);
  if (record === null) {
    return;
  }
  callDom(element, 'removeAttribute', attribute);
  const checks: (() => void)[] = [];
  for (const [id, own] of Object.entries(JSON.parse(record) as Record<string, unknown>)) {
    const [kind, name] = id.split(' ');
    if (kind === 'bind') {
      // So that a form's reset goes back to the markup's default, as without a server.
      restore(element, kind, name, own);
    } else {
      const isUnclaimed = presetOwnValue(element, id, own);
      checks.push(() => isUnclaimed() && restore(element, kind, name, own));
    }
  }
  return () => checks.forEach((check) => check());
}

function restore(element: Element, kind: string, name: string, own: unknown): void {
  if (kind === 'classes') {
    nativeMember(element, 'classList').toggle(name, own as boolean);
  } else if (kind === 'styles') {
    nativeMember(element, 'style').setProperty(name, own as string);
  } else if (kind === 'bind' && name === 'text') {
    element.textContent = own as string;
  } else if (own === null) {
    callDom(element, 'removeAttribute', name);
  } else {
    callDom(element, 'setAttribute', name, own as string);
  }
}
