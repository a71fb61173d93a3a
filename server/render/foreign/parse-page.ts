import { type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter } from 'parse5';
import { CurrentParser } from '../write/parse5-internals.js';

/** A parser looks through all open elements at most tags, so depth multiplies its time. */
const MAX_DEPTH = 5000;

/**
 * The tree that a browser would build, with each node's place in `markup`. A fragment is read as a
 * document too: parse5's `parseFragment` takes quadratic time over many top-level nodes.
 */
export function parsePage(markup: string): Tree.Document {
  let depth = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush({ tagName, sourceCodeLocation }) {
      if (++depth > MAX_DEPTH) {
        throw new RangeError(
          `renderElements(): the <${tagName}> on line ${sourceCodeLocation?.startLine} is nested ` +
            `over ${MAX_DEPTH} deep. Is an end tag missing?`,
        );
      }
    },
    onItemPop: () => void depth--,
    // What stands in a table by mistake goes before the table, which is at the end of its parent.
    insertBefore(parent, node, table) {
      parent.childNodes.splice(parent.childNodes.lastIndexOf(table), 0, node);
      node.parentNode = parent;
    },
    insertTextBefore(parent, text, table) {
      treeAdapter.insertBefore(parent, treeAdapter.createTextNode(text), table);
    },
  };
  return CurrentParser.parse(markup, { sourceCodeLocationInfo: true, treeAdapter });
}

export function attributeOf({ attrs }: Tree.Element, name: string): string | undefined {
  return attrs.find((each) => each.name === name)?.value;
}

export function isHtmlElement(node: Tree.Node | undefined, name?: string): node is Tree.Element {
  return (
    node !== undefined &&
    'tagName' in node &&
    node.namespaceURI === 'http://www.w3.org/1999/xhtml' &&
    (name === undefined || node.tagName === name)
  );
}

/** parse5 leaves a declarative shadow root as a template. */
export function isShadowTemplate(node: Tree.Node): node is Tree.Template {
  return (
    isHtmlElement(node, 'template') &&
    /^(open|closed)$/i.test(attributeOf(node, 'shadowrootmode') ?? '')
  );
}

/** Calls `visit` for each element in document order. It returns the nodes to go on with, and their state. */
export function walkElements<State>(
  nodes: Tree.ChildNode[],
  state: State,
  visit: (element: Tree.Element, state: State) => [Tree.ChildNode[], State] | undefined,
): void {
  const stack: [Iterator<Tree.ChildNode>, State][] = [[nodes.values(), state]];
  while (stack.length > 0) {
    const [rest, current] = stack.at(-1)!;
    const { value: node, done } = rest.next();
    if (done) {
      stack.pop();
    } else if ('tagName' in node) {
      const next = visit(node, current);
      if (next !== undefined) {
        stack.push([next[0].values(), next[1]]);
      }
    }
  }
}
