import { Effect } from '../../reactive/effect.js';
import { type Owner, runWithOwner } from '../../reactive/owner.js';
import { ReadonlySignal } from '../../reactive/readonly-signal.js';
import { State } from '../../reactive/signal.js';
import { dispatchContextEvent, FOLLOW } from './protocol.js';

/** Changes whenever a provider comes or goes, anywhere. Every consumer then asks again. */
const providers = /* @__PURE__ */ new State<unknown>(0);

export function providersChanged(): void {
  providers.set({});
}

/** Not a computed, which every component would then bring into its bundle. */
class Injected extends ReadonlySignal<unknown> {
  #read: () => unknown;

  constructor(read: () => unknown) {
    super();
    this.#read = read;
  }

  get(): unknown {
    return this.#read();
  }
}

/** Keeps in touch with the nearest provider of one context. */
export class Consumer extends Effect {
  #provided = new State<(() => unknown) | undefined>(undefined);
  /** What another library's provider last sent. The same value again wakes nobody. */
  #sent = new State<unknown>(undefined);
  #readSent = (): unknown => this.#sent.get();

  /** `origins` gives the nodes to ask from, until one is answered. */
  constructor(owner: Owner, context: unknown, origins: () => Node[]) {
    super(() => {
      providers.get();
      runWithOwner(undefined, () => this.#ask(context, origins()));
    });
    this.start(owner);
  }

  /** The provided value, or `fallback` while there is no provider. */
  signal(fallback: unknown): ReadonlySignal<unknown> {
    return new Injected(() => (this.#provided.get() ?? (() => fallback))());
  }

  /** Its element has moved. */
  override renewOrder(): void {
    super.renewOrder();
    this.invalidate();
  }

  #ask(context: unknown, origins: Node[]): void {
    let answer: (() => unknown) | undefined;
    let leave: (() => void) | undefined;
    let isOpen = true;
    const follow = (read: () => unknown): unknown => isOpen && this.#provided.set((answer = read));
    const callback = (value: unknown, unsubscribe?: () => void): void => {
      if (unsubscribe !== leave) {
        leave?.();
        leave = unsubscribe;
      }
      if (isOpen) {
        this.#sent.set(value);
      }
      follow(this.#readSent);
    };
    this.addCleanup(() => {
      isOpen = false;
      leave?.();
    });
    for (const origin of origins) {
      origin.ownerDocument!.addEventListener('context-provider', providersChanged, true);
      if (answer === undefined) {
        dispatchContextEvent('context-request', origin, {
          context,
          callback,
          subscribe: true,
          [FOLLOW]: follow,
        });
      }
    }
    this.#provided.set(answer);
  }
}
