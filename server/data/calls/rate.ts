import { isIPv6 } from 'node:net';
import { CallError } from '../../../core/async/call-error.js';
import { isOwnProxy } from '../../app/forwarded.js';
import { counted } from '../counted.js';

/** Allows a burst, and then a steady rate. */
export class Allowance {
  #perSecond: number;
  #burst: number;
  #left: number;
  #at = performance.now();

  constructor(perSecond: number, burst: number) {
    this.#perSecond = perSecond;
    this.#burst = this.#left = burst;
  }

  /** How long until `take` succeeds, in ms. */
  get wait(): number {
    const now = performance.now();
    this.#left = Math.min(this.#burst, this.#left + ((now - this.#at) * this.#perSecond) / 1000);
    this.#at = now;
    return (Math.max(0, 1 - this.#left) * 1000) / this.#perSecond;
  }

  take(): boolean {
    const isAllowed = this.wait === 0;
    this.#left -= Number(isAllowed);
    return isAllowed;
  }
}

/** How many seconds' worth may come at once. */
export const BURST = 5;

/** The address that a request is counted for. */
export function callerOf(request: Request, peer: string | undefined): string {
  // The last entry is our proxy's own word. Those before it are the caller's.
  const forwarded = request.headers.get('x-forwarded-for')?.split(',').at(-1)!.trim();
  const isProxied = forwarded && isOwnProxy(peer);
  const address = (isProxied ? forwarded : (peer ?? '')).slice(0, 50);
  if (!isIPv6(address) || address.includes('.')) {
    return address;
  }
  // One subscriber has a whole /64.
  const [head, tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  return [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail]
    .slice(0, 4)
    .join(':');
}

/** By a refusal: in how many seconds its caller may try again. */
export const retryTimes = new WeakMap<CallError, number>();

/** An allowance for each address that has called lately. */
export class CallRate {
  #perSecond: number;
  #burst: number;
  // An allowance that has gone unused for a whole period is full again, and so can be forgotten.
  #current = new Map<string, Allowance>();
  #previous = new Map<string, Allowance>();
  #periodEnd = 0;

  constructor(perSecond: number) {
    this.#perSecond = perSecond;
    this.#burst = Math.max(1, BURST * perSecond);
  }

  /** How long one call's share of the rate takes, in ms. */
  get interval(): number {
    return 1000 / this.#perSecond;
  }

  /** Counts a call, and gives its refusal if it is one too many. */
  refusalOf(request: Request, peer: string | undefined): CallError | undefined {
    const perSecond = this.#perSecond;
    if (performance.now() > this.#periodEnd) {
      this.#periodEnd = performance.now() + (this.#burst / perSecond) * 1000;
      [this.#previous, this.#current] = [this.#current, new Map()];
    }
    const caller = callerOf(request, peer);
    const allowance =
      this.#current.get(caller) ??
      this.#previous.get(caller) ??
      new Allowance(perSecond, this.#burst);
    this.#current.set(caller, allowance);
    if (allowance.take()) {
      return undefined;
    }
    const message =
      perSecond < 1
        ? `Too many calls. Try again in ${counted(Math.ceil(allowance.wait / 1000), 'second')}.`
        : `Over ${perSecond} calls a second. Try again shortly.`;
    const refusal = new CallError('rate-limited', message);
    retryTimes.set(refusal, Math.ceil(allowance.wait / 1000));
    return refusal;
  }
}

const ownRates = new WeakMap<object, CallRate>();

/** The rate of an endpoint that has a limit of its own, or of such a function that no backend serves. */
export function ownRateOf(owner: { limits?: { callsPerSecond?: number } }): CallRate | undefined {
  const perSecond = owner.limits?.callsPerSecond;
  if (perSecond !== undefined && !ownRates.has(owner)) {
    ownRates.set(owner, new CallRate(perSecond));
  }
  return ownRates.get(owner);
}
