import { reopenLight } from '../component/light-dom.js';
import type { SconceElement } from '../component/sconce-element.js';
import { removeNodes } from '../template/holes/content-hole.js';
import { restoreClaims } from '../template/modifiers/claims.js';
import { callDom, callNative } from '../template/native-calls.js';
import { ROOT } from '../template/root.js';
import { SERVED, WRITTEN_BY_HOST } from './markup.js';
import { takeOverWrites } from './server-writes.js';
import { offerAgain } from './waiting-hosts.js';

// A morph may lay a server's newer HTML over a component that is alive. What the server rendered for
// the component is then out of date, since the component's own state has moved on.

let observer: MutationObserver | undefined;

export function watchForMorph(host: SconceElement): void {
  observer ??= new MutationObserver((records) => {
    const parents = new Set(
      records.flatMap(({ type, target }) => (type === 'childList' ? target : [])),
    );
    records.forEach(({ target }) => dropServedParts(target as SconceElement, parents.has(target)));
  });
  observer.observe(host, {
    attributeFilter: [SERVED],
    childList: host[ROOT].definition.shadow === false,
  });
}

/** `hasNewChildren` is false if the morph was told to skip them. */
function dropServedParts(host: SconceElement, hasNewChildren: boolean): void {
  if (!callDom(host, 'hasAttribute', SERVED)) {
    return;
  }
  callDom(host, 'removeAttribute', SERVED);
  takeOverWrites(host, WRITTEN_BY_HOST)?.();
  restoreClaims(host, true);
  const { container, hole } = host[ROOT];
  if (hasNewChildren && container === host && hole !== undefined) {
    reopenLight(hole);
  } else {
    removeShadowTemplate(host);
  }
  // New children may have taken it for a provider that has yet to hydrate.
  offerAgain();
}

/** A parser other than the page's own leaves a declarative shadow root as a plain template. */
export function removeShadowTemplate(host: Element): void {
  removeNodes([...callNative(host, 'querySelectorAll', ':scope > template[shadowrootmode]')]);
}
