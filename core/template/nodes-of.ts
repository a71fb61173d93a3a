import type { ChildPart } from 'lit-html';

/** The nodes of a part that has both of its markers to itself, markers included. */
export function nodesOf({ startNode, endNode }: ChildPart): Node[] {
  const nodes = [];
  for (let node = startNode; node !== null; node = node === endNode ? null : node.nextSibling) {
    nodes.push(node);
  }
  return nodes;
}
