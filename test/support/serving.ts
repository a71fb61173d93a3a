// Rendering as a server and hydrating in one page. The renderer never touches this page's DOM.
import { hydrate } from 'sconce/hydrate';
import { afterTest, container } from './dom.js';

const build = __DEV__ ? 'development' : 'production';
export const { renderToStream, renderToString } = await import(`../../dist/${build}/render.js`);

/** A container in the page that holds `text`, parsed with its declarative shadow roots. */
export function parsed(text) {
  const root = container();
  const parent = root.parentNode;
  // Elements upgrade when it goes back, as they do when their code comes after the page.
  root.remove();
  root.setHTMLUnsafe(text);
  return { root, nodes: nodesIn(root), connect: () => parent.append(root) };
}

/** Renders `view` as a server, lets `tamper` at the result, and hydrates it with `clientView`. */
export async function served(view, { tamper, clientView = view, ...options } = {}) {
  const { root, nodes, connect } = parsed(await renderToString(view, options));
  connect();
  tamper?.(root);
  afterTest(hydrate(clientView, root));
  return { root, lost: () => nodes.filter((node) => !node.isConnected) };
}

/** The elements and texts that a user sees in `node`, through open shadow roots. */
export function nodesIn(node) {
  return [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes]
    .filter(
      (child) => child.nodeType !== Node.COMMENT_NODE && !/^(style|script)$/.test(child.localName),
    )
    .flatMap((child) => [child, ...(child.localName === 'textarea' ? [] : nodesIn(child))]);
}

/**
 * Watches `root` and its open shadow roots. The result lists what has changed since, apart from what
 * is only there for hydration: its comments and attributes, and the white space around a row.
 */
export function recordChanges(root) {
  const records = [];
  const observer = new MutationObserver((found) => records.push(...found));
  const options = { subtree: true, childList: true, attributes: true, characterData: true };
  for (const tree of [root, ...nodesIn(root).flatMap((node) => node.shadowRoot ?? [])]) {
    observer.observe(tree, options);
  }
  afterTest(() => observer.disconnect());
  const counts = (node) => node.nodeType === 1 || (node.nodeType === 3 && node.data.trim() !== '');
  return () =>
    [...records, ...observer.takeRecords()].flatMap(
      ({ type, target, attributeName, addedNodes, removedNodes }) =>
        (
          type === 'childList'
            ? [...addedNodes, ...removedNodes].some(counts)
            : !attributeName?.startsWith('sconce-')
        )
          ? `${target.nodeName} ${attributeName ?? type}`
          : [],
    );
}
