import { isPromise } from '../reactive/outcome.js';
import { State } from '../reactive/signal.js';

/**
 * A function that loads the value of a resource. Its `signal` aborts when a newer load replaces
 * this load, or when nothing reads the resource any more.
 *
 * @see docs/async.md#loading-again-when-a-signal-changes
 */
export type Loader<Value> = (context: { signal: AbortSignal }) => Value | PromiseLike<Value>;

/** The loads that have neither ended nor been aborted. */
export const loadsUnderWay = /* @__PURE__ */ new Set<object>();

/** One run of a loader. As a signal, it turns true when it has ended. */
export class Load<Value> extends State<boolean> {
  /** Its result, and until then that of the load before. */
  value: Value | undefined;
  failure: { error: unknown } | undefined;
  /** Whether `value` is worth showing. Until a first load has succeeded, it is not. */
  hasValue: boolean;
  /** Set if the loader read a resource that had no value yet, and so is bound to run again. */
  isProvisional = false;
  /** For a server, whose waiting is not done by the graph. */
  onEnd: (() => void) | undefined;
  /** The signal of its resource's current load. */
  current: { get(): unknown } | undefined;
  #controller = new AbortController();

  constructor(previous: Load<Value> | undefined) {
    super(false);
    this.value = previous?.value;
    this.hasValue = previous?.hasValue ?? false;
  }

  start(loader: Loader<Value>): void {
    const fail = (error: unknown): void => this.#end(() => (this.failure = { error }));
    try {
      const result = loader({ signal: this.#controller.signal });
      if (isPromise(result)) {
        loadsUnderWay.add(this);
        Promise.resolve(result).then((value) => this.succeed(value), fail);
      } else {
        this.succeed(result);
      }
    } catch (error) {
      fail(error);
    }
  }

  succeed(value: Value): void {
    this.#end(() => {
      this.value = value;
      this.hasValue ||= !this.isProvisional;
    });
  }

  /** One that has ended is left alone: its value may be a response that is still being read. */
  abort(): void {
    loadsUnderWay.delete(this);
    if (!this.peek()) {
      this.#controller.abort();
    }
  }

  #end(record: () => void): void {
    loadsUnderWay.delete(this);
    if (!this.#controller.signal.aborted) {
      record();
      this.set(true);
      this.onEnd?.();
    }
  }
}
