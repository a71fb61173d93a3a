import { hasOffered } from '../component/served.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { currentOwner, runWithOwner } from '../reactive/owner.js';
import { elementsIn } from '../template/elements-in.js';
import { addHole } from '../template/holes/add-hole.js';
import type { ContentHole } from '../template/holes/content-hole.js';
import { Mount } from '../template/mount.js';
import type { Root } from '../template/root.js';
import { offer } from './adopt-host.js';
import { hasViewArrived, isLoading } from './arrival.js';
import { viewContainers } from './awaited-props.js';
import { hasHeard, loadClicked, recordClicks } from './early-clicks.js';
import { followStream, whenArrived } from './follow-stream.js';
import { holds, isFresh } from './held-bindings.js';
import { awaitsSection, watchKey } from './late-sections.js';
import { findMarkers } from './markup.js';
import { take } from './sent-values.js';
import { handOver, nextHole, servedHole } from './served-holes.js';

function offerAll(): void {
  if (hasOffered) {
    elementsIn(document.childNodes).forEach(offer);
  }
}

/** Makes server-rendered components adopt their DOM: those defined so far, and all later ones. */
export function startHydrating(): void {
  if (globalThis.document !== undefined) {
    hooks.hydration = {
      offer,
      holds,
      isFresh,
      nextHole,
      handOver,
      take,
      awaitsSection,
      watchKey,
      hasHeard,
    };
    recordClicks();
    // When the script that imports this has defined its elements.
    queueMicrotask(loadClicked);
    if (isLoading()) {
      followStream();
      // So that it is known which of them are deferred.
      offerAll();
    }
    whenArrived(
      () => false,
      () => {
        offerAll();
        // No observer sees what the parser adds to a shadow root.
        hooks.inspectNodes?.(document.childNodes);
      },
    );
  }
}

/**
 * Makes a server-rendered view interactive, and keeps the DOM nodes that the server sent.
 *
 * Call it if the page has bindings, properties or routes outside any element. Elements need only the
 * import of `sconce/hydrate`. Hydration starts when the view's markup has arrived, which in a streamed
 * page may be after this call. If `container` has no markup from a server, the view is rendered from
 * scratch, as `mount` does.
 *
 * @param view - The view that the server rendered.
 * @param container - The element or shadow root that contains the server's markup.
 * @returns A function that removes the view and disposes of its bindings.
 * @throws A `TypeError` if `container` is not a DOM node.
 * @see docs/hydration.md#hydrating-a-page
 *
 * @example
 * hydrate(App, document.body);
 */
export function hydrate(view: unknown, container: Element | DocumentFragment): () => void {
  if (!container?.nodeType) {
    throw new TypeError(
      named(`hydrate() needs the element that holds the markup, but got ${String(container)}.`),
    );
  }
  viewContainers.add(container);
  const owner = currentOwner();
  const controller = new AbortController();
  const isWhole = (): boolean => {
    const markers = findMarkers(container, '[');
    return markers !== undefined && hasViewArrived(markers[1]);
  };
  whenArrived(isWhole, () => {
    if (!controller.signal.aborted) {
      const root = new Mount();
      root.hole = holeIn(container, root);
      controller.signal.onabort = root.stop;
      runWithOwner(owner, () => root.show(view, container));
    }
  });
  // Not a closure, which would keep the view alive for as long as the caller keeps this.
  return controller.abort.bind(controller);
}

function holeIn(container: Element | DocumentFragment, root: Root): ContentHole {
  const markers = findMarkers(container, '[');
  if (markers !== undefined) {
    return servedHole(root, markers);
  }
  // A page that no server has filled still says where the app goes.
  const place = [...container.childNodes].find(
    (node) => node.nodeType === 8 && node.textContent === 'app',
  );
  const hole = addHole(root, container, place ?? null);
  place?.remove();
  return hole;
}
