import type { Load } from '../../../core/async/load.js';
import { pendingLoads } from '../../../core/async/pending-loads.js';
import { GLANCING, WATCHING } from '../../../core/reactive/flags.js';
import { endTracking, startTracking } from '../../../core/reactive/graph.js';
import { noteFailure } from '../../../core/reactive/naming.js';
import { runWithOwner, setOwner } from '../../../core/reactive/owner.js';
import { Scope } from '../../../core/reactive/scope.js';
import { Inspector } from '../output/inspect.js';
import type { Later, Piece } from '../output/output.js';
import type { Settings } from '../settings.js';
import { runInRender } from './active-render.js';
import { actorAt, type Frame } from './frame.js';
import { RenderLoads } from './render-loads.js';

/** How one run of a user's function went. */
export interface Attempt<Value> {
  value: Value | undefined;
  failure: { error: unknown } | undefined;
  /** The loads that it read too early. */
  waits: readonly Load<unknown>[] | undefined;
}

/** Owns all that a render's views and components make, and hears what each attempt reads. */
class RenderScope extends Scope {
  current: Attempt<unknown> | undefined;
  #onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    super();
    this.flags = (this.flags & ~WATCHING) | GLANCING;
    this.#onError = onError;
  }

  override fail(error: unknown): void {
    if (this.current === undefined) {
      this.#onError(error);
    } else {
      this.current.failure ??= { error };
    }
  }
}

/** One page being rendered: its loads, its owner, and what it is still waiting for. */
export class Render {
  /** Stands for it in what outlives it, which must not keep the whole page alive. */
  readonly id = Symbol();
  readonly settings: Settings;
  readonly loads = new RenderLoads();
  /** For the searches of slots, of which nested ones look at the same regions. */
  readonly previews = new Inspector('whole', true);
  /** Where the running attempt stands. */
  frame: Frame | undefined;
  #controller = new AbortController();
  #scope: RenderScope;
  #unfinished = new Set<Later>();
  #onProgress: (() => void) | undefined;
  #timeLeft: number;
  #timeout: Error | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
    this.#timeLeft = settings.timeout;
    this.#scope = new RenderScope(settings.onError);
    const { signal } = settings;
    signal?.addEventListener('abort', () => this.abort(signal.reason), { signal: this.signal });
    if (signal?.aborted) {
      this.abort(signal.reason);
    }
  }

  /** Aborts when the render is over, for whatever reason. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Runs `work` as a part of this render. So is any async code that it starts. */
  run<Result>(work: () => Result): Result {
    return runWithOwner(undefined, () => runInRender(this, work));
  }

  attempt<Value>(frame: Frame, evaluate: () => Value): Attempt<Value> {
    const scope = this.#scope;
    const attempt: Attempt<Value> = { value: undefined, failure: undefined, waits: undefined };
    scope.current = attempt;
    this.frame = frame;
    const outerOwner = setOwner(scope);
    const outer = startTracking(scope);
    try {
      attempt.value = evaluate();
    } catch (error) {
      if (__DEV__) {
        noteFailure(error, actorAt(frame));
      }
      attempt.failure = { error };
    }
    const waits = scope.deps === undefined || this.loads.isIdle ? undefined : pendingLoads(scope);
    attempt.waits = waits?.length ? waits : undefined;
    // Nothing follows a change here, so every link goes.
    scope.depsTail = undefined;
    endTracking(scope, outer);
    setOwner(outerOwner);
    scope.current = this.frame = undefined;
    return attempt;
  }

  /** A piece that `write` fills in when `ready` has resolved. */
  later(
    ready: PromiseLike<unknown>,
    write: (value: unknown) => Piece[],
    decidesHead = false,
  ): Later {
    const later: Later = { kind: 'later', pieces: undefined, isLoading: true, decidesHead };
    const finish = (pieces: () => Piece[]): void => {
      if (this.#unfinished.delete(later)) {
        later.pieces = this.guarded(pieces);
        this.#announce(later);
        this.#onProgress?.();
      }
    };
    this.#unfinished.add(later);
    Promise.resolve(ready).then(
      (value) => finish(() => write(value)),
      (error: unknown) => finish(() => [{ kind: 'failure', error }]),
    );
    if (this.#timeout !== undefined) {
      this.#expire();
    }
    return later;
  }

  /** Runs `write` in this render. What it throws becomes its result. */
  guarded(write: () => Piece[]): Piece[] {
    try {
      return this.run(write);
    } catch (error) {
      return [{ kind: 'failure', error }];
    }
  }

  /** Resolves when another piece is ready. Only this waiting counts toward the time limit. */
  async progress(): Promise<void> {
    this.signal.throwIfAborted();
    const start = performance.now();
    const timer =
      this.#timeLeft === Infinity ? undefined : setTimeout(() => this.#expire(), this.#timeLeft);
    await new Promise<void>((resolve) => (this.#onProgress = resolve));
    clearTimeout(timer);
    this.#timeLeft -= performance.now() - start;
    if (this.#timeLeft <= 0) {
      this.#expire();
    }
    this.signal.throwIfAborted();
  }

  /** Stops its loads and runs its cleanups. */
  abort(reason?: unknown): void {
    if (!this.signal.aborted) {
      this.#controller.abort(reason ?? FINISHED);
      this.#unfinished.clear();
      this.loads.abort();
      this.run(() => this.#scope.pause());
      this.#onProgress?.();
    }
  }

  #announce({ listeners }: Later): void {
    if (listeners !== undefined) {
      this.run(() => listeners.forEach((listener) => listener()));
    }
  }

  #expire(): void {
    const error = (this.#timeout ??= new DOMException(
      `The render was still waiting for data after its time limit of ${this.settings.timeout} ms.`,
      'TimeoutError',
    ));
    this.loads.abort();
    const expired = [...this.#unfinished];
    this.#unfinished.clear();
    expired.forEach((later) => (later.pieces = [{ kind: 'failure', error }]));
    expired.forEach((later) => this.#announce(later));
    this.#onProgress?.();
  }
}

const FINISHED = new Error('The render is over.');
