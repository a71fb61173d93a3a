import type { Boundary, Head, Later, Piece, Suspense } from './output.js';

/** A suspense that is not ready counts as its content, as its fallback, or as nothing at all. */
export type Mode = 'whole' | 'fallbacks' | 'head';

/** Tells whether the regions of one render can be sent. A preview reports no error. */
export class Inspector {
  readonly mode: Mode;
  readonly isPreview: boolean;
  #regions = new Map<Piece[], Readiness>();

  constructor(mode: Mode, isPreview = false) {
    this.mode = mode;
    this.isPreview = isPreview;
  }

  /** How `pieces` stand now. Asking again costs only as much as what has arrived since. */
  inspect(pieces: Piece[]): Readiness {
    let region = this.#regions.get(pieces);
    if (region === undefined) {
      this.#regions.set(pieces, (region = new Readiness(this, pieces)));
    }
    region.catchUp();
    return region;
  }
}

interface Counts {
  pending: number;
  headPending: number;
  failures: number;
  redirects: number;
}

/** A suspense or a boundary, and what it adds to the counts of the region around it. */
interface Fence {
  readonly piece: Suspense | Boundary;
  readonly counts: Counts;
  /** The regions that stand for it now. */
  parts: Readiness[];
  errorFallback: Piece[] | undefined;
  isStale: boolean;
  readonly onChange: () => void;
}

/**
 * Counts what a list of pieces holds. A piece that arrives is only noted, and is counted when
 * someone asks: counting may render a fallback and report an error, and nobody may need those.
 */
export class Readiness {
  /** Called when it may have changed, and then not again until it has been inspected. */
  readonly watchers = new Set<() => void>();
  #inspector: Inspector;
  #pieces: Piece[];
  #counts = noCounts();
  #fences: Map<Piece, Fence> | undefined;
  #updates: (() => void)[] = [];

  constructor(inspector: Inspector, pieces: Piece[]) {
    this.#inspector = inspector;
    this.#pieces = pieces;
    this.#count(pieces);
  }

  get isPending(): boolean {
    return this.#counts.pending > 0;
  }

  /** Whether a route is still to come, even behind a fallback. */
  get isHeadPending(): boolean {
    return this.#counts.headPending > 0;
  }

  /** Whether there is an error that no boundary among the pieces catches. */
  get hasFailed(): boolean {
    return this.#counts.failures > 0;
  }

  get hasRedirect(): boolean {
    return this.#counts.redirects > 0;
  }

  /** The first such error. It walks the pieces, so ask once. */
  firstError(): unknown {
    for (const piece of this.#shown()) {
      if (piece.kind === 'failure') {
        return piece.error;
      }
    }
  }

  /** What the routes so far say. A nested one has the last word, but for a redirect. It walks too. */
  head(): Head {
    const head: Head = {};
    for (const piece of this.#shown()) {
      if (piece.kind === 'head') {
        addHead(head, piece.head);
      }
    }
    return head;
  }

  catchUp(): void {
    while (this.#updates.length > 0) {
      this.#updates.splice(0).forEach((update) => update());
    }
  }

  #note(update: () => void): void {
    if (this.#updates.push(update) === 1) {
      this.watchers.forEach((watcher) => watcher());
    }
  }

  #count(pieces: Piece[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        continue;
      }
      if (piece.kind === 'failure') {
        this.#counts.failures++;
      } else if (piece.kind === 'head') {
        this.#counts.redirects += piece.head.location === undefined ? 0 : 1;
      } else if (piece.kind === 'later') {
        this.#countLater(piece);
      } else if (piece.kind === 'suspense' || piece.kind === 'boundary') {
        this.#addFence(piece);
      }
    }
  }

  #countLater(later: Later): void {
    // The far rows of a long list have no say in the head.
    if (later.isLoading || this.#inspector.mode !== 'head') {
      later.start?.();
    }
    if (later.pieces !== undefined) {
      this.#count(later.pieces);
    } else if (later.isLoading) {
      const headPending = later.decidesHead ? 1 : 0;
      this.#counts.pending++;
      this.#counts.headPending += headPending;
      (later.listeners ??= []).push(() =>
        this.#note(() => {
          this.#count(later.pieces!);
          this.#counts.pending--;
          this.#counts.headPending -= headPending;
        }),
      );
    }
  }

  #addFence(piece: Suspense | Boundary): void {
    const fence: Fence = {
      piece,
      counts: noCounts(),
      parts: [],
      errorFallback: undefined,
      isStale: false,
      onChange: () => {
        if (!fence.isStale) {
          fence.isStale = true;
          this.#note(() => this.#countFence(fence));
        }
      },
    };
    (this.#fences ??= new Map()).set(piece, fence);
    this.#countFence(fence);
  }

  #countFence(fence: Fence): void {
    const inspector = this.#inspector;
    const { piece, counts } = fence;
    const look = (pieces: Piece[]): Readiness => {
      const region = inspector.inspect(pieces);
      region.watchers.add(fence.onChange);
      return region;
    };
    fence.isStale = false;
    const content = look(piece.content);
    let isPending = content.isPending;
    fence.parts = [content];
    if (piece.kind === 'boundary') {
      if (content.hasFailed) {
        const render = inspector.isPreview ? 'preview' : 'fallback';
        fence.parts = [look((fence.errorFallback ??= piece[render](content.firstError())))];
        isPending = fence.parts[0].isPending;
      }
    } else if (inspector.mode === 'head') {
      isPending = false;
    } else if (inspector.mode === 'fallbacks' && isPending && piece.fallback !== undefined) {
      fence.parts.push(look(piece.fallback()));
      isPending = fence.parts[1].isPending;
    }
    const set = (name: keyof Counts, isSo: boolean): void => {
      this.#counts[name] += Number(isSo) - counts[name];
      counts[name] = Number(isSo);
    };
    set('pending', isPending);
    for (const name of ['headPending', 'failures', 'redirects'] as const) {
      set(
        name,
        fence.parts.some((part) => part.#counts[name] > 0),
      );
    }
  }

  /** The errors and heads that count, in the order of the page. */
  *#shown(): Generator<Exclude<Piece, string>> {
    const stack: [Readiness, Iterator<Piece, undefined>][] = [[this, this.#pieces.values()]];
    while (stack.length > 0) {
      const [region, rest] = stack.at(-1)!;
      const piece = rest.next().value;
      if (piece === undefined) {
        stack.pop();
      } else if (typeof piece === 'string') {
        continue;
      } else if (piece.kind === 'later') {
        stack.push([region, (piece.pieces ?? []).values()]);
      } else if (piece.kind === 'suspense' || piece.kind === 'boundary') {
        for (const part of region.#fences?.get(piece)?.parts.toReversed() ?? []) {
          stack.push([part, part.#pieces.values()]);
        }
      } else {
        yield piece;
      }
    }
  }
}

function noCounts(): Counts {
  return { pending: 0, headPending: 0, failures: 0, redirects: 0 };
}

function addHead(head: Head, { title, meta, status, location }: Head): void {
  if (head.location === undefined) {
    Object.assign(head, {
      title: title ?? head.title,
      meta: { ...head.meta, ...meta },
      status: status ?? head.status,
      location,
    });
  }
}
