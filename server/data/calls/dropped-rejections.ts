// Validators leave promises without a handler: Zod awaits an object's async fields one by one, so a
// second one that rejects has none. Node ends the process for that. A listener for
// `unhandledRejection` could not keep the event from other listeners, and would change what Node
// does with everybody else's rejections. So the event is taken before it is emitted.
import { AsyncLocalStorage } from 'node:async_hooks';

const receivers = new AsyncLocalStorage<(error: unknown) => void>();
const taken = new WeakSet<object>();
let isInstalled = false;

function install(): void {
  const emit = process.emit as (...event: unknown[]) => boolean;
  process.emit = function (this: unknown, ...event: unknown[]): boolean {
    const [name, subject, promise] = event;
    // Node emits it in the async context of the promise.
    const receive = name === 'unhandledRejection' ? receivers.getStore() : undefined;
    if (receive !== undefined) {
      taken.add(Object(promise));
      receive(subject);
      return true;
    }
    return (name === 'rejectionHandled' && taken.has(Object(subject))) || emit.apply(this, event);
  } as typeof process.emit;
  isInstalled = true;
}

/** Runs `work`. If a promise that it makes rejects with no handler, `receive` gets the error, and the process goes on. */
export function catchingDropped<Value>(
  work: () => Value,
  receive: (error: unknown) => void,
): Value {
  if (!isInstalled) {
    install();
  }
  return receivers.run(receive, work);
}
