import type { Owner } from '../reactive/owner.js';
import type { Modifier } from '../template/modifiers/modifier.js';
import { use } from '../template/modifiers/use.js';
import { ambientOwner, resumeWith } from './ambient.js';

/** A modifier that hands over its element. */
export type Capture<Target extends Element> = Modifier & {
  /** Resolves once the element is in the document. After its removal, it waits for the next. */
  readonly element: Promise<Target>;
};

/**
 * Makes a modifier that gives async code the element that it stands on.
 *
 * @example
 * const field = capture<HTMLInputElement>();
 * task(async () => (await field.element).focus());
 * html`<input ${field}>`;
 */
export function capture<Target extends Element = HTMLElement>(): Capture<Target> {
  let current: Target | undefined;
  const waiting: [Owner | undefined, (element: Target) => void][] = [];
  const handOver = (element: Target): void =>
    waiting.splice(0).forEach(([owner, resolve]) => resumeWith(owner, () => resolve(element)));

  const modifier = use((element: Target) => {
    handOver((current = element));
    return () => (current = current === element ? undefined : current);
  });
  const get = (): Promise<Target> =>
    new Promise((resolve) => {
      waiting.push([ambientOwner(), resolve]);
      if (current !== undefined) {
        handOver(current);
      }
    });
  return Object.defineProperty(modifier, 'element', { get }) as Capture<Target>;
}
