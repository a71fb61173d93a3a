import { type Later, Output, type Piece } from '../output/output.js';
import { Branch, currentBranch, runInBranch } from './branch.js';
import type { Frame } from './frame.js';
import { Memo } from './memo.js';

/** What a function that runs again has from its earlier passes. */
interface Rerun {
  readonly memo: Memo;
  readonly startedAt: number;
}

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
  rerun?: Rerun,
): Later | undefined {
  const { render } = frame;
  const { value, failure, waits } = render.attempt(frame, evaluate);
  if (waits === undefined) {
    if (failure === undefined) {
      write(out, rerun ? { ...frame, memo: rerun.memo } : frame, value!);
    } else {
      out.fail(failure.error);
    }
    return undefined;
  }
  const memo = rerun?.memo ?? new Memo(frame.memo);
  const outer = currentBranch();
  const pass = new Branch(outer);
  const again = (): Piece[] => {
    const later = new Output();
    const next = { memo, startedAt: performance.now() };
    pass.isDropped = true;
    memo.startPass();
    runInBranch(outer, () => settle(later, frame, evaluate, write, decidesHead, next));
    return later.pieces();
  };
  const wait = render.loads.waitForSome(waits);
  const piece =
    outer === undefined
      ? render.later(wait.over, again, decidesHead)
      : laterInBranch(outer, wait.over, (ready) => render.later(ready, again, decidesHead));
  out.add(piece);
  if (failure === undefined) {
    runInBranch(pass, () => write(new Output(), { ...frame, memo }, value!));
  }
  if (rerun !== undefined) {
    wait.cost += performance.now() - rerun.startedAt;
  }
  return piece;
}

/** A piece that is held back while `branch` is dropped, unless someone asks for it all the same. */
function laterInBranch(
  branch: Branch,
  over: Promise<void>,
  make: (ready: Promise<void>) => Later,
): Later {
  let resume!: () => void;
  const piece = make(new Promise((resolve) => (resume = resolve)));
  void over.then(() => branch.whenKept(resume));
  piece.start = () => {
    piece.start = undefined;
    void over.then(resume);
  };
  return piece;
}
