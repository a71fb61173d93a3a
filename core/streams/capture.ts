import type { Owner } from '../reactive/owner.js';
import type { Modifier } from '../template/modifiers/modifier.js';
import { use } from '../template/modifiers/use.js';
import { ambientOwner, resumeWith } from './ambient.js';

/**
 * A modifier that gives async code access to its element.
 *
 * @see docs/streams.md#getting-an-element-in-a-task
 */
export type Capture<Target extends Element> = Modifier & {
  /**
   * A promise that resolves to the element once the element is in the document. If you read
   * `element` after the element has been removed, the promise waits for the next element.
   */
  readonly element: Promise<Target>;
};

/**
 * Creates a modifier that lets async code wait for an element.
 *
 * Put the modifier in an opening tag, and await its `element`. The code after that `await` keeps
 * its owner, so a loop that starts there still ends with its task.
 *
 * @returns A modifier whose `element` property is a promise of the element.
 * @see docs/streams.md#getting-an-element-in-a-task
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
