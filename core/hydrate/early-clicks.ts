// A click is never held back, since the code that it waits for may not come. It is noted, and goes
// again to each part of its path that hydrates later.
import { lazyTags } from '../component/lazy-define.js';
import { report, warn } from '../reactive/report.js';
import { flush, settled } from '../reactive/scheduler.js';
import { callDom, callNative } from '../template/native-calls.js';
import { isLoading } from './arrival.js';
import { type Markers, nodesUpTo } from './markup.js';
import { readingOf } from './reading.js';
import { CLICKS, type RecordedClick } from './stream-markup.js';

interface Click {
  readonly event: MouseEvent;
  /** From the target outward. */
  readonly path: Node[];
  readonly box: DOMRect | undefined;
  /** The nodes of the path that have hydrated since it was last dispatched. */
  readonly woken: Set<Node>;
  /** The listeners of templates and of `on` that it has reached. */
  readonly heardBy: Set<object>;
  /** The nodes of each row of a list that it was made in, as far as those have hydrated. */
  readonly rows: (() => Node[])[];
  /** What its button and its rows said before the hydration that is under way. */
  readonly readings: Map<() => Node[], string>;
}

/** Clicks on a page that has hydrated cannot be told from early ones, so old ones have to go. */
const MAX_CLICKS = 100;

const CONTROL = 'button,input,select,textarea,label,summary,audio[controls],video[controls]';
/** An earlier click may have disabled the button, as to keep an order from being sent twice. */
const DISABLED = ':disabled:not(fieldset)';

/** Oldest first. */
const clicks = /* @__PURE__ */ new Map<Event, Click>();
let replaying: [Event, Click] | undefined;
let isQueued = false;

/** Takes over from the stream's own script, if the page has that. */
export function recordClicks(): void {
  const early = ((globalThis as { [CLICKS]?: RecordedClick[] })[CLICKS] ??= []);
  early.forEach(record);
  // What is in the list stays, for another bundle's copy of Sconce.
  early.push = () => 0;
  globalThis.addEventListener?.(
    'click',
    (event) => {
      // Once the page has loaded, a script that clicks can see for itself what has hydrated.
      if (!event.isTrusted && !isLoading()) {
        return;
      }
      const path = event.composedPath() as Node[];
      // Only a custom element has a closed shadow root to hydrate, and measuring costs a layout.
      const isHost = (path[0] as Element).localName?.includes('-');
      record([event, path, isHost ? callNative(path[0], 'getBoundingClientRect') : undefined]);
    },
    true,
  );
}

function record([event, path, box]: RecordedClick): void {
  if (event === replaying?.[0] || browserActsOn(path)) {
    return;
  }
  for (const [old, click] of clicks) {
    if (clicks.size >= MAX_CLICKS || !click.path[0].isConnected) {
      clicks.delete(old);
    }
  }
  clicks.set(event, {
    event,
    path,
    box,
    woken: new Set(),
    heardBy: new Set(),
    rows: [],
    readings: new Map(),
  });
}

/** Whether a click there does something without any script. A second one would do it again. */
function browserActsOn(path: Node[]): boolean {
  const control = closest(path, CONTROL) as (HTMLInputElement & HTMLLabelElement) | undefined;
  if (closest(path, 'a[*|href],area[href]')) {
    return true;
  }
  switch (control?.localName) {
    case undefined:
    case 'textarea':
      return false;
    case 'label':
      // Its control gets a click of its own.
      return control.control !== null;
    case 'button':
    case 'input':
      return (
        control.matches('[popovertarget],[commandfor]') ||
        (/^(submit|reset|image)$/.test(control.type)
          ? control.form !== null
          : /^(checkbox|radio|file|color|range)$/.test(control.type))
      );
    default:
      return true;
  }
}

/** Call with the nodes that are getting their listeners. */
export function noteHydrated(nodes: readonly (Node | undefined)[]): void {
  for (const click of clicks.values()) {
    // One that is still on its way reaches the new listeners by itself.
    if (click.event.eventPhase === 0) {
      for (const node of nodes) {
        if (node && click.path.includes(node)) {
          click.woken.add(node);
          noteReadings(click);
        }
      }
    }
  }
}

/** Call before a list adopts `rows`. It takes them in order, so each may come to show another item. */
export function noteClickedRows(rows: Markers[]): void {
  for (const click of clicks.values()) {
    const child = click.path.find(({ parentNode }) => parentNode === rows[0][0].parentNode);
    for (const [start, end] of child ? rows : []) {
      const nodes: Node[] = nodesUpTo(start.nextSibling, end);
      if (nodes.includes(child!)) {
        // A row that is one element loses its markers.
        click.rows.push(() => (end.isConnected ? nodesUpTo(start.nextSibling, end) : nodes));
        noteReadings(click);
      }
    }
  }
}

function noteReadings({ path, rows, readings }: Click): void {
  const button = readings.size === 0 && closest(path, 'button,[role=button]');
  for (const nodes of [() => (button ? [button] : []), ...rows]) {
    if (!readings.has(nodes)) {
      readings.set(nodes, readingOf(nodes()));
    }
  }
  replaySoon();
}

/** A click on "Delete" beside one item must not delete another. */
function dropIfChanged({ event, path, readings }: Click): void {
  if (
    [...readings].some(([nodes, before]) => readingOf(nodes()) !== before) ||
    (readings.size > 0 && !path[0].isConnected)
  ) {
    clicks.delete(event);
    if (__DEV__) {
      warn(
        'dropped-click',
        `A click on <${(path[0] as Element).localName}> came before hydration, and is not repeated, ` +
          'because hydration changed what was clicked. Give the resource that it shows a key, so that the browser starts from the same data.',
      );
    }
  }
  readings.clear();
}

function closest(path: Node[], selector: string): Node | undefined {
  return path.find((node) => node.nodeType === 1 && callNative(node, 'matches', selector));
}

/** Call as a component adopts the shadow root `root`. */
export function noteHydratedRoot(root: ShadowRoot): void {
  if (root.mode === 'closed') {
    clicks.forEach((click) => click.path[0] === root.host && extendPath(click, root));
  }
  noteHydrated([root]);
}

/** A closed shadow root hides the target from all listeners outside it, so it is found by its place. */
function extendPath({ event, path, box }: Click, root: ShadowRoot): void {
  const now = callNative(root.host, 'getBoundingClientRect');
  const target =
    event.detail === 0
      ? root.activeElement
      : box && root.elementFromPoint(event.clientX - box.x + now.x, event.clientY - box.y + now.y);
  const inner: Node[] = [];
  for (let node: Node | null | undefined = target; node; node = node.parentNode) {
    inner.push(node);
  }
  if (inner.at(-1) === root && !browserActsOn(inner)) {
    path.unshift(...inner);
  } else {
    clicks.delete(event);
  }
}

/** Whether `listener` has had the click that `event` repeats. */
export function hasHeard(listener: object, event: Event): boolean {
  const heardBy = (event === replaying?.[0] ? replaying[1] : clicks.get(event))?.heardBy;
  return heardBy !== undefined && heardBy.size === heardBy.add(listener).size;
}

/** Loads the lazy elements that were clicked before anything listened for that. */
export function loadClicked(): void {
  for (const { path } of lazyTags.size > 0 ? clicks.values() : []) {
    for (const node of path) {
      const lazy = lazyTags.get((node as Element).localName);
      if (lazy !== undefined) {
        lazy.loading ??= lazy.load().catch((error: unknown) => {
          lazy.loading = undefined;
          report(error);
        });
      }
    }
  }
}

function replaySoon(): void {
  if (!isQueued) {
    isQueued = true;
    // Twice, to come after the edits that the visitor made before the click.
    void settled()
      .then(() => {
        isQueued = false;
        clicks.forEach(dropIfChanged);
        return settled();
      })
      .then(() => {
        // One that has been woken again since has a turn to come.
        [...clicks.values()].forEach((click) => click.readings.size === 0 && replay(click));
      });
  }
}

function replay(click: Click): void {
  const { event, path, woken } = click;
  const first = path.findIndex((node) => woken.has(node));
  const last = path.findLast((node) => woken.has(node));
  woken.clear();
  if (last === undefined) {
    return;
  }
  flush();
  // What is in a shadow root further in has had the click, or is not ready for it.
  const target = path
    .slice(0, first)
    .reduce(
      (inner, node) =>
        (callDom(inner, 'getRootNode') === node && (node as ShadowRoot).host) || inner,
      path[0],
    );
  let goesOn = false;
  // A lazy element cancels a click that it will repeat by itself.
  if (!event.defaultPrevented && target.isConnected && !closest(path, DISABLED)) {
    const copy = new (event.constructor as typeof Event)('click', event);
    // The page further out has had it.
    const stop = (): void => {
      goesOn = !copy.cancelBubble;
      copy.stopPropagation();
    };
    callDom(last, 'addEventListener', 'click', stop);
    replaying = [copy, click];
    callDom(target, 'dispatchEvent', copy);
    replaying = undefined;
    callDom(last, 'removeEventListener', 'click', stop);
  }
  if (!goesOn) {
    clicks.delete(event);
  }
}
