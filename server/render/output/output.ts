import type { Meta } from '../../../core/router/meta.js';
import type { Tag } from '../tag/tag.js';

/** What routes say about the response. */
export interface Head {
  title?: string;
  meta?: Meta;
  status?: number;
  /** The address of a redirect. */
  location?: string;
}

/** Markup that has to wait: for a load, or in a stream for the reader to get that far. */
export interface Later {
  readonly kind: 'later';
  pieces: Piece[] | undefined;
  /** Says that it is needed. That renders it, if it waits only for the reader. */
  start?(): void;
  /** Whether it waits for more than the reader. */
  readonly isLoading?: boolean;
  /** Whether it may hold a route, so that the head of the response must wait for it. */
  readonly decidesHead?: boolean;
  /** Whether it is a start tag alone. Any other that has to wait closes all that it opens. */
  isStartTag?: boolean;
  /** Called when it has got the pieces that it was waiting for. */
  listeners?: (() => void)[];
}

export interface Suspense {
  readonly kind: 'suspense';
  readonly content: Piece[];
  readonly isSvg: boolean;
  /** Undefined where no script could swap it, in a closed shadow root. */
  readonly fallback: (() => Piece[]) | undefined;
}

export interface Boundary {
  readonly kind: 'boundary';
  readonly content: Piece[];
  readonly isSvg: boolean;
  /** Whether it is an outlet's, which must not keep the whole page from streaming. */
  readonly isPage: boolean;
  /** Rendered once, for the first error. */
  fallback(error: unknown): Piece[];
  /** The same pieces, without reporting the error: this output may yet be dropped. */
  preview(error: unknown): Piece[];
}

/** The start tag of a form, which depends on what is in the form. That follows it as pieces of their own. */
export interface FormStart {
  readonly kind: 'form-start';
  readonly tag: Tag;
  readonly content: Piece[];
}

/**
 * Output is data, with errors and titles in their places, so a render that turns out not to be
 * needed can be dropped, and has said nothing.
 */
export type Piece =
  | string
  | Later
  | Suspense
  | Boundary
  | FormStart
  | { readonly kind: 'failure'; readonly error: unknown }
  | { readonly kind: 'head'; readonly head: Head }
  /** Where a closed shadow root starts or ends. No script can read what is in one. */
  | { readonly kind: 'closed-root'; readonly isEnd: boolean }
  /** Written only the first time that it comes in its `scope`. */
  | { readonly kind: 'once'; readonly scope: object; readonly markup: string };

export class Output {
  /** The text since the last piece of another kind. */
  text = '';
  #pieces: Piece[] | undefined;

  get isText(): boolean {
    return this.#pieces === undefined;
  }

  add(piece: Exclude<Piece, string>): void {
    (this.#pieces ??= []).push(this.text, piece);
    this.text = '';
  }

  fail(error: unknown): void {
    this.add({ kind: 'failure', error });
  }

  append(other: Output): void {
    if (other.#pieces !== undefined) {
      this.add({ kind: 'later', pieces: other.#pieces });
    }
    this.text += other.text;
  }

  pieces(): Piece[] {
    return [...(this.#pieces ?? []), this.text];
  }
}
