/** By a visitor's request: the address that rate limits count it for. Only the server knows the peer. */
export const callerAddresses = new WeakMap<Request, string>();
