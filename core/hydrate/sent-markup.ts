// What the server made of a binding, where a modifier or the visitor may have changed that since.

import { callDom } from '../template/native-calls.js';
import { WRITTEN_BY_HOST } from './markup.js';

type Notes = Record<string, unknown>;

const notesByElement = /* @__PURE__ */ new WeakMap<Element, Notes>();

/** Takes the notes in one of the server's attributes off the element. */
export function takeNotes(element: Element, attribute: string): Notes | undefined {
  const notes = readNotes(element, attribute);
  if (notes !== undefined) {
    callDom(element, 'removeAttribute', attribute);
    const known = notesByElement.get(element);
    // A template's modifiers run before those of `host()`, so they saw what the binding gave.
    notesByElement.set(
      element,
      attribute === WRITTEN_BY_HOST ? { ...notes, ...known } : { ...known, ...notes },
    );
  }
  return notes;
}

function readNotes(element: Element, attribute: string): Notes | undefined {
  const text = callDom(element, 'getAttribute', attribute);
  return text === null ? undefined : (JSON.parse(text) as Notes);
}

/** Undefined if the server has noted nothing for `name`. */
export function sentValue(element: Element, name: string): string | null | undefined {
  const id = `sent ${name}`;
  let value = notesByElement.get(element)?.[id];
  if (value === undefined && element.localName.includes('-')) {
    value = readNotes(element, WRITTEN_BY_HOST)?.[id];
  }
  return value as string | null | undefined;
}

export function sentAttribute(element: Element, name: string): string | null {
  const noted = sentValue(element, name);
  if (noted !== undefined) {
    return noted;
  }
  if (name === 'open' && /^(details|dialog)$/.test(element.localName)) {
    // The server notes each one that it sends open.
    return null;
  }
  // A browser hides the attribute of a nonce.
  return (
    (name === 'nonce' && (element as HTMLElement).nonce) || callDom(element, 'getAttribute', name)
  );
}
