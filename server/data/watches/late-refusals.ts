import type { Subscription } from './subscription.js';

/** The longest that a refusal waits, in ms. No rows are sent for its watch meanwhile. */
const LONGEST_WAIT = 1000;

const isRefusal = (text: string): boolean =>
  text.startsWith('[{"error":') && /"(forbidden|unauthorized)"/.test(text);

/**
 * Sends a page's refusals after its other watches have caught up. When a session ends, a guard
 * that watches the user then takes the route away before the route's own watches fail.
 */
export class LateRefusals {
  #subscriptions: ReadonlyMap<number, Subscription>;
  #send: (id: number, text: string) => void;
  #waiting = new Map<Subscription, string>();

  constructor(
    subscriptions: ReadonlyMap<number, Subscription>,
    send: (id: number, text: string) => void,
  ) {
    this.#subscriptions = subscriptions;
    this.#send = send;
  }

  /** Sends an update, now or later. Those of one watch keep their order. */
  pass(subscription: Subscription, text: string): void {
    this.#release(subscription);
    if (!isRefusal(text)) {
      return this.#send(subscription.id, text);
    }
    this.#waiting.set(subscription, text);
    if (this.#waiting.size === 1) {
      void this.#waitForOthers();
    }
  }

  flush(): void {
    this.#waiting.forEach((_text, subscription) => this.#release(subscription));
  }

  async #waitForOthers(): Promise<void> {
    const timer = setTimeout(() => this.flush(), LONGEST_WAIT).unref();
    const others = [...this.#subscriptions.values()].filter((one) => !this.#waiting.has(one));
    await Promise.allSettled(others.map((other) => other.settle(true)));
    clearTimeout(timer);
    this.flush();
  }

  #release(subscription: Subscription): void {
    const text = this.#waiting.get(subscription);
    if (text !== undefined) {
      this.#waiting.delete(subscription);
      // The page may have stopped it, or asked for it anew.
      if (this.#subscriptions.get(subscription.id) === subscription) {
        this.#send(subscription.id, text);
      }
    }
  }
}
