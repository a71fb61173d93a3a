// A browser passes over an `autofocus` element that cannot take the focus, as one whose code has yet to come.

const NATIVE = ':is(input, textarea, select, button)[autofocus]:enabled';

/** The controls that wait for the next frame, by page. */
const candidates = /* @__PURE__ */ new WeakMap<Document, HTMLElement[]>();
/** The pages whose one turn is over. */
const finished = /* @__PURE__ */ new WeakSet<Document>();

/** Gives a control that is being connected the turn that a native one with `autofocus` would have had. */
export function offerAutofocus(host: HTMLElement): void {
  const page = host.ownerDocument;
  const has = (name: string): boolean => Element.prototype.hasAttribute.call(host, name);
  // jsdom and happy-dom, which have no form-associated elements, give no native control a turn either.
  const isBrowser = 'setFormValue' in (globalThis.ElementInternals?.prototype ?? {});
  // One that came from a server with its shadow root could take the focus, so it has had its turn.
  if (isBrowser && has('autofocus') && !finished.has(page) && !has('sconce-ssr')) {
    if (!candidates.has(page)) {
      candidates.set(page, []);
      page.defaultView?.requestAnimationFrame(() => focusFirst(page));
    }
    candidates.get(page)!.push(host);
  }
}

function focusFirst(page: Document): void {
  const isTaken = (each: Document): boolean =>
    each.activeElement !== each.body || each.querySelector(':target') !== null;
  const hosts = candidates.get(page)!;
  candidates.delete(page);
  // Null in a frame from another origin, which may not take the focus.
  const view = page.defaultView!;
  const top = view === view.top ? page : view.frameElement?.ownerDocument;
  if (
    !top ||
    isTaken(top) ||
    isTaken(page) ||
    // It has had the turn, though the user may have left it since.
    [...page.querySelectorAll(NATIVE)].some((control) => control.getClientRects().length > 0)
  ) {
    finished.add(page);
    return;
  }
  // Tags may be defined in any order.
  hosts.sort((one, other) => (Node.prototype.compareDocumentPosition.call(one, other) & 2) - 1);
  for (const host of hosts) {
    // A user who has scrolled while the script was on its way keeps their place.
    host.focus({ preventScroll: view.scrollY > 0 });
    if (page.activeElement !== page.body) {
      finished.add(page);
      return;
    }
  }
}
