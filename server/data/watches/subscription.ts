import { CallError } from '../../../core/async/call-error.js';
import { toWire } from '../../../core/async/wire.js';
import type { Checked } from '../calls/admission.js';
import type { Operation } from '../calls/operation.js';
import { parseInput } from '../calls/read-input.js';
import { findOperation, type Service, serviceFor } from '../calls/service.js';
import type { Outcome } from './live-result.js';
import { Permit, userKey, type Verdict } from './permit.js';
import {
  errorSnapshot,
  type SharedWatch,
  type SharedWatches,
  type Snapshot,
  type Watched,
} from './shared-watch.js';
import { Validation } from './validation.js';

/** What a subscription needs of its socket. */
export interface Subscriber {
  readonly number: number;
  readonly request: Request;
  readonly address: string | undefined;
  /** False if it is not taking anything now. It calls `update` when it does. */
  offer(subscription: Subscription, text: () => string): boolean;
}

const ANYONE: Outcome<Verdict> = { value: { user: undefined, grant: {} } };
/** The longest wait of a watch that its query's rate has refused, in ms. */
const LONGEST_WAIT = 60_000;

interface Call {
  readonly service: Service;
  readonly operation: Operation;
  /** Gives a new copy of the input each time. */
  read(): unknown;
}

/** Undefined while a judgement is not known. */
type Admission = { key: string; watched: Watched } | { error: unknown } | undefined;

/** One watch on one socket. It follows the shared watch that its visitor may see. */
export class Subscription {
  readonly id: number;
  #watches: SharedWatches;
  #subscriber: Subscriber;
  #name: string;
  #inputText: string;
  #call: Call | undefined;
  #rateTimer: NodeJS.Timeout | undefined;
  #validation: Validation | undefined;
  /** Whether the validation has ended for good, as it does unless it reads the database. */
  #isInputFinal = false;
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
    } else if (!this.#permit && this.#isInputFinal && watch?.snapshot && !watch.isTooWide) {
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
    for (const live of [this.#liveValidation?.live, this.#permit?.live, this.#watch?.live]) {
      if (!hasHeardAll || live?.isPolled) {
        live?.invalidate();
      }
    }
    // Each may make the other: a rule that reads the input comes second, and any other first.
    await this.#liveValidation?.live.current();
    await this.#updating;
    await this.#permit?.live.current();
    await this.#updating;
    await this.#watch?.live.current();
    // The step under way may have begun too early, and then another follows it.
    await this.#updating;
    await this.#updating;
  }

  /** Whether the database was gone when it last looked. */
  get isStalled(): boolean {
    return this.#isJudgeStalled || Boolean(this.#watch?.live.isStalled);
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#rateTimer);
    this.#validation?.live.stop();
    this.#permit?.live.stop();
    this.#leave();
  }

  get #liveValidation(): Validation | undefined {
    return this.#isInputFinal ? undefined : this.#validation;
  }

  get #isJudgeStalled(): boolean {
    return Boolean(this.#permit?.live.isStalled || this.#liveValidation?.live.isStalled);
  }

  #open(): Call {
    const operation = findOperation(this.#watches.service, this.#name);
    if (operation.kind !== 'query') {
      throw new CallError('invalid', `${this.#name} is a mutation, which cannot be watched.`);
    }
    const service = serviceFor(this.#watches.service, operation);
    const parse = (): unknown => parseInput(this.#inputText, service.limits);
    const unused = [parse()];
    const rate = service.rates.get(operation);
    const refusal = rate?.refusalOf(this.#subscriber.request, this.#subscriber.address);
    if (refusal !== undefined) {
      clearTimeout(this.#rateTimer);
      // A page that connects again asks for all its watches, and must get them in the end.
      this.#rateTimer = setTimeout(this.update, Math.min(rate!.interval, LONGEST_WAIT)).unref();
      throw refusal;
    }
    return { service, operation, read: () => (unused.length > 0 ? unused.pop() : parse()) };
  }

  async #step(): Promise<void> {
    const call = (this.#call ??= this.#open());
    for (let renewals = 0; !this.#isStopped;) {
      const admission = this.#admission(call);
      if (admission instanceof Promise) {
        await admission;
        continue;
      }
      if (admission === undefined || 'error' in admission) {
        return admission && this.#refuse(admission.error);
      }
      const { key, watched } = admission;
      if (key !== this.#key) {
        await this.#join(key, watched);
      }
      const watch = this.#watch;
      if (watch === undefined) {
        return;
      }
      const { snapshot } = watch;
      const [validation, permit] = [this.#liveValidation, this.#permit];
      // A rule that reads the clock never gives the same twice, so the asking has to end.
      const mayRenew = renewals < (permit?.live.usesDatabase || validation ? 3 : 1);
      if (snapshot !== undefined && snapshot.number !== this.#sent && mayRenew) {
        renewals++;
        await Promise.all([validation?.renew(), permit?.renew()]);
      }
      let now = this.#admission(call);
      for (; now instanceof Promise; now = this.#admission(call)) {
        await now;
      }
      if (!watch.isTooWide && now !== undefined && 'key' in now && now.key === key) {
        return snapshot && !this.#isJudgeStalled ? this.#show(snapshot) : undefined;
      }
    }
  }

  /** What the visitor may watch, in the order of a call's steps. A promise means: ask again after it. */
  #admission(call: Call): Admission | Promise<void> {
    const { service, operation } = call;
    const { request } = this.#subscriber;
    const early = operation.inputForRule && this.#checked(call);
    if (operation.inputForRule && (early === undefined || early instanceof Promise)) {
      return early ?? this.#withoutInput();
    }
    const isForAnyone = operation.isOpen && operation.dependsOn === 'input';
    if (!isForAnyone && !this.#isStopped && (!this.#permit || this.#permit.checked !== early)) {
      const asked = { operation, request, checked: early as Checked | undefined };
      this.#permit?.live.stop();
      this.#permit = new Permit(service, this.#watches.feed, asked, this.update);
      return this.#permit.current();
    }
    const verdict = isForAnyone ? ANYONE : this.#permit?.outcome;
    if (verdict === undefined || 'error' in verdict) {
      return verdict;
    }
    const checked = this.#checked(call);
    if (checked === undefined || checked instanceof Promise || 'error' in checked) {
      return checked ?? this.#withoutInput();
    }
    const watched = { operation, input: checked.input, request, ...verdict.value };
    return { key: this.#keyOf(verdict.value), watched };
  }

  #checked(call: Call): Checked | Promise<void> | undefined {
    if (this.#validation === undefined && !this.#isStopped) {
      this.#validation = new Validation(call.service, this.#watches.feed, call, this.update);
      return this.#validation.current();
    }
    if (this.#liveValidation?.isFinal) {
      this.#liveValidation.live.stop();
      this.#isInputFinal = true;
    }
    return this.#validation?.checked;
  }

  /** The validator has given no answer: it took too long, or the database is gone. */
  #withoutInput(): Admission {
    const outcome = this.#validation?.outcome;
    return outcome && 'error' in outcome ? outcome : undefined;
  }

  async #join(key: string, watched: Watched): Promise<void> {
    this.#leave();
    const { live } = (this.#watch = this.#watches.join(key, watched, this.update));
    this.#key = key;
    // What others have may be older than this page's own render, or than its right to see it.
    const isShared = live.startedAt > 0;
    if (
      isShared &&
      (this.#mustRunAgain || live.isPolled || !(await this.#watches.feed.catchUpFully()))
    ) {
      live.invalidate();
    }
    this.#mustRunAgain = false;
    await live.current();
  }

  /** Those with the same key are sure to get the same result. */
  #keyOf(verdict: Verdict): string {
    const { dependsOn } = this.#call!.operation;
    const { number } = this.#subscriber;
    return JSON.stringify([
      this.#name,
      this.#inputText,
      this.#validation!.key,
      toWire(verdict.grant),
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
      const before = this.#refusal?.snapshot;
      const snapshot = errorSnapshot(this.#call?.service ?? this.#watches.service, error);
      // To repeat a refusal would tell a visitor without access when the validator's data changes.
      this.#refusal = { error, snapshot: before?.whole() === snapshot.whole() ? before : snapshot };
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
