import { isPromise } from '../../../core/reactive/outcome.js';
import type { Service } from '../calls/service.js';
import type { ChangeFeed } from './change-feed.js';
import { LiveResult, type Outcome } from './live-result.js';

/** What a watch must pass before it gets rows, kept current like any watch. */
export class Judgement<Value> {
  /** Undefined until it is known. */
  outcome: Outcome<Value> | undefined;
  readonly live: LiveResult<Value>;
  #service: Service;
  #feed: ChangeFeed;
  /** Whether it needs no waiting, and so is cheap enough to check before each update. */
  #isInstant = true;
  #isAsking = false;

  constructor(
    service: Service,
    feed: ChangeFeed,
    judge: () => Value | Promise<Value>,
    onChange: () => void,
  ) {
    const work = async (): Promise<Value> => {
      const value = judge();
      this.#isInstant = !isPromise(value);
      return value;
    };
    this.#service = service;
    this.#feed = feed;
    this.live = new LiveResult(service, feed, work, (outcome) => {
      this.outcome = outcome;
      if (!this.#isAsking) {
        onChange();
      }
    });
  }

  /** Makes sure that the outcome is no older than any rows that have been read by now. */
  async renew(): Promise<void> {
    const { live } = this;
    // The rows may come from the very commit that took access away, which has not been heard yet.
    const isUnsure = live.usesDatabase && (live.isPolled || !(await this.#feed.catchUp()));
    if (
      isUnsure ||
      this.#isInstant ||
      performance.now() - live.startedAt > this.#service.limits.accessAge
    ) {
      live.invalidate();
    }
    await this.current();
  }

  async current(): Promise<void> {
    this.#isAsking = true;
    await this.live.current();
    this.#isAsking = false;
  }
}
