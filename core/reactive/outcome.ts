import { State } from './signal.js';

/** How a promise ended, as a signal: a function that returns its value or throws its error. */
export class Outcome extends State<(() => unknown) | undefined> {
  constructor(promise: PromiseLike<unknown>) {
    super(undefined);
    Promise.resolve(promise).then(
      (value) => this.set(() => value),
      (error: unknown) =>
        this.set(() => {
          throw error;
        }),
    );
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
