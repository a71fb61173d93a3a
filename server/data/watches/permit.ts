import { inspect } from 'node:util';
import { stringify } from 'devalue';
import { isPromise } from '../../../core/reactive/outcome.js';
import type { Grant, Operation, User } from '../calls/operation.js';
import { toUser } from '../calls/service.js';
import { whenReady } from '../calls/when-ready.js';
import { LiveResult } from './live-result.js';
import type { SharedWatches } from './shared-watch.js';

export type Verdict = { user: User | undefined; grant: Grant } | { error: unknown };

/** The same for equal users. One that is not plain data may hide differences, so it is kept to its socket. */
export function userKey(user: User | undefined, socket: number): string {
  try {
    return stringify(user);
  } catch {
    return `${socket} ${inspect(user, { depth: 4 })}`;
  }
}

/** Who one subscriber is and what `access` allows them, kept current like any watch. */
export class Permit {
  /** Undefined until it is known. */
  verdict: Verdict | undefined;
  readonly live: LiveResult<Verdict>;
  #watches: SharedWatches;
  /** Whether it needs no waiting, and so is cheap enough to check before each update. */
  #isInstant = true;
  #isAsking = false;

  constructor(
    watches: SharedWatches,
    { operation, input, request }: { operation: Operation; input: unknown; request: Request },
    onChange: () => void,
  ) {
    const { service, feed } = watches;
    const judge = async (): Promise<Verdict> => {
      const verdict = whenReady(whenReady(service.auth?.(request), toUser), (user) =>
        whenReady(operation.admit(user, input), (grant) => ({ user, grant })),
      );
      this.#isInstant = !isPromise(verdict);
      return verdict;
    };
    this.#watches = watches;
    this.live = new LiveResult(service, feed, judge, (outcome) => {
      this.verdict = 'value' in outcome ? outcome.value : outcome;
      if (!this.#isAsking) {
        onChange();
      }
    });
  }

  /** Makes sure that the verdict is no older than any rows that have been read by now. */
  async renew(): Promise<void> {
    const { live } = this;
    const { feed, service } = this.#watches;
    // The rows may come from the very commit that took access away, which has not been heard yet.
    const isUnsure = live.usesDatabase && (live.isPolled || !(await feed.catchUp()));
    if (
      isUnsure ||
      this.#isInstant ||
      performance.now() - live.startedAt > service.limits.accessAge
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
