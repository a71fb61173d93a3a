import type { RenderOptions, TemplateResult } from 'lit-html';
import { named } from '../reactive/naming.js';
import { checkWalk } from './check-template.js';
import { ContentHole, type Holes, marker } from './holes/content-hole.js';
import type { Hole, Holder } from './holes/hole.js';
import { JoinedHole } from './holes/joined-hole.js';
import { TagHole, type TagHoleKind } from './holes/tag-hole.js';
import { importNode } from './import-node.js';
import { parse, type ParsedTemplate } from './lit/lit-internals.js';
import { CHILD, COMMENT } from './lit/part-types.js';
import { Walk } from './walk.js';

/** What does something merely by belonging to a live document: loads or plays. */
const ACTIVE = '[src],[srcset],[href]:not(a),[poster],[data],[background]';
/** What upgrades. Not `:defined`, which happy-dom never matches, and on which jsdom throws inside a template. */
const CUSTOM_TAG = /<\w[^\s>]*-|\sis\s*=/i;

/** One hole of a template. */
export interface PlannedHole {
  /** In the plan's `content`: its element, its first marker, or its text if it has no markers. */
  readonly node: Node;
  /** That node's position in the walk. */
  readonly position: number;
  /** The position of its second marker, or of the element around its text. */
  readonly other: number;
  /** Whether it is text with no markers. */
  readonly isAlone: boolean;
  /** Undefined between tags. */
  readonly kind: TagHoleKind | undefined;
}

const plans = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Plan>();

export function planOf(result: TemplateResult): Plan {
  let plan = plans.get(result.strings);
  if (!plan) {
    plans.set(result.strings, (plan = new Plan(result)));
  }
  return plan;
}

/** How to build a template: the nodes to clone, and the walk to each hole among them. */
export class Plan {
  readonly content: DocumentFragment;
  /** The template's one element, if there is only white space beside it. */
  readonly element: Element | undefined;
  readonly holes: (PlannedHole | undefined)[];
  /** Whether a row leaves out the white space around `element`. The first row works it out. */
  isBare: boolean | undefined;
  #walk: Walk;
  #isActive: boolean;

  constructor(result: TemplateResult) {
    const { el, parts } = __DEV__ ? parseNamed(result) : parse(result);
    this.#isActive = CUSTOM_TAG.test(result.strings.join()) || !!el.content.querySelector(ACTIVE);
    // Cloning within the document is quicker than importing into it.
    const home = this.#isActive ? el.content.ownerDocument : document;
    const content = (this.content = home.importNode(el.content, true));
    // lit-html counts elements and comments.
    const walker = document.createTreeWalker(content, 129);
    const counted: ChildNode[] = [];
    while (walker.nextNode()) {
      counted.push(walker.currentNode as ChildNode);
    }
    // It also ends a template whose last string is empty with a comment of its own.
    if (!result.strings.at(-1) && content.lastChild?.nodeValue === '?') {
      content.lastChild.remove();
    }
    const nodes = parts.map(({ type, index }) =>
      type === CHILD ? makeRoom(counted[index]) : counted[index],
    );
    const solid = [...content.childNodes].filter(
      (node) => node.nodeType !== 3 || /[^ \t\n\r]/.test(node.nodeValue!),
    );
    this.element =
      solid.length === 1 && solid[0].nodeType === 1 ? (solid[0] as Element) : undefined;

    const walk = (this.#walk = new Walk(this.element ?? content));
    this.holes = parts.map(({ type, name, strings, ctor }, index) => {
      const node = nodes[index];
      const isAlone = node.nodeType === 3;
      // Only lit-html's own part knows which sort of attribute it is.
      const part = ctor && new ctor(node as Element, name!, strings!);
      const kind = { type: part?.type ?? type, name, strings: part?.strings, ctor } as TagHoleKind;
      return type === COMMENT
        ? undefined
        : {
            node,
            position: walk.reach(node),
            other: walk.reach(
              type !== CHILD ? node : isAlone ? node.parentNode! : node.nextSibling!,
            ),
            isAlone,
            kind: type === CHILD ? undefined : kind,
          };
    });
  }

  /** A copy of the template's nodes. `isBare` leaves out the white space around its one element. */
  clone(options: RenderOptions | undefined, isBare?: boolean): Node {
    const { content, element } = this;
    const original = element && (isBare || !content.firstChild!.nextSibling) ? element : content;
    return this.#isActive ? importNode(original, options) : original.cloneNode(true);
  }

  holesIn(copy: Node, holder: Holder): Holes {
    const isInside = this.element && copy.nodeType === 11;
    const nodes = this.#walk.take(isInside ? (copy as DocumentFragment).firstElementChild! : copy);
    if (__DEV__ && this.#isActive) {
      checkWalk(this, nodes);
    }
    const holes = this.holes.slice() as Holes;
    for (let index = 0; index < holes.length; index++) {
      const hole = this.holes[index];
      holes[index] = hole && createHole(hole, holder, nodes[hole.position], nodes[hole.other]);
    }
    return holes;
  }
}

export function createHole(
  { kind, isAlone }: PlannedHole,
  holder: Holder,
  node: Node,
  other: Node,
): Hole {
  return kind
    ? new (kind.strings ? JoinedHole : TagHole)(holder, node as Element, kind)
    : isAlone
      ? new ContentHole(holder, node as Text, undefined, other as Element)
      : new ContentHole(holder, node as Comment, other as Comment);
}

/** lit-html's errors in a template do not say whose template it is. */
function parseNamed(result: TemplateResult): ParsedTemplate {
  try {
    return parse(result);
  } catch (error) {
    (error as Error).message = named((error as Error).message);
    throw error;
  }
}

/** Turns lit-html's marker into a pair of markers, or into text if it is all of an element. */
function makeRoom(comment: ChildNode): ChildNode {
  const parent = comment.parentNode as Element;
  // A custom element may add children of its own, and even an empty text would fill its slot.
  const isAlone =
    parent.nodeType === 1 && parent.childNodes.length === 1 && !CUSTOM_TAG.test(parent.outerHTML);
  const start = isAlone ? document.createTextNode('') : marker();
  comment.replaceWith(start, ...(isAlone ? [] : [marker()]));
  return start;
}
