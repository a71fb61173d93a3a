import { stringify } from 'devalue';
import { Load } from '../../../core/async/load.js';
import { pendingLoads } from '../../../core/async/pending-loads.js';
import type { Loads } from '../../../core/async/resource.js';
import { STATE } from '../../../core/hydrate/markup.js';
import { read } from '../../../core/reactive/readonly-signal.js';
import { warn } from '../../../core/reactive/report.js';
import { Wait } from './wait.js';

interface Entry {
  readonly load: Load<unknown>;
  /** What its loader read that had not arrived. It loads again when that has. */
  readonly waitsFor: readonly Load<unknown>[];
  readonly key: string | undefined;
  readonly loader: unknown;
}

/** The loads of one render. A resource has its own in each render, wherever it was made. */
export class RenderLoads {
  #entries = new Map<object, Entry>();
  #byKey = new Map<string, Entry>();
  /** For each load under way, a promise of its end. */
  #ends = new Map<Load<unknown>, Promise<void>>();
  /** All the readers of one computed have the same list of loads, and share one wait. */
  #waits = new WeakMap<readonly Load<unknown>[], Wait>();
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

  /** A script for each keyed value. */
  scripts(onError: (error: unknown) => void): string {
    // devalue writes every `<` as an escape.
    return this.sentValues(onError)
      .map((text) => `<script type="application/json" ${STATE}>${text}</script>`)
      .join('');
  }

  /** Each keyed value, as JSON. One that cannot be sent is loaded again in the browser. */
  sentValues(onError: (error: unknown) => void): string[] {
    const uses = new Map<Entry, number>();
    this.#entries.forEach((entry) => uses.set(entry, (uses.get(entry) ?? 0) + 1));
    const texts: string[] = [];
    for (const [{ key, load, waitsFor }, count] of uses) {
      if (key !== undefined && load.peek() && !load.failure && waitsFor.length === 0) {
        try {
          texts.push(stringify([key, load.value, count]));
        } catch (cause) {
          onError(
            new TypeError(
              `The value of the resource "${key}" cannot travel with the page: ${String(cause)}`,
              { cause },
            ),
          );
        }
      }
    }
    return texts;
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
          `Two resources have the key "${key}", so both show the first one's value. ` +
            'If the key reads a prop or a signal, make it a function.',
        );
      }
      return twin;
    }
    const entry = { load, key, loader: resource.loader, waitsFor: pendingLoads(resource) };
    this.#noteEnd(load);
    if (key !== undefined && entry.waitsFor.length === 0) {
      this.#byKey.set(key, entry);
    }
    return entry;
  }

  #noteEnd(load: Load<unknown>): void {
    if (!load.peek()) {
      this.#ends.set(
        load,
        new Promise((resolve) => (load.onEnd = () => resolve(void this.#ends.delete(load)))),
      );
    }
  }
}
