import type { FenceSource } from '../../../core/async/fence.js';
import { CLOSE, OPEN } from '../../../core/hydrate/markup.js';
import { computed } from '../../../core/reactive/computed.js';
import { judge, turnAway, type Verdict } from '../../../core/router/guard.js';
import { segmentsOf } from '../../../core/router/match.js';
import { addressOf } from '../../../core/router/navigate.js';
import type { OutletSource } from '../../../core/router/outlet.js';
import type { RedirectSource } from '../../../core/router/redirect.js';
import { currentMatch, Routing } from '../../../core/router/routing.js';
import { type Head, Output } from '../output/output.js';
import type { Frame } from '../state/frame.js';
import { settle } from '../state/settle.js';
import { writeBoundary } from './write-boundary.js';
import { writeContent } from './write-content.js';

export function writeOutlet(
  out: Output,
  frame: Frame,
  [, [routes, { error }]]: FenceSource<OutletSource>,
): void {
  const match = computed(() => currentMatch(routes, frame.routing));
  const routing = new Routing(match, frame.routing);
  const verdict = judge(() => match.get());
  const decide = (): Verdict => {
    frame.render.settings.onOutlet?.(routes, frame.routing?.match.get());
    return verdict.get();
  };
  // Nothing of a page runs before its guard has let it through.
  const write = (inner: Output, place: Frame, found: Verdict): void => {
    if (found === true) {
      writePage(inner, place, routing);
    } else if (found !== undefined) {
      writeContent(inner, place, () => turnAway(found));
    }
  };
  out.text += OPEN;
  if (error === undefined) {
    settle(out, frame, decide, write, true);
  } else {
    const content = frame.render.guarded(() => {
      const inner = new Output();
      settle(inner, { ...frame, styleScope: {} }, decide, write, true);
      return inner.pieces();
    });
    writeBoundary(out, frame, content, error, true);
  }
  out.text += CLOSE;
}

function writePage(out: Output, frame: Frame, routing: Routing): void {
  const describe = (): Head => {
    const { route, url } = routing.match.get();
    if (route?.loader !== undefined) {
      frame.render.settings.onLoader?.(route.loader);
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
  settle(out, frame, isOpen, write, true);
}

export function writeRedirect(out: Output, frame: Frame, [to, status]: RedirectSource): void {
  settle(
    out,
    frame,
    () => addressOf(to),
    (inner, _place, location) => inner.add({ kind: 'head', head: { status, location } }),
  );
}
