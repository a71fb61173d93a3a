/** The source of a module for the browser. Its `withContainer` finds the node that holds the app. */
export const APP_CONTAINER_SCRIPT = String.raw`
const isComment = (node, pattern) => node.nodeType === 8 && pattern.test(node.data);

/** Where a server's markup begins, or else the app's comment. */
function findStart(parent) {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    const found = isComment(node, /^(\[|app)$/)
      ? node
      : (node.shadowRoot && findStart(node.shadowRoot)) || findStart(node);
    if (found) return found;
  }
}

const step = (node) => isComment(node, /^\[[!?]?\d*$/) - isComment(node, /^]$/);
const balance = (node) => [...node.childNodes].reduce((sum, child) => sum + balance(child), step(node));
const holdsEnd = (node) => node.nodeType === 1 && balance(node) < 0;

/** The siblings from there on, if the markup does not end among them. */
function strayNodes(start) {
  const nodes = [];
  let depth = 0;
  for (let node = start; node; node = node.nextSibling) {
    depth += step(node);
    if (depth === 0) return;
    nodes.push(node);
  }
  return nodes;
}

/** These have optional tags, so the app's markup may end them, or begin a part of a table. */
const isUnsure = (parent) =>
  parent.closest?.('p') ||
  /^(li|dt|dd|rt|rp|option|optgroup|table|caption|colgroup|thead|tbody|tfoot|tr|td|th)$/.test(parent.localName);

/** Moves the start of the markup to where the parser has put the rest. */
function reunite(start) {
  const tried = new Set();
  let nodes;
  while (isUnsure(start.parentNode) && !tried.has(start.parentNode) && (nodes = strayNodes(start))) {
    tried.add(start.parentNode);
    const implied = nodes.findIndex(holdsEnd);
    if (implied < 0) {
      start.parentNode.after(...nodes);
    } else {
      nodes[implied].prepend(...nodes.slice(0, implied));
    }
  }
}

export function withContainer(use) {
  const attempt = () => {
    const start = findStart(document);
    const isParsed = document.readyState !== 'loading';
    if (!isParsed && (!start || isUnsure(start.parentNode))) return;
    observer.disconnect();
    document.removeEventListener('readystatechange', attempt);
    if (!start) {
      throw new Error('The page has no <!--app--> comment. A script has removed it, or it is in a closed shadow root.');
    }
    reunite(start);
    use(start.parentNode);
  };
  const observer = new MutationObserver(attempt);
  observer.observe(document, { childList: true, subtree: true });
  document.addEventListener('readystatechange', attempt);
  attempt();
}`;
