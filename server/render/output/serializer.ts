import { CLOSE, OPEN } from '../../../core/hydrate/markup.js';
import type { Render } from '../state/render.js';
import { attribute } from './escape.js';
import { inspect } from './inspect.js';
import type { Boundary, Piece, Suspense } from './output.js';
import { SWAP_SCRIPT } from './swap-script.js';

/** About how many characters a stream gives its reader at a time. */
const CHUNK = 32_768;

/** A boundary whose content has been sent, while some of it is still to come. */
interface SentBoundary {
  readonly id: number;
  readonly piece: Boundary;
  readonly outer: SentBoundary | undefined;
  isReplaced?: boolean;
}

/** Markup that will replace a region that has been sent. */
interface Swap {
  readonly id: number;
  readonly pieces: Piece[];
  readonly isSvg: boolean;
  readonly isFallback: boolean;
  readonly boundary: SentBoundary | undefined;
}

/** Yields text to send, or `undefined` when it can only go on after the render has made progress. */
type Steps = Generator<string | undefined, void>;

/** Several streams may end up in one page. */
let lastId = 0;

/** Turns the pieces of a render into text, waiting where it must. */
export class Serializer {
  #render: Render;
  #onUncaught: (error: unknown) => void;
  #mode: 'whole' | 'fallbacks';
  #text = '';
  #written = new Map<object, Set<string>>();
  #swaps = new Set<Swap>();
  #hasScript = false;

  constructor(render: Render, onUncaught: (error: unknown) => void = rethrow) {
    this.#render = render;
    this.#onUncaught = onUncaught;
    this.#mode = render.settings.isOutOfOrder ? 'fallbacks' : 'whole';
  }

  async *chunks(pieces: Piece[]): AsyncGenerator<string, void> {
    for (const text of this.#writePage(pieces)) {
      if (text === undefined) {
        await this.#render.progress();
      } else {
        yield text;
      }
    }
  }

  /** The text of a part of a page. It is a promise only if the part has to wait. */
  textOf(pieces: Piece[]): string | Promise<string> {
    const steps = this.#write(pieces, undefined);
    let text = '';
    const advance = (): string | Promise<string> => {
      for (let step = steps.next(); !step.done; step = steps.next()) {
        if (step.value === undefined) {
          return this.#render.progress().then(advance);
        }
        text += step.value;
      }
      this.#render.signal.throwIfAborted();
      return text + this.#takeText();
    };
    return advance();
  }

  *#writePage(pieces: Piece[]): Steps {
    const render = this.#render;
    this.#text = OPEN;
    yield* this.#write(pieces, undefined);
    this.#text += CLOSE;
    while (this.#swaps.size > 0) {
      const swap = this.#takeReadySwap();
      if (swap !== undefined) {
        yield* this.#writeSwap(swap);
      } else if (this.#swaps.size > 0) {
        yield* this.#pause();
      }
    }
    render.signal.throwIfAborted();
    yield this.#text + render.loads.scripts(render.settings.onError);
  }

  /** Gives out what there is, or with nothing to give, waits for more. Look again afterwards. */
  *#pause(): Steps {
    yield this.#takeText() || undefined;
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  *#write(pieces: Piece[], boundary: SentBoundary | undefined): Steps {
    // A stack, since a generator for each list would cost more than all the rest.
    const stack = [pieces.values()];
    while (stack.length > 0) {
      const { value: piece, done } = stack.at(-1)!.next();
      if (done) {
        stack.pop();
      } else if (typeof piece === 'string') {
        this.#text += piece;
        if (this.#text.length >= CHUNK) {
          yield this.#takeText();
        }
      } else if (piece.kind === 'later') {
        piece.start?.();
        while (piece.pieces === undefined) {
          yield* this.#pause();
        }
        stack.push(piece.pieces.values());
      } else if (piece.kind === 'once') {
        const written = this.#written.get(piece.scope) ?? new Set();
        this.#text += written.has(piece.markup) ? '' : piece.markup;
        this.#written.set(piece.scope, written.add(piece.markup));
      } else if (piece.kind === 'failure') {
        this.#render.signal.throwIfAborted();
        this.#onUncaught(piece.error);
      } else if (piece.kind === 'suspense') {
        stack.push(this.#openSuspense(piece, boundary).values());
      } else if (piece.kind === 'boundary') {
        yield* this.#writeBoundary(piece, boundary);
      }
    }
  }

  #openSuspense(
    { content, fallback, isSvg }: Suspense,
    boundary: SentBoundary | undefined,
  ): Piece[] {
    const found = this.#mode === 'fallbacks' && fallback ? inspect(content, this.#mode) : undefined;
    if (!found?.isPending && !found?.failure) {
      return [OPEN, ...content, CLOSE];
    }
    const id = ++lastId;
    this.#swaps.add({ id, pieces: content, isSvg, isFallback: false, boundary });
    return [`<!--[?${id}-->`, ...fallback!(), CLOSE];
  }

  /** Nothing in a boundary is sent until it is known that it will not have to be taken back. */
  *#writeBoundary(piece: Boundary, outer: SentBoundary | undefined): Steps {
    let found = inspect(piece.content, this.#mode);
    while (found.isPending && !found.failure) {
      yield* this.#pause();
      found = inspect(piece.content, this.#mode);
    }
    if (found.failure) {
      this.#render.signal.throwIfAborted();
      yield* this.#write(['<!--[!-->', ...piece.fallback(found.failure.error), CLOSE], outer);
    } else {
      const id = this.#mode === 'fallbacks' ? ++lastId : 0;
      yield* this.#write([`<!--[${id || ''}-->`, ...piece.content, CLOSE], { id, piece, outer });
    }
  }

  #takeReadySwap(): Swap | undefined {
    for (const swap of this.#swaps) {
      const { boundary } = swap;
      const { failure, isPending } = inspect(swap.pieces, this.#mode);
      if (isReplaced(boundary)) {
        this.#swaps.delete(swap);
      } else if (failure && boundary) {
        boundary.isReplaced = true;
        const { id, piece, outer } = boundary;
        this.#swaps.delete(swap);
        this.#swaps.add({
          id,
          pieces: piece.fallback(failure.error),
          isSvg: piece.isSvg,
          isFallback: true,
          boundary: outer,
        });
      } else if (!isPending) {
        this.#swaps.delete(swap);
        return swap;
      }
    }
  }

  *#writeSwap({ id, pieces, isSvg, isFallback, boundary }: Swap): Steps {
    const script = `<script${attribute('nonce', this.#render.settings.nonce)}>`;
    this.#text += isSvg ? '<template data-svg><svg>' : '<template>';
    yield* this.#write(pieces, boundary);
    this.#text += `${isSvg ? '</svg>' : ''}</template>${script}${this.#hasScript ? '' : SWAP_SCRIPT}`;
    this.#text += `$sconce(${id},"${isFallback ? '[!' : '['}")</script>`;
    this.#hasScript = true;
  }
}

function isReplaced(boundary: SentBoundary | undefined): boolean {
  return boundary !== undefined && (boundary.isReplaced === true || isReplaced(boundary.outer));
}

function rethrow(error: unknown): never {
  throw error;
}
