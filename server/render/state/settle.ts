import { Output, type Piece } from '../output/output.js';
import type { Frame } from './frame.js';
import { Memo } from './memo.js';

/**
 * Writes what `evaluate` gives once it has read nothing that is still loading. What it gives before
 * that is rendered too, and dropped: that starts the loads below it, so they run side by side.
 */
export function settle<Value>(
  out: Output,
  frame: Frame,
  evaluate: () => Value,
  write: (out: Output, frame: Frame, value: Value) => void,
  decidesHead = false,
  memo?: Memo,
): void {
  const { render } = frame;
  const { value, failure, waits } = render.attempt(frame, evaluate);
  if (waits === undefined) {
    if (failure === undefined) {
      write(out, memo ? { ...frame, memo } : frame, value!);
    } else {
      out.fail(failure.error);
    }
    return;
  }
  const kept = memo ?? new Memo(frame.memo);
  const again = (): Piece[] => {
    const later = new Output();
    kept.startPass();
    settle(later, frame, evaluate, write, decidesHead, kept);
    return later.pieces();
  };
  out.add(render.later(render.loads.firstEnd(waits), again, decidesHead));
  if (failure === undefined) {
    write(new Output(), { ...frame, memo: kept }, value!);
  }
}
