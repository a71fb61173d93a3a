import { BoundaryBinding, type ErrorView } from '../../../core/async/boundary.js';
import type { FenceSource } from '../../../core/async/fence.js';
import { SuspenseBinding } from '../../../core/async/suspense.js';
import { untrack } from '../../../core/reactive/graph.js';
import { read } from '../../../core/reactive/readonly-signal.js';
import { State } from '../../../core/reactive/signal.js';
import { OutletBinding } from '../../../core/router/outlet.js';
import { RedirectBinding } from '../../../core/router/redirect.js';
import { StatusBinding } from '../../../core/router/status.js';
import { EachBinding, type EachSource, toArray } from '../../../core/template/list/each.js';
import { ViewBinding, type ViewSource } from '../../../core/template/view.js';
import { WhenBinding, type WhenSource } from '../../../core/template/when.js';
import type { Output, Piece } from '../output/output.js';
import { deeper, type Frame } from '../state/frame.js';
import { settle } from '../state/settle.js';
import { region, writeBoundary } from './write-boundary.js';
import { writeContent, writeList, writeOnce } from './write-content.js';
import { writeOutlet, writeRedirect } from './write-routes.js';

/** How each kind of binding renders on a server. */
export const bindingWriters = new Map<unknown, (out: Output, frame: Frame, source: never) => void>([
  [WhenBinding, writeWhen],
  [EachBinding, writeEach],
  [ViewBinding, writeView],
  [SuspenseBinding, writeSuspense],
  [
    BoundaryBinding,
    (out, frame, [content, fallback]: FenceSource<ErrorView>) =>
      writeBoundary(out, frame, region(frame, content), fallback),
  ],
  [OutletBinding, writeOutlet],
  [RedirectBinding, writeRedirect],
  [StatusBinding, (out, _frame, status: number) => out.add({ kind: 'head', head: { status } })],
]);

function writeWhen(out: Output, frame: Frame, [test, then, otherwise]: WhenSource): void {
  settle(out, frame, () => (test.get() ? then : otherwise), writeContent);
}

function writeEach(out: Output, frame: Frame, [items, , row]: EachSource<unknown>): void {
  const writeRow = (inner: Output, place: Frame, item: unknown, index: number): void => {
    settle(inner, place, () => row(item, new State(index)), writeContent);
  };
  settle(
    out,
    frame,
    () => toArray(read(items)),
    (inner, place, list) => writeList(inner, place, list, writeRow),
  );
}

function writeView(out: Output, frame: Frame, [build, parameters]: ViewSource): void {
  const inside = { ...frame, depth: deeper(frame, 'A view') };
  writeOnce(out, frame, build, parameters, (inner) =>
    settle(inner, inside, () => untrack(() => build(...parameters)), writeContent),
  );
}

function writeSuspense(out: Output, frame: Frame, [content, fallback]: FenceSource<unknown>): void {
  let shown: Piece[] | undefined;
  out.add({
    kind: 'suspense',
    content: region(frame, content),
    isSvg: frame.isSvg,
    fallback: frame.isInClosedRoot ? undefined : () => (shown ??= region(frame, fallback)),
  });
}
