import type { Head, Later, Piece } from './output.js';

export interface Readiness {
  /** The first error that no boundary among the pieces catches. */
  failure?: { error: unknown };
  isPending?: boolean;
  /** The first piece that is still to come, even behind a fallback. */
  firstPending?: Later;
  /** Whether a route is still to come, even behind a fallback. */
  isHeadPending?: boolean;
  /** What the routes so far say. A nested one has the last word, but for a redirect. */
  readonly head: Head;
}

/**
 * Whether `pieces` can be sent. A suspense that is not ready counts as its content (`whole`), as its
 * fallback (`fallbacks`), or as nothing at all (`head`). A preview reports no error.
 */
export function inspect(
  pieces: Piece[],
  mode: 'whole' | 'fallbacks' | 'head',
  isPreview = false,
): Readiness {
  const found: Readiness = { head: {} };
  const merge = (other: Readiness): void => {
    found.failure ??= other.failure;
    found.isPending ||= other.isPending;
    found.firstPending ??= other.firstPending;
    found.isHeadPending ||= other.isHeadPending;
    addHead(found.head, other.head);
  };
  const visit = (list: Piece[]): void => {
    for (const piece of list) {
      if (typeof piece === 'string' || piece.kind === 'once') {
        continue;
      }
      if (piece.kind === 'failure') {
        found.failure ??= piece;
      } else if (piece.kind === 'head') {
        addHead(found.head, piece.head);
      } else if (piece.kind === 'later') {
        // The far rows of a long list have no say in the head.
        if (mode !== 'head') {
          piece.start?.();
        }
        if (piece.pieces === undefined && piece.start === undefined) {
          found.isPending = true;
          found.firstPending ??= piece;
        }
        found.isHeadPending ||= piece.pieces === undefined && piece.decidesHead;
        visit(piece.pieces ?? []);
      } else {
        const content = inspect(piece.content, mode, isPreview);
        if (piece.kind === 'boundary') {
          const fallback =
            content.failure && piece[isPreview ? 'preview' : 'fallback'](content.failure.error);
          merge(fallback ? inspect(fallback, mode, isPreview) : content);
        } else if (mode === 'head') {
          merge({ ...content, isPending: false });
        } else if (mode === 'fallbacks' && content.isPending && piece.fallback !== undefined) {
          merge({ ...content, isPending: false });
          visit(piece.fallback());
        } else {
          merge(content);
        }
      }
    }
  };
  visit(pieces);
  return found;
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
