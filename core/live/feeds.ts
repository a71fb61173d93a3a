import { State } from '../reactive/signal.js';
import type { CallError } from '../async/call-error.js';
import { applyPatch, diff } from './patch.js';
import { post } from './post.js';
import { fromSent, type Update } from './protocol.js';
import { openSocket, socket } from './socket.js';

/** How long a watch stays live after its last reader has left, in ms. */
const LINGER = 2000;
/** How long, and how many, results are kept after that. */
const CACHE_TIME = 300_000;
const CACHE_SIZE = 50;

/** It has neither field until there is a result. A new object wakes its readers. */
export interface FeedState {
  value?: unknown;
  error?: CallError;
}

/** Where `optimistic` reaches in, once it has been used. */
export const overlay: {
  /** True if it has decided what the feed shows. */
  present?(feed: Feed): boolean;
  onOpen?(): void;
  /** Resolves when no result that has come by now is being held back. */
  whenShown?(): Promise<void>;
} = {};

export const feeds = /* @__PURE__ */ new Map<string, Feed>();
const liveFeeds = (): Feed[] => [...feeds.values()].filter((feed) => feed.isLive);

/** The page's one subscription to a query with one input. As a signal, it is what watches show. */
export class Feed extends State<FeedState> {
  readonly key: string;
  /** What the server said last, and so what its next patch applies to. */
  latest: FeedState;
  /** Whether `latest` came after it last subscribed, began a read, or changed user. */
  isHeard = false;
  #name: string;
  #input: string;
  #read: Promise<boolean> | undefined;
  #id: number | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** How many updates the socket has brought. */
  #updates = 0;
  /** Where its result is from, if the server has yet to confirm it. */
  #doubt = new State<'cache' | 'last user' | undefined>(undefined);

  constructor(key: string, name: string, input: string, state: FeedState) {
    super(state);
    this.key = key;
    this.latest = state;
    this.#name = name;
    this.#input = input;
  }

  get isLive(): boolean {
    return this.#id !== undefined;
  }

  /** For a guard, which must not act on an old result. Offline, that is the best that there is. */
  isUnconfirmed(): boolean {
    return this.#doubt.get() !== undefined && socket!.status.get() !== 'offline';
  }

  noteNewUser(): void {
    this.isHeard = false;
    this.#doubt.set('last user');
    if (this.latest.error && this.subs === undefined) {
      // The last user was refused after the page had left. The next reader must not find that.
      this.#take({}, false);
    }
  }

  confirm(): void {
    this.#doubt.set(undefined);
  }

  follow(): FeedState {
    if (this.#id === undefined) {
      clearTimeout(this.#timer);
      openSocket().onOpen ??= () => {
        liveFeeds().forEach((feed) => feed.#ask(false));
        overlay.onOpen?.();
      };
      this.#subscribe();
    }
    return this.get();
  }

  /** Has the server run the query again. */
  refetch(): void {
    this.#subscribe(true);
    this.#wakeReaders();
  }

  /** Reads it without the socket. False if the socket spoke meanwhile, so that either may be newer. */
  readOnce(): Promise<boolean> {
    const updates = this.#updates;
    const finish = (result: FeedState): boolean | Promise<boolean> => {
      if (read !== this.#read) {
        // A later read may have been answered first.
        return this.#read!;
      }
      const isAlone = updates === this.#updates;
      if (isAlone && result.error?.code !== 'offline' && result.error?.code !== 'rate-limited') {
        this.#show(result);
      }
      return isAlone;
    };
    const read: Promise<boolean> = post(this.#name, this.#input).then(
      ({ value }) => finish({ value }),
      (error: CallError) => finish({ error }),
    );
    this.isHeard = false;
    return (this.#read = read);
  }

  unwatched(): void {
    clearTimeout(this.#timer);
    if (this.isLive) {
      // A retry that makes a new watch must not find the old error.
      const time = this.peek().error ? 0 : LINGER;
      this.#timer = setTimeout(() => this.subs === undefined && this.#rest(), time);
    }
  }

  forget(): void {
    clearTimeout(this.#timer);
    feeds.delete(this.key);
  }

  #subscribe(isAgain = false): void {
    this.#unsubscribe();
    const id = (this.#id = ++socket!.lastId);
    socket!.listeners.set(id, (update) => this.#receive(update));
    this.#ask(isAgain);
  }

  #ask(isAgain: boolean): void {
    socket!.send('watch', this.#id!, this.#name, this.#input, isAgain);
  }

  #unsubscribe(): void {
    if (this.#id !== undefined) {
      socket!.send('stop', this.#id);
      socket!.listeners.delete(this.#id);
      this.#id = undefined;
    }
    this.isHeard = false;
  }

  #receive({ patch, error }: Update): void {
    this.#updates++;
    if (error !== undefined) {
      this.#show({ error: fromSent(error) });
    } else if ('value' in patch!) {
      this.#show(patch);
    } else {
      this.#take({ value: applyPatch(this.latest.value, patch) });
    }
  }

  /** Takes a whole result. What is unchanged in it keeps its identity. */
  #show({ value, error }: FeedState): void {
    const { latest } = this;
    const patch = diff(latest.value, value);
    const isSame = patch === undefined && 'value' in latest;
    this.#take(error ? { error } : isSame ? latest : { value: applyPatch(latest.value, patch) });
  }

  #take(state: FeedState, isHeard = true): void {
    this.latest = state;
    this.isHeard = isHeard;
    if (!overlay.present?.(this)) {
      this.set(state);
      if (isHeard) {
        this.confirm();
      }
    }
  }

  /** A value stays until the next one comes, but an error is not shown again. */
  #wakeReaders(): void {
    if (this.latest.error) {
      this.#take({}, false);
    } else {
      this.set({ ...this.peek() });
    }
  }

  #rest(): void {
    this.#unsubscribe();
    // A reader that sleeps must find a change when it wakes, or it would not subscribe again.
    this.#wakeReaders();
    if (this.#doubt.peek() === 'last user') {
      this.#take({}, false);
    }
    this.#doubt.set('cache');
    this.forget();
    feeds.set(this.key, this);
    this.#timer = setTimeout(() => this.forget(), CACHE_TIME);
    forgetResting(CACHE_SIZE);
  }
}

/** Keeps the `count` that were left last. */
export function forgetResting(count: number): void {
  const resting = [...feeds.values()].filter((feed) => !feed.isLive);
  resting.slice(0, Math.max(0, resting.length - count)).forEach((feed) => feed.forget());
}

export function forgetUser(): void {
  forgetResting(0);
  feeds.forEach((feed) => feed.noteNewUser());
}

export function feedOf(key: string, name: string, input: string, first: FeedState): Feed {
  if (!feeds.has(key)) {
    const feed = new Feed(key, name, input, first);
    feeds.set(key, feed);
    overlay.present?.(feed);
  }
  return feeds.get(key)!;
}

/** Resolves when every watch shows what was committed before now, unless the server is gone. */
export async function catchUp(): Promise<void> {
  for (let tries = 0; tries < 3 && liveFeeds().length > 0; tries++) {
    if (await socket!.sync()) {
      return;
    }
    if ((await Promise.all(liveFeeds().map((feed) => feed.readOnce()))).every(Boolean)) {
      socket!.hurry();
      return;
    }
  }
}
