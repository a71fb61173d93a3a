// The chunks of a server build report here, with code from cli/commands/build/trace-chunks.ts. That
// tells which chunks a loader imports, however it computes their paths, and which chunk defines a tag.
import { AsyncLocalStorage } from 'node:async_hooks';
import { serverRegistry } from '../../core/component/define.js';
import { lazyTags } from '../../core/component/lazy-define.js';
import { hooks } from '../../core/reactive/hooks.js';
import { CHUNK_TRACER, type ChunkTracer, loadedChunks } from './chunk-tracer.js';

/** The origin of a tag that every process has before its first answer. */
export const FROM_START = '';

/** By tag, the chunk that defines it as it loads. It is `undefined` for a tag that other code defined. */
export const tagOrigins = new Map<string, string | undefined>();

const chunksByLoader = new WeakMap<object, Set<string>>();
const chunkByModule = new WeakMap<object, string>();
/** The chunks of the loader that is running. */
const imported = new AsyncLocalStorage<Set<string> | undefined>();

function knownTags(): string[] {
  return [...serverRegistry.keys(), ...lazyTags.keys()];
}

function claimNewTags(origin: string | undefined): void {
  for (const tag of knownTags().filter((each) => !tagOrigins.has(each))) {
    tagOrigins.set(tag, origin);
  }
}

export function noteStartingTags(): void {
  knownTags().forEach((tag) => tagOrigins.set(tag, FROM_START));
}

/** The chunks that `loader` has imported. */
export function chunksOf(loader: object): Iterable<string> {
  return chunksByLoader.get(loader) ?? [];
}

function traced<Loaded>(
  load: () => PromiseLike<Loaded>,
  chunks: Set<string>,
): () => Promise<Loaded> {
  return async () => {
    const module = await imported.run(chunks, load);
    // The loader may have kept the promise of an earlier import.
    const chunk = chunkByModule.get(module as object);
    if (chunk !== undefined) {
      chunks.add(chunk);
    }
    return module;
  };
}

/** Starts to trace the loader of a lazy element. `define` does not, to keep that out of every bundle. */
export function traceElementLoader(loader: object): void {
  if (chunksByLoader.has(loader)) {
    return;
  }
  const chunks = new Set<string>();
  chunksByLoader.set(loader, chunks);
  for (const [tag, lazy] of lazyTags) {
    if (lazy.loader === loader) {
      lazy.load = traced(lazy.load, chunks);
      if (serverRegistry.has(tag)) {
        // Other code has defined it, so no render would run the loader.
        lazy.load().catch(() => {});
      }
    }
  }
}

hooks.traceLoader = (load) => {
  const chunks = new Set<string>();
  const loader = traced(load, chunks);
  chunksByLoader.set(loader, chunks);
  return loader;
};

const tracer: ChunkTracer = {
  begin(url) {
    loadedChunks.add(url);
    claimNewTags(undefined);
  },
  end: claimNewTags,
  async imports(chunk, load) {
    imported.getStore()?.add(chunk);
    // What the chunk imports as it runs is not this loader's, which only happened to come first.
    const module = await imported.run(undefined, load);
    chunkByModule.set(module, chunk);
    return module;
  },
};
Object.assign(globalThis, { [Symbol.for(CHUNK_TRACER)]: tracer });
