import { BoundaryBinding, type ErrorView } from '../../../core/async/boundary.js';
import type { FenceSource } from '../../../core/async/fence.js';
import { SuspenseBinding } from '../../../core/async/suspense.js';
import { CLOSE, OPEN } from '../../../core/hydrate/markup.js';
import { untrack } from '../../../core/reactive/graph.js';
import { read } from '../../../core/reactive/readonly-signal.js';
import { State } from '../../../core/reactive/signal.js';
import { segmentsOf } from '../../../core/router/match.js';
import { addressOf } from '../../../core/router/navigate.js';
import { OutletBinding } from '../../../core/router/outlet.js';
import { RedirectBinding, type RedirectSource } from '../../../core/router/redirect.js';
import type { Route } from '../../../core/router/route.js';
import { Routing } from '../../../core/router/routing.js';
import { StatusBinding } from '../../../core/router/status.js';
import { EachBinding, type EachSource, toArray } from '../../../core/template/list/each.js';
import { ViewBinding, type ViewSource } from '../../../core/template/view.js';
import { WhenBinding, type WhenSource } from '../../../core/template/when.js';
import type { Head, Output, Piece } from '../output/output.js';
import { deeper, type Frame } from '../state/frame.js';
import { settle } from '../state/settle.js';
import { piecesOf, writeContent, writeList, writeOnce } from './write-content.js';

/** How each kind of binding renders on a server. */
export const bindingWriters = new Map<unknown, (out: Output, frame: Frame, source: never) => void>([
  [WhenBinding, writeWhen],
  [EachBinding, writeEach],
  [ViewBinding, writeView],
  [SuspenseBinding, writeSuspense],
  [BoundaryBinding, writeBoundary],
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

/** A region may be swapped out or never sent, so no other can count on the styles in it. */
function region(frame: Frame, content: unknown): Piece[] {
  return frame.render.guarded(() => piecesOf({ ...frame, styleScope: {} }, content));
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

function writeBoundary(
  out: Output,
  frame: Frame,
  [content, fallback]: FenceSource<ErrorView>,
): void {
  let shown: Piece[] | undefined;
  let isReported = false;
  const preview = (error: unknown): Piece[] =>
    (shown ??= region(frame, () => fallback(withoutStack(error), () => {})));
  out.add({
    kind: 'boundary',
    content: region(frame, content),
    isSvg: frame.isSvg,
    preview,
    fallback(error) {
      if (!isReported) {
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

function writeOutlet(out: Output, frame: Frame, [, routes]: FenceSource<readonly Route[]>): void {
  const routing = new Routing(() => routes, frame.routing);
  const describe = (): Head => {
    const { route, url } = routing.match.get();
    const { settings } = frame.render;
    settings.onOutlet?.(routes, frame.routing?.match.get());
    if (route?.loader !== undefined) {
      settings.onLoader?.(route.loader);
    }
    // A lazy route may hold an outlet, whose say comes after this one's.
    route?.code?.get();
    const status = segmentsOf(url).includes(undefined) ? 400 : route ? route.options.status : 404;
    return { title: routing.title(), meta: routing.meta(), status };
  };
  settle(out, frame, describe, (inner, _place, head) => inner.add({ kind: 'head', head }), true);
  const isOpen = (): boolean => {
    const { route } = routing.match.get();
    route?.code?.get();
    return frame.waitsForTemplate || route?.segments.at(-1) === '*';
  };
  const write = (inner: Output, place: Frame, waitsForTemplate: boolean): void =>
    writeContent(inner, { ...place, routing, waitsForTemplate }, routing.content);
  out.text += OPEN;
  settle(out, frame, isOpen, write, true);
  out.text += CLOSE;
}

function writeRedirect(out: Output, frame: Frame, [to, status]: RedirectSource): void {
  settle(
    out,
    frame,
    () => addressOf(to),
    (inner, _place, location) => inner.add({ kind: 'head', head: { status, location } }),
  );
}
