import { databaseHost } from '../database/host.js';

/**
 * A call fails inside its transaction, where the stack no longer leads to the caller. Under
 * `sconce run`, this adds the script's line. Elsewhere the cost of a trace for each call is spared.
 */
export function withCallSite<Value>(call: Promise<Value>): Promise<Value> {
  if (!databaseHost()?.tracesCalls) {
    return call;
  }
  const site = { stack: '' };
  Error.captureStackTrace(site, withCallSite);
  return call.catch((error: unknown) => {
    if (error instanceof Error) {
      Reflect.set(error, 'stack', `${error.stack}${site.stack.replace(/^.*/, '')}`);
    }
    throw error;
  });
}
