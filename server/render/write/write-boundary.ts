import type { ErrorView } from '../../../core/async/boundary.js';
import { refusals } from '../../../core/router/guard.js';
import { statusOf } from '../error-status.js';
import type { Output, Piece } from '../output/output.js';
import type { Frame } from '../state/frame.js';
import { piecesOf } from './write-content.js';

/** A region may be swapped out or never sent, so no other can count on the styles in it. */
export function region(frame: Frame, content: unknown): Piece[] {
  return frame.render.guarded(() => piecesOf({ ...frame, styleScope: {} }, content));
}

/** The fallback of a page's boundary, or for a guard's refusal, gives the response the error's status. */
export function writeBoundary(
  out: Output,
  frame: Frame,
  content: Piece[],
  fallback: ErrorView,
  isPage = false,
): void {
  let shown: Piece[] | undefined;
  let isReported = false;
  const preview = (error: unknown): Piece[] =>
    (shown ??= [
      isPage || refusals.has(error as object)
        ? { kind: 'head', head: { status: statusOf(error) } }
        : '',
      ...region(frame, () => fallback(withoutStack(error), () => {})),
    ]);
  out.add({
    kind: 'boundary',
    content,
    isSvg: frame.isSvg,
    isPage,
    preview,
    fallback(error) {
      if (!isReported && !refusals.has(error as object)) {
        isReported = true;
        frame.render.settings.onError(error);
      }
      return preview(error);
    },
  });
}

/** A fallback goes to the visitor, so nothing that it can show may name the server's files. */
function withoutStack(error: unknown): unknown {
  if (!(error instanceof Error)) {
    return error;
  }
  const copy = Object.assign(new Error(error.message), error, {
    name: error.name,
    cause: undefined,
  });
  copy.stack = `${error.name}: ${error.message}`;
  // A DOMException's accessors work only on a real one.
  return error instanceof DOMException
    ? copy
    : Object.setPrototypeOf(copy, Object.getPrototypeOf(error));
}
