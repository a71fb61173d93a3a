// A native control has its new state before any listener hears of it. A listener on the host would come
// too late for that, after those that capture above it.
import { rootOf } from './shown-tree.js';

type Listener = (event: Event) => void;

const listeners = /* @__PURE__ */ new WeakMap<EventTarget, Record<string, Listener>>();
/** For each event, the place from which each host was told of it. It may pass several that listen. */
const told = /* @__PURE__ */ new WeakMap<Event, Map<EventTarget, unknown>>();

function tell(event: Event): void {
  for (const node of event.composedPath()) {
    const listener = listeners.get(node)?.[event.type];
    if (listener) {
      const places = told.get(event) ?? new Map<EventTarget, unknown>();
      // At the same place once more, it has been dispatched again.
      if ((places.get(node) ?? event.currentTarget) === event.currentTarget) {
        told.set(event, places.set(node, event.currentTarget));
        listener(event);
      }
    }
  }
}

/** Listens at `place`. Call it for the window as the module loads, to be ahead of the page's listeners there. */
export function listenAt(place: EventTarget | null | undefined, type: string): void {
  // The same listener is added only once, and holds no element.
  place?.addEventListener?.(type, tell, true);
}

/** Calls `listener` before the page hears an event that passes `host`. Call it each time that `host` is connected. */
export function hearFirst(host: HTMLElement, type: string, listener: Listener): void {
  listeners.set(host, { ...listeners.get(host), [type]: listener });
  listenAt(host.ownerDocument.defaultView, type);
  // The window cannot see into a closed shadow root, nor into a tree that is not in the page.
  EventTarget.prototype.addEventListener.call(rootOf(host), type, tell, true);
}
