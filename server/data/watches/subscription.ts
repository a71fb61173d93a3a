import { stringify } from 'devalue';
import { CallError } from '../../../core/async/call-error.js';
import type { Operation } from '../calls/operation.js';
import { parseInput } from '../calls/read-input.js';
import { findOperation } from '../calls/service.js';
import { transact } from '../database/transaction.js';
import { Permit, userKey, type Verdict } from './permit.js';
import {
  errorSnapshot,
  type SharedWatch,
  type SharedWatches,
  type Snapshot,
  type Watched,
} from './shared-watch.js';

/** What a subscription needs of its socket. */
export interface Subscriber {
  readonly number: number;
  readonly request: Request;
  /** False if it is not taking anything now. It calls `update` when it does. */
  offer(subscription: Subscription, text: () => string): boolean;
}

const ANYONE: Verdict = { user: undefined, grant: {} };

/** One watch on one socket. It follows the shared watch that its visitor may see. */
export class Subscription {
  readonly id: number;
  #watches: SharedWatches;
  #subscriber: Subscriber;
  #name: string;
  #inputText: string;
  #call: { operation: Operation; input: unknown } | undefined;
  #permit: Permit | undefined;
  #key: string | undefined;
  #watch: SharedWatch | undefined;
  /** The number of the snapshot that the page has. */
  #sent = 0;
  #refusal: { error: unknown; snapshot: Snapshot } | undefined;
  #updating: Promise<void> | undefined;
  #isBehind = false;
  #isStopped = false;
  #mustRunAgain: boolean;

  constructor(
    watches: SharedWatches,
    subscriber: Subscriber,
    [id, name, inputText, isAgain]: [number, string, string, boolean?],
  ) {
    this.id = id;
    this.#watches = watches;
    this.#subscriber = subscriber;
    this.#name = name;
    this.#inputText = inputText;
    this.#mustRunAgain = isAgain === true;
    this.update();
  }

  readonly update = (): void => {
    const watch = this.#watch;
    if (this.#updating !== undefined) {
      this.#isBehind = true;
    } else if (this.#permit === undefined && watch?.snapshot && !watch.isTooWide) {
      this.#show(watch.snapshot);
    } else {
      this.#updating = this.#step()
        .catch((error: unknown) => this.#refuse(error))
        .then(() => {
          this.#updating = undefined;
          if (this.#isStopped) {
            this.stop();
          } else if (this.#isBehind) {
            this.#isBehind = false;
            this.update();
          }
        });
    }
  };

  /** Resolves when it has offered all changes that have been heard; or else, all that there are. */
  async settle(hasHeardAll: boolean): Promise<void> {
    await this.#updating;
    for (const live of [this.#permit?.live, this.#watch?.live]) {
      if (!hasHeardAll || live?.isPolled) {
        live?.invalidate();
      }
    }
    await this.#permit?.live.current();
    await this.#updating;
    await this.#watch?.live.current();
    // The step under way may have begun too early, and then another follows it.
    await this.#updating;
    await this.#updating;
  }

  /** Whether the database was gone when it last looked. */
  get isStalled(): boolean {
    return Boolean(this.#permit?.live.isStalled || this.#watch?.live.isStalled);
  }

  stop(): void {
    this.#isStopped = true;
    this.#permit?.live.stop();
    this.#leave();
  }

  async #validate(): Promise<{ operation: Operation; input: unknown }> {
    const { service } = this.#watches;
    const operation = findOperation(service, this.#name);
    if (operation.kind !== 'query') {
      throw new CallError('invalid', `${this.#name} is a mutation, which cannot be watched.`);
    }
    const given = parseInput(this.#inputText, service.limits);
    const options = { isReadOnly: true, timeLimit: service.limits.queryTime };
    return { operation, input: await transact(options, async () => operation.validate(given)) };
  }

  async #step(): Promise<void> {
    const call = (this.#call ??= await this.#validate());
    const { operation } = call;
    const { request } = this.#subscriber;
    for (let renewals = 0; !this.#isStopped;) {
      if (this.#permit === undefined && !(operation.isOpen && operation.dependsOn === 'input')) {
        this.#permit = new Permit(this.#watches, { ...call, request }, this.update);
        await this.#permit.current();
        continue;
      }
      const permit = this.#permit;
      const verdict = permit ? permit.verdict : ANYONE;
      if (verdict === undefined || 'error' in verdict) {
        return verdict && this.#refuse(verdict.error);
      }
      const key = this.#keyOf(verdict)!;
      if (key !== this.#key) {
        await this.#join(key, { ...call, ...verdict, request });
      }
      const watch = this.#watch;
      if (watch === undefined) {
        return;
      }
      const { snapshot } = watch;
      // A rule that reads the clock never gives the same twice, so the asking has to end.
      const mayRenew = renewals < (permit?.live.usesDatabase ? 3 : 1);
      if (snapshot !== undefined && snapshot.number !== this.#sent && mayRenew) {
        renewals++;
        await permit?.renew();
      }
      if (!watch.isTooWide && (!permit || this.#keyOf(permit.verdict!) === key)) {
        return snapshot && !permit?.live.isStalled ? this.#show(snapshot) : undefined;
      }
    }
  }

  async #join(key: string, watched: Watched): Promise<void> {
    this.#leave();
    const { live } = (this.#watch = this.#watches.join(key, watched, this.update));
    this.#key = key;
    // What others have may be older than this page's own render, or than its right to see it.
    const isShared = live.startedAt > 0;
    if (
      isShared &&
      (this.#mustRunAgain || live.isPolled || !(await this.#watches.feed.catchUp()))
    ) {
      live.invalidate();
    }
    this.#mustRunAgain = false;
    await live.current();
  }

  /** Those with the same key are sure to get the same result. */
  #keyOf(verdict: Verdict): string | undefined {
    if ('error' in verdict) {
      return undefined;
    }
    const { dependsOn } = this.#call!.operation;
    const { number } = this.#subscriber;
    return JSON.stringify([
      this.#name,
      this.#inputText,
      stringify(verdict.grant),
      dependsOn !== 'input' && userKey(verdict.user, number),
      dependsOn === 'request' && number,
    ]);
  }

  #leave(): void {
    if (this.#key !== undefined) {
      this.#watches.leave(this.#key, this.update);
    }
    this.#key = this.#watch = undefined;
  }

  #refuse(error: unknown): void {
    this.#leave();
    if (this.#refusal === undefined || this.#refusal.error !== error) {
      this.#refusal = { error, snapshot: errorSnapshot(this.#watches.service, error) };
    }
    this.#show(this.#refusal.snapshot);
  }

  #show({ number, patch, whole }: Snapshot): void {
    if (number !== this.#sent && !this.#isStopped) {
      const text = patch?.after === this.#sent ? () => patch.text : whole;
      this.#sent = this.#subscriber.offer(this, text) ? number : this.#sent;
    }
  }
}
