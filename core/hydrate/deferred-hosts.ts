import { hooks } from '../reactive/hooks.js';
import { callDom } from '../template/native-calls.js';
import { DEFER } from './markup.js';

/** The elements that have been seen with `defer-hydration`. */
const deferred = /* @__PURE__ */ new WeakSet<Node>();
let observer: MutationObserver | undefined;

/** Whether the element has `defer-hydration`. If so, it is offered again when the attribute goes. */
export function defers(host: Element): boolean {
  const isDeferred = callDom(host, 'hasAttribute', DEFER);
  if (isDeferred) {
    deferred.add(host);
    // The element hears of it at once, unless its class has a list of observed attributes of its own.
    observer ??= new MutationObserver((records) =>
      records.forEach(({ target }) => hooks.hydration!.offer(target)),
    );
    observer.observe(host, { attributeFilter: [DEFER] });
  }
  return isDeferred;
}

/** Whoever removes `defer-hydration` has the whole element, even while the page is still streaming. */
export function wasReleased(host: Element | undefined): boolean {
  return (
    host !== undefined &&
    (deferred.has(host) || wasReleased((callDom(host, 'getRootNode') as ShadowRoot).host))
  );
}
