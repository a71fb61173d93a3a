import { callerOf } from './rate.js';

/** By a visitor's request: the address that rate limits count it for. Only the server knows the peer. */
export const callerAddresses = new WeakMap<Request, string>();

export function noteCaller(request: Request, peer: string | undefined): void {
  callerAddresses.set(request, callerOf(request, peer));
}
