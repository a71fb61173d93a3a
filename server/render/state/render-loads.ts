import { Load } from '../../../core/async/load.js';
import { pendingLoads } from '../../../core/async/pending-loads.js';
import type { Loads } from '../../../core/async/resource.js';
import { toWire } from '../../../core/async/wire.js';
import type { SentValue } from '../../../core/hydrate/sent-values.js';
import { read } from '../../../core/reactive/readonly-signal.js';
import { warn } from '../../../core/reactive/report.js';
import { Wait } from './wait.js';

interface Entry {
  readonly load: Load<unknown>;
  /** What its loader read that had not arrived. It loads again when that has. */
  readonly waitsFor: readonly Load<unknown>[];
  readonly key: string | undefined;
  readonly loader: unknown;
  /** How many resources have it that the browser has not been told of. */
  uses: number;
  told?: 'coming' | 'sent' | 'failed';
}

/** The loads of one render. A resource has its own in each render, wherever it was made. */
export class RenderLoads {
  #entries = new Map<object, Entry>();
  #byKey = new Map<string, Entry>();
  /** For each load under way, a promise of its end. */
  #ends = new Map<Load<unknown>, Promise<void>>();
  /** All the readers of one computed have the same list of loads, and share one wait. */
  #waits = new WeakMap<readonly Load<unknown>[], Wait>();
  /** The keyed entries that have changed since the browser was last told. */
  #news = new Set<Entry>();
  #isOver = false;

  get isIdle(): boolean {
    return this.#ends.size === 0;
  }

  /** Called inside the resource's computed, which so follows what is read here. */
  loadOf(resource: Loads<unknown>): Load<unknown> {
    let entry = this.#entries.get(resource);
    if (entry === undefined || entry.waitsFor.some((load) => load.peek())) {
      if (entry !== undefined) {
        entry.load.abort();
        this.#ends.delete(entry.load);
      }
      this.#entries.set(resource, (entry = this.#start(resource)));
      entry.uses++;
      this.#noteNews(entry);
    }
    entry.waitsFor.forEach((load) => load.get());
    return entry.load;
  }

  /** A load of no resource. Whatever reads it runs again when `ready` has resolved. */
  waitFor(ready: Promise<unknown>): Load<unknown> {
    const load = new Load<unknown>(undefined);
    load.start(() => ready);
    this.#noteEnd(load);
    return load;
  }

  /** A wait that is over when at least one of `loads` has ended. */
  waitForSome(loads: readonly Load<unknown>[]): Wait {
    const wait = this.#waits.get(loads) ?? new Wait(loads.map((load) => this.#ends.get(load)));
    if (loads.length > 1) {
      this.#waits.set(loads, wait);
    }
    return wait;
  }

  abort(): void {
    if (!this.#isOver) {
      this.#isOver = true;
      this.#ends.forEach((_end, load) => load.abort());
    }
  }

  /**
   * What there is to say of keyed values since the last call, as lines of JSON. devalue writes every
   * `<` as an escape. A value that cannot be sent is loaded again in the browser.
   */
  sentValues(onError: (error: unknown) => void, isLast = true): string[] {
    const lines: string[] = [];
    const say = (message: SentValue): unknown => lines.push(toWire(message));
    for (const entry of this.#news) {
      const { load, uses, told } = entry;
      const key = entry.key!;
      if (!load.peek()) {
        if (!isLast && told === undefined) {
          entry.told = 'coming';
          say([key, 0]);
        }
        continue;
      }
      entry.uses = 0;
      if (!load.failure && told !== 'failed') {
        try {
          say(told === 'sent' ? [key, uses] : [key, load.value, uses]);
          entry.told = 'sent';
          continue;
        } catch (cause) {
          onError(
            new TypeError(
              `The value of the resource "${key}" cannot travel to the browser, because it cannot be serialized. Return plain data, or remove the key. ${String(cause)}`,
              { cause },
            ),
          );
        }
      }
      entry.told = 'failed';
      if (told === 'coming') {
        say([key]);
      }
    }
    this.#news.clear();
    return lines;
  }

  #noteNews(entry: Entry): void {
    if (entry.key !== undefined && entry.waitsFor.length === 0) {
      this.#news.add(entry);
    }
  }

  #start(resource: Loads<unknown>): Entry {
    const load = new Load<unknown>(undefined);
    let key: string | undefined;
    let twin: Entry | undefined;
    load.start((context) => {
      key = read(resource.key);
      twin =
        key === undefined || pendingLoads(resource).length > 0 ? undefined : this.#byKey.get(key);
      if (this.#isOver) {
        throw new DOMException('The render has stopped loading.', 'AbortError');
      }
      return twin === undefined ? resource.loader(context) : undefined;
    });
    if (twin !== undefined) {
      if (__DEV__ && (/undefined/.test(key!) || String(twin.loader) !== String(resource.loader))) {
        warn(
          'shared-key',
          `Two resources have the key "${key}", so both show the value of the first resource. ` +
            'If the key reads a prop or a signal, make it a function.',
        );
      }
      return twin;
    }
    const entry = { load, key, loader: resource.loader, waitsFor: pendingLoads(resource), uses: 0 };
    this.#noteEnd(load, entry);
    if (key !== undefined && entry.waitsFor.length === 0) {
      this.#byKey.set(key, entry);
    }
    return entry;
  }

  #noteEnd(load: Load<unknown>, entry?: Entry): void {
    if (!load.peek()) {
      this.#ends.set(
        load,
        new Promise((resolve) => {
          load.onEnd = () => {
            this.#ends.delete(load);
            if (entry !== undefined) {
              this.#noteNews(entry);
            }
            resolve();
          };
        }),
      );
    }
  }
}
