import { CLOSE, OPEN, STATE } from '../../../core/hydrate/markup.js';
import {
  CHECKPOINT,
  OPEN_CHECKPOINT,
  STATE_IN_COMMENTS,
} from '../../../core/hydrate/stream-markup.js';
import type { Render } from '../state/render.js';
import { attribute } from './escape.js';
import { FormStarts } from './form-start.js';
import { Inspector } from './inspect.js';
import type { Boundary, FormStart, Piece, Suspense } from './output.js';
import { SWAP_SCRIPT } from './swap-script.js';
import { type SentBoundary, type Swap, Swaps } from './swaps.js';

/** About how many characters a stream gives its reader at a time. */
const CHUNK = 32_768;

/** Yields text to send, or `undefined` when it can only go on after the render has made progress. */
type Steps = Generator<string | undefined, void>;

/** Several streams may end up in one page. */
let lastId = 0;

/** Turns the pieces of a render into text, waiting where it must. */
export class Serializer {
  /** Whether it has given out its last text. */
  hasEnded = false;
  #render: Render;
  #onUncaught: (error: unknown) => void;
  #inspector: Inspector;
  #text = '';
  #written = new Map<object, Set<string>>();
  #swaps: Swaps;
  #formStarts: FormStarts | undefined;
  #page: Piece[] = [];
  #hasScript = false;
  /** The stretch of `#text` in which a checkpoint may go: not in a closed shadow root, nor in a swap. */
  #visibleFrom = 0;
  #visibleTo = -1;
  #isInView = false;
  #hasCheckpoint = false;
  #hasValuesInComments = false;

  constructor(render: Render, onUncaught: (error: unknown) => void = rethrow) {
    this.#render = render;
    this.#onUncaught = onUncaught;
    this.#inspector = new Inspector(render.settings.isOutOfOrder ? 'fallbacks' : 'whole');
    this.#swaps = new Swaps(this.#inspector);
  }

  /** `rest` is the page's own HTML after the view. It does not wait for the swaps. */
  async *chunks(pieces: Piece[], rest = ''): AsyncGenerator<string, void> {
    this.#page = pieces;
    for (const text of this.#writePage(pieces, rest)) {
      if (text === undefined) {
        await this.#render.progress();
      } else {
        yield text;
      }
    }
  }

  /** The text of a part of a page. It is a promise only if the part has to wait. */
  textOf(pieces: Piece[]): string | Promise<string> {
    this.#page = pieces;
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

  *#writePage(pieces: Piece[], rest: string): Steps {
    const render = this.#render;
    this.#text = OPEN;
    this.#visibleFrom = OPEN.length;
    this.#isInView = render.settings.isStream;
    this.#visibleTo = this.#isInView ? Infinity : -1;
    yield* this.#write(pieces, undefined);
    this.#text += CLOSE;
    this.#isInView = false;
    this.#visibleTo = -1;
    const hasSwaps = !this.#swaps.isEmpty;
    if (hasSwaps) {
      this.#text += `${rest}${this.#valueScripts(false)}<!--${CHECKPOINT}-->`;
    }
    while (!this.#swaps.isEmpty) {
      const swap = this.#swaps.takeReady();
      if (swap !== undefined) {
        yield* this.#writeSwap(swap);
      } else if (!this.#swaps.isEmpty) {
        this.#text += this.#valueScripts(false);
        yield* this.#pause();
      }
    }
    render.signal.throwIfAborted();
    this.#text += this.#valueScripts(true);
    if (this.#hasValuesInComments) {
      this.#text += `<script type="application/json" ${STATE}="${STATE_IN_COMMENTS}"></script>`;
    }
    if (!hasSwaps) {
      // What follows the view may be slow too.
      this.#text += rest + (this.#hasCheckpoint ? `<!--${CHECKPOINT}-->` : '');
    }
    this.hasEnded = true;
    yield this.#text;
  }

  #valueScripts(isLast: boolean): string {
    const lines = this.#render.loads.sentValues(this.#render.settings.onError, isLast);
    // The last line break tells the browser that it has the whole of the script.
    return lines.length > 0
      ? `<script type="application/json" ${STATE}>${lines.join('\n')}\n</script>`
      : '';
  }

  /** Makes a checkpoint of the last hole that has been opened. Nothing else is allowed everywhere. */
  #addCheckpoint(): void {
    const text = this.#text;
    const at = this.#visibleTo < 0 ? -1 : text.lastIndexOf(OPEN, this.#visibleTo);
    if (at >= this.#visibleFrom) {
      const lines = this.#render.loads.sentValues(this.#render.settings.onError, false);
      const values = lines.join('\n').replaceAll('>', '\\u003E');
      this.#text = `${text.slice(0, at)}<!--${OPEN_CHECKPOINT}${values}-->${text.slice(at + OPEN.length)}`;
      this.#hasCheckpoint = true;
      this.#hasValuesInComments ||= values !== '';
    }
  }

  /** Gives out what there is, or with nothing to give, waits for more. Look again afterwards. */
  *#pause(): Steps {
    this.#addCheckpoint();
    yield this.#takeText() || undefined;
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = '';
    this.#visibleFrom = 0;
    this.#visibleTo = this.#visibleTo === Infinity ? Infinity : -1;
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
        // A hole that has just opened may be needed for a checkpoint.
        if (this.#text.length >= CHUNK && piece !== '' && !piece.endsWith(OPEN)) {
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
      } else if (piece.kind === 'closed-root') {
        if (this.#isInView && piece.isEnd) {
          this.#visibleFrom = this.#text.length;
          this.#visibleTo = Infinity;
        } else if (this.#isInView) {
          this.#visibleTo = this.#text.length;
        }
      } else if (piece.kind === 'failure') {
        this.#render.signal.throwIfAborted();
        this.#onUncaught(piece.error);
      } else if (piece.kind === 'suspense') {
        stack.push(this.#openSuspense(piece, boundary).values());
      } else if (piece.kind === 'boundary') {
        yield* this.#writeBoundary(piece, boundary);
      } else if (piece.kind === 'form-start') {
        yield* this.#writeFormStart(piece);
      }
    }
  }

  *#writeFormStart(piece: FormStart): Steps {
    while (this.#inspector.inspect(piece.content).isPending) {
      yield* this.#pause();
    }
    const { previews } = this.#render;
    this.#text += (this.#formStarts ??= new FormStarts(this.#page, previews)).write(piece);
  }

  #openSuspense(
    { content, fallback, isSvg }: Suspense,
    boundary: SentBoundary | undefined,
  ): Piece[] {
    const canSwap = this.#render.settings.isOutOfOrder && fallback !== undefined;
    const found = canSwap ? this.#inspector.inspect(content) : undefined;
    if (!found?.isPending && !found?.hasFailed) {
      return [OPEN, ...content, CLOSE];
    }
    const id = ++lastId;
    this.#swaps.add({ id, pieces: content, isSvg, isFallback: false, boundary });
    return [`<!--[?${id}-->`, ...fallback!(), CLOSE];
  }

  /** Nothing in a boundary is sent until it is known that it will not have to be taken back. */
  *#writeBoundary(piece: Boundary, outer: SentBoundary | undefined): Steps {
    const { isStream, isOutOfOrder } = this.#render.settings;
    // A whole page cannot be held back. What fails in it after the head is left to the browser.
    const inspector =
      piece.isPage && isStream && !isOutOfOrder ? new Inspector('head') : this.#inspector;
    let found = inspector.inspect(piece.content);
    while (found.isPending && !found.hasFailed) {
      yield* this.#pause();
      found = inspector.inspect(piece.content);
    }
    if (found.hasFailed) {
      this.#render.signal.throwIfAborted();
      yield* this.#write(['<!--[!-->', ...piece.fallback(found.firstError()), CLOSE], outer);
    } else {
      const id = this.#render.settings.isOutOfOrder ? ++lastId : 0;
      const sent: SentBoundary = { id, piece, outer, inner: [] };
      outer?.inner.push(sent);
      yield* this.#write([`<!--[${id || ''}-->`, ...piece.content, CLOSE], sent);
    }
  }

  *#writeSwap({ id, pieces, isSvg, isFallback, boundary }: Swap): Steps {
    const script = `<script${attribute('nonce', this.#render.settings.nonce)}>`;
    this.#text += isSvg ? '<template data-svg><svg>' : '<template>';
    yield* this.#write(pieces, boundary);
    this.#text += `${isSvg ? '</svg>' : ''}</template>${this.#valueScripts(false)}`;
    this.#text += script + (this.#hasScript ? '' : SWAP_SCRIPT);
    this.#text += `$sconce(${id},"${isFallback ? '[!' : '['}")</script>`;
    this.#hasScript = true;
  }
}

function rethrow(error: unknown): never {
  throw error;
}
