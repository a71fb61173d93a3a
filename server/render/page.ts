import { checkLateHead } from './late-head.js';
import { Inspector } from './output/inspect.js';
import type { Head, Piece } from './output/output.js';
import { Serializer } from './output/serializer.js';
import { earlyScript } from './output/early-script.js';
import type { Settings } from './settings.js';
import { topFrame } from './state/frame.js';
import { Render } from './state/render.js';
import { piecesOf } from './write/write-content.js';

const END_TAGS = /(<\/body\s*>\s*)?(<\/html\s*>\s*)?$/i;

/** A view whose render has begun. Take its markup once, as text or as a stream. */
export class Page {
  #render: Render;
  #pieces: Piece[];
  #head: Head | undefined;

  constructor(view: unknown, settings: Settings) {
    const render = (this.#render = new Render(settings));
    this.#pieces = render.signal.aborted
      ? []
      : render.guarded(() => piecesOf(topFrame(render), view));
  }

  /** What its routes say, once they and all outside a `suspense` are ready. Throws an uncaught error. */
  async head(): Promise<Head> {
    const inspector = new Inspector('head');
    for (;;) {
      this.#render.signal.throwIfAborted();
      const found = inspector.inspect(this.#pieces);
      if (found.hasRedirect) {
        return found.head();
      }
      if (found.hasFailed) {
        throw found.firstError();
      }
      if (!found.isPending && !found.isHeadPending) {
        return (this.#head = found.head());
      }
      await this.#render.progress();
    }
  }

  /** Whether all of it is rendered, with no error and no load under way. It renders the far rows of long lists. */
  isComplete(): boolean {
    const { isPending, hasFailed } = new Inspector('whole').inspect(this.#pieces);
    return !isPending && !hasFailed && this.#render.loads.isIdle;
  }

  async text(): Promise<string> {
    try {
      let text = '';
      for await (const chunk of new Serializer(this.#render).chunks(this.#pieces)) {
        text += chunk;
      }
      return text;
    } finally {
      this.stop();
    }
  }

  /** Its markup between two texts. Nothing more is serialized until the reader asks. */
  stream(before = '', after = ''): ReadableStream<Uint8Array> {
    const render = this.#render;
    const endAt = after.search(END_TAGS);
    const rest = after.slice(0, endAt);
    const serializer = new Serializer(render, render.settings.onError);
    const chunks = serializer.chunks(this.#pieces, rest);
    const encoder = new TextEncoder();
    let hasBegun = false;
    const opening = (): string =>
      // A bare view in one chunk is only markup, as from `renderToString`.
      before + after === '' && serializer.hasEnded
        ? ''
        : before + earlyScript(render.settings, before, after);
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      try {
        const { value, done } = await chunks.next();
        const text = (hasBegun ? '' : opening()) + (done ? after.slice(endAt) : value);
        hasBegun = true;
        if (text !== '') {
          controller.enqueue(encoder.encode(text));
        }
        if (done) {
          if (__DEV__ && this.#head !== undefined) {
            checkLateHead(this.#pieces, this.#head, render.settings.url);
          }
          controller.close();
          this.stop();
        } else if (text === '') {
          await pull(controller);
        }
      } catch (error) {
        this.stop();
        throw error;
      }
    };
    return new ReadableStream({ pull, cancel: () => this.stop() }, { highWaterMark: 0 });
  }

  stop(): void {
    this.#render.abort();
  }
}
