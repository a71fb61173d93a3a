type Getter = (this: Node) => Node;

/** From a node that an earlier move has reached, to its first child or its next sibling. */
type Move = [from: number, getter: Getter];

/** The moves that lead from the root of a template to the nodes that its holes need. */
export class Walk {
  #moves: Move[] = [];
  #positions: Map<Node, number>;

  constructor(root: Node) {
    this.#positions = new Map([[root, 0]]);
  }

  /** Extends the walk to `target`, and returns that node's position in what `take` returns. */
  reach(target: Node): number {
    const positions = this.#positions;
    const way: [node: Node, from: Node, name: string][] = [];
    for (let node = target; !positions.has(node); node = way.at(-1)![1]) {
      // Each node that a move passes costs an object, so the way to an element skips text.
      const sort = node.nodeType === 1 ? 'Element' : '';
      const previous = (node as Element)[`previous${sort}Sibling`];
      way.push([
        node,
        previous ?? node.parentNode!,
        previous ? `next${sort}Sibling` : `first${sort}Child`,
      ]);
    }
    for (const [node, from, name] of way.reverse()) {
      positions.set(node, this.#moves.push([positions.get(from)!, getterOf(from, name)]));
    }
    return positions.get(target)!;
  }

  /** The nodes that it reaches in a copy of the template. */
  take(root: Node): Node[] {
    const moves = this.#moves;
    const nodes = new Array<Node>(moves.length + 1);
    nodes[0] = root;
    for (let index = 0; index < moves.length; index++) {
      nodes[index + 1] = moves[index][1].call(nodes[moves[index][0]]);
    }
    return nodes;
  }
}

/** The DOM's own getter. A form's fields and a custom element's members can hide it. */
function getterOf(node: Node, name: string): Getter {
  const { prototype } = node.nodeType === 11 ? DocumentFragment : Element;
  return (prototype as unknown as { __lookupGetter__(name: string): Getter }).__lookupGetter__(
    name,
  );
}
