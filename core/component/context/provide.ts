import { computed } from '../../reactive/computed.js';
import { Effect } from '../../reactive/effect.js';
import { runWithOwner } from '../../reactive/owner.js';
import type { MaybeLive } from '../../reactive/readonly-signal.js';
import { State } from '../../reactive/signal.js';
import { afterCommit } from '../../template/after-commit.js';
import type { AsIs } from '../../template/as-is.js';
import { readEntry } from '../../template/modifiers/keyed-attachment.js';
import {
  type Modifier,
  RestartingAttachment,
  SingleModifier,
} from '../../template/modifiers/modifier.js';
import { callDom } from '../../template/native-calls.js';
import { providersChanged } from './consumer.js';
import {
  type Context,
  type ContextCallback,
  type ContextEvent,
  dispatchContextEvent,
  FOLLOW,
} from './protocol.js';

type Input = [context: unknown, value: unknown];

interface Subscription {
  readonly target: Node;
  readonly unsubscribe: () => void;
}

export class ProvideAttachment extends RestartingAttachment<Input> {
  #given = new State<unknown>(undefined);
  #value = computed(() => readEntry(this.#given.get()));
  #read = (): unknown => this.#value.get();
  /** Other libraries' consumers. Sconce's own follow the value. */
  #subscriptions = new Map<ContextCallback, Subscription>();

  override receive(input: Input): boolean {
    const isNew = input[0] !== (this.input as Input | undefined)?.[0];
    this.#given.set(input[1]);
    this.input = input;
    return isNew;
  }

  protected execute(): void {
    const { element } = this;
    const [context] = this.input;
    for (const type of ['context-request', 'context-provider']) {
      callDom(element, 'addEventListener', type, this);
      this.addCleanup(() => callDom(element, 'removeEventListener', type, this));
    }
    new Effect(() => this.#tellSubscribers(this.#read())).attach(this).run();
    afterCommit(this, () => dispatchContextEvent('context-provider', element, { context }));
  }

  override undo(): void {
    providersChanged();
    this.#askAgain();
  }

  handleEvent(event: Event): void {
    const { context, callback, subscribe, [FOLLOW]: follow, contextTarget } = event as ContextEvent;
    const target = contextTarget ?? (event.composedPath()[0] as Node);
    const isRequest = event.type === 'context-request';
    // A component that provides in host() may take the same context from further up.
    const isOwn = target === this.element && (!isRequest || target === this.host);
    if (context !== this.input[0] || isOwn) {
      return;
    }
    if (!isRequest) {
      this.#askAgain();
      return;
    }
    event.stopImmediatePropagation();
    if (follow !== undefined) {
      follow(this.#read);
      return;
    }
    if (subscribe && !this.#subscriptions.has(callback)) {
      const unsubscribe = (): void => void this.#subscriptions.delete(callback);
      this.#subscriptions.set(callback, { target, unsubscribe });
    }
    callback(this.#value.peek(), this.#subscriptions.get(callback)?.unsubscribe);
  }

  #tellSubscribers(value: unknown): void {
    runWithOwner(undefined, () =>
      this.#subscriptions.forEach(({ unsubscribe }, callback) => callback(value, unsubscribe)),
    );
  }

  /** On its subscribers' behalf, since another provider may now be their nearest. */
  #askAgain(): void {
    for (const [callback, { target }] of [...this.#subscriptions]) {
      const request = { context: this.input[0], callback, subscribe: true };
      dispatchContextEvent('context-request', target, request);
    }
  }
}

/**
 * Provides the value of a context to everything inside an element.
 *
 * The value reaches every consumer below the element, through any shadow roots, unless a nearer
 * element provides the same context. If the value is a signal or a function, consumers get its
 * current result, and update when the result changes.
 *
 * @param context - The context, from `createContext`.
 * @param value - The value, or a signal or function that gives the value. To provide a signal or a
 *   function itself, wrap it in `asIs`.
 * @returns A modifier to use in an opening tag, in `host()` or with `enhance`.
 * @see docs/context.md#providing-a-value
 *
 * @example
 * html`<main ${provide(theme, mode)}>…</main>`;
 */
export function provide<Value>(
  context: Context<Value>,
  value: NoInfer<MaybeLive<Value> | AsIs<Value>>,
): Modifier {
  return new SingleModifier<Input>(ProvideAttachment, [context, value]);
}
