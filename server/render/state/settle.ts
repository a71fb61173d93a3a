import { type Later, Output, type Piece } from '../output/output.js';
import type { Frame } from './frame.js';
import { Memo } from './memo.js';

/**
 * Writes what `evaluate` gives once it has read nothing that is still loading. What it gives before
 * that is rendered too, and dropped: that starts the loads below it, so they run side by side.
 * Returns the piece that stands in for it, if it has to wait.
 */
export function settle<Value>(
  out: Output,
  frame: Frame,
  evaluate: () => Value,
  write: (out: Output, frame: Frame, value: Value) => void,
  decidesHead = false,
  memo?: Memo,
): Later | undefined {
  const { render } = frame;
  const { value, failure, waits } = render.attempt(frame, evaluate);
  if (waits === undefined) {
    if (failure === undefined) {
      write(out, memo ? { ...frame, memo } : frame, value!);
    } else {
      out.fail(failure.error);
    }
    return undefined;
  }
  const kept = memo ?? new Memo(frame.memo);
  const again = (): Piece[] => {
    const later = new Output();
    kept.startPass();
    settle(later, frame, evaluate, write, decidesHead, kept);
    return later.pieces();
  };
  const piece = render.later(render.loads.firstEnd(waits), again, decidesHead);
  out.add(piece);
  if (failure === undefined) {
    write(new Output(), { ...frame, memo: kept }, value!);
  }
  return piece;
}
