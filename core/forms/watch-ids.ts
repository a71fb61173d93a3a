/** `mayRefer` says whether an id or a label may now stand for another element than before. */
type Watcher = (mayRefer: boolean) => void;

const REFERRING = '[id], label';

/** One observer serves all the watchers of a root, since a page may have thousands. */
const watched = /* @__PURE__ */ new WeakMap<Node, [Set<Watcher>, MutationObserver]>();

function holdsId(node: Node): boolean {
  const { matches, querySelector } = Element.prototype;
  return (
    node.nodeType === Node.ELEMENT_NODE &&
    (matches.call(node, REFERRING) || querySelector.call(node, REFERRING) !== null)
  );
}

/** Calls `watcher` when nodes or ids come and go in a document or a shadow root. Returns the function that stops. */
export function watchIds(root: Node, watcher: Watcher): () => void {
  if (!watched.has(root)) {
    const watchers = new Set<Watcher>();
    const observer = new MutationObserver((records) => {
      const mayRefer = records.some(
        ({ attributeName, addedNodes, removedNodes }) =>
          attributeName || [...addedNodes, ...removedNodes].some(holdsId),
      );
      [...watchers].forEach((each) => each(mayRefer));
    });
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['id', 'for'] });
    watched.set(root, [watchers, observer]);
  }
  const [watchers, observer] = watched.get(root)!;
  watchers.add(watcher);
  return () => {
    if (watchers.delete(watcher) && watchers.size === 0) {
      observer.disconnect();
      watched.delete(root);
    }
  };
}
