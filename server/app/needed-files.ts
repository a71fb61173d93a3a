import type { Match } from '../../core/router/match.js';
import type { Route } from '../../core/router/route.js';
import { chunksOf, traceElementLoader } from './build-chunks.js';
import type { BuildChunks } from './chunk-tracer.js';

/** The scripts and styles of the lazy routes and elements in one page. */
export class NeededFiles {
  /** Only a build has them. */
  #chunks: BuildChunks | undefined;
  #loaders = new Set<object>();
  /** How many outlets stand around a route, and around its loader. */
  #depths = new Map<object | undefined, number>();

  constructor(chunks: BuildChunks | undefined) {
    this.#chunks = chunks;
  }

  /** Call it before the loader runs. */
  add(loader: object): void {
    if (this.#chunks !== undefined) {
      traceElementLoader(loader);
      this.#loaders.add(loader);
    }
  }

  noteOutlet(routes: readonly Route[], outer: Match | undefined): void {
    const depth = outer?.route ? (this.#depths.get(outer.route) ?? 0) + 1 : 0;
    for (const route of routes) {
      this.#depths.set(route, depth).set(route.loader, depth);
    }
  }

  /**
   * Outer routes come first, as they load in a browser, and elements last. The order in which they
   * were found would not do for a cascade: it depends on what this process had loaded already.
   */
  list(): string[] {
    const groups = [...this.#loaders].map((loader) => ({
      depth: this.#depths.get(loader) ?? Number.MAX_SAFE_INTEGER,
      files: [...chunksOf(loader)].flatMap((name) => this.#chunks?.[name]?.files ?? []),
    }));
    groups.sort(
      (one, other) => one.depth - other.depth || (`${one.files}` < `${other.files}` ? -1 : 1),
    );
    return [...new Set(groups.flatMap(({ files }) => files))];
  }
}
