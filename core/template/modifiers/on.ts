import { hooks } from '../../reactive/hooks.js';
import { actingFor, named } from '../../reactive/naming.js';
import { runWithOwner } from '../../reactive/owner.js';
import { callDom } from '../native-calls.js';
import { type Modifier, RestartingAttachment, SingleModifier } from './modifier.js';

/** An event listener: a function, or an object that has a `handleEvent` method. */
export type Listener<Type extends Event> =
  ((event: Type) => unknown) | { handleEvent(event: Type): unknown };

type Input = [type: string, listener: Listener<Event>, options?: AddEventListenerOptions];

export class ListenerAttachment extends RestartingAttachment<Input> {
  /** A `once` listener that has been called stays off, through renders and reconnections. */
  #isSpent = false;

  override receive(input: Input): boolean {
    const [type, , options] = input;
    const [oldType, , old] = (this.input as Input | undefined) ?? [];
    this.input = input;
    const names = ['capture', 'once', 'passive', 'signal'] as const;
    const changed = type !== oldType || names.some((name) => options?.[name] !== old?.[name]);
    this.#isSpent &&= !changed;
    return changed;
  }

  protected execute(): void {
    const [type, , options] = this.input;
    if (!this.#isSpent) {
      callDom(this.element, 'addEventListener', type, this, options);
      this.addCleanup(() => callDom(this.element, 'removeEventListener', type, this, options));
    }
  }

  handleEvent(event: Event): void {
    if (hooks.hydration?.hasHeard(this, event)) {
      return;
    }
    const [, listener, options] = this.input;
    this.#isSpent = options?.once === true;
    const call = (): unknown =>
      typeof listener === 'function'
        ? listener.call(this.host ?? this.element, event)
        : listener.handleEvent(event);
    runWithOwner(undefined, __DEV__ ? () => actingFor(this, call) : call);
  }
}

/**
 * Creates a modifier that listens to a native event on an element.
 *
 * The listener is removed when the modifier or its element is removed. A `once` listener that has
 * been called stays off, even after a re-render or a reconnection.
 *
 * @param type - The name of the event, such as `'click'`.
 * @param listener - A function, or an object with a `handleEvent` method.
 * @param options - The options of `addEventListener`, such as `once` and `passive`.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @throws A `TypeError` if `listener` is neither a function nor an object with `handleEvent`.
 * @see docs/modifiers.md#listening-to-events
 *
 * @example
 * html`<input ${on('keydown', save, { passive: true })}>`;
 */
export function on<Name extends keyof HTMLElementEventMap>(
  type: Name,
  listener: Listener<HTMLElementEventMap[Name]>,
  options?: AddEventListenerOptions,
): Modifier;
/**
 * Creates a modifier that listens to a custom event on an element.
 *
 * The event's type is `CustomEvent<unknown>`, unless the listener's parameter has another type.
 *
 * @param type - The name of the event.
 * @param listener - A function, or an object with a `handleEvent` method.
 * @param options - The options of `addEventListener`, such as `once` and `passive`.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @throws A `TypeError` if `listener` is neither a function nor an object with `handleEvent`.
 * @see docs/modifiers.md#listening-to-events
 */
export function on<Type extends Event = CustomEvent<unknown>, Name extends string = string>(
  type: Name extends keyof HTMLElementEventMap ? never : Name,
  listener: Listener<Type>,
  options?: AddEventListenerOptions,
): Modifier;
export function on(...input: Input): Modifier {
  const [type, listener] = input;
  if (typeof listener !== 'function' && typeof listener?.handleEvent !== 'function') {
    throw new TypeError(named(`on('${type}') needs a function, or an object with handleEvent.`));
  }
  return new SingleModifier(ListenerAttachment, input);
}
