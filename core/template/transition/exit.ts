import { PAUSED, PLACED } from '../../reactive/flags.js';
import { Owner, runWithOwner } from '../../reactive/owner.js';
import { elementsIn } from '../elements-in.js';
import { removeNodes } from '../holes/content-hole.js';
import { callDom, callNative } from '../native-calls.js';
import { ROOT } from '../root.js';
import { notePlaces } from './glide.js';
import { animate, mayAnimate, settings } from './settings.js';

const leavingNodes = /* @__PURE__ */ new WeakSet<Node>();
/** By the binding of a list or of a `when`, and then by the row's key or the branch. */
const exits = /* @__PURE__ */ new WeakMap<Owner, Map<unknown, Exit>>();

/** The nodes of a row or a branch that has ended, while they play their exit. It ends early with its owner. */
class Exit extends Owner {
  readonly animations: Animation[] = [];
  #nodes: Node[];
  #forget: () => void;
  #undoInert: () => void;

  constructor(nodes: Node[], forget: () => void) {
    super();
    this.#nodes = nodes;
    this.#forget = forget;
    this.#undoInert = makeInert(nodes);
    this.flags |= PLACED;
  }

  override pause(): void {
    super.pause();
    const nodes = this.#nodes.splice(0);
    if (nodes.length > 0) {
      this.#forget();
      removeNodes(nodes);
      // A row may be a node of the user's own, which is shown again later.
      nodes.forEach((node) => leavingNodes.delete(node));
      this.#undoInert();
      this.animations.forEach((animation) => animation.cancel());
      this.dispose();
    }
  }

  finish(): void {
    notePlaces(this.#nodes[0]?.parentNode);
    this.dispose();
  }

  protected execute(): void {}
}

export function isLeaving(node: Node): boolean {
  return leavingNodes.has(node);
}

export function hasExit(node: Node): boolean {
  return settings.get(node)?.exit !== undefined && node.isConnected && !isLeaving(node);
}

/** Takes `nodes` over if one of them has an exit, and removes them when that ends. False if none has. */
export function leave(
  binding: Owner,
  key: unknown,
  nodes: Node[],
  owner: Owner | undefined,
): boolean {
  const animated = nodes.filter(hasExit) as Element[];
  if (animated.length === 0 || !mayAnimate()) {
    return false;
  }
  const byKey = exits.get(binding) ?? new Map<unknown, Exit>();
  const own = nodes.filter((node) => !isLeaving(node));
  const exit: Exit = new Exit(own, () => byKey.get(key) === exit && byKey.delete(key));
  exits.set(binding, byKey.set(key, exit.attach(owner)));
  own.forEach((node) => leavingNodes.add(node));
  stopComponents(own);
  for (const element of animated) {
    binding.attempt(() =>
      exit.animations.push(animate(element, settings.get(element)!.exit!, { fill: 'forwards' })),
    );
  }
  // One that other code cancels has ended too.
  void Promise.allSettled(exit.animations.map(({ finished }) => finished)).then(() =>
    exit.finish(),
  );
  return true;
}

/** Ends the exit under `key` now, since its item is back. Returns how much of it was left, from 0 to 1. */
export function cutShort(binding: Owner, key: unknown): number {
  const exit = exits.get(binding)?.get(key);
  const played = exit?.animations[0]?.effect!.getComputedTiming().progress ?? 1;
  exit?.dispose();
  return 1 - played;
}

/** What an exit needs of a component's root. */
interface Running extends Owner {
  readonly container?: ParentNode;
  stop(): void;
}

/** Does to components what removal would. Their data may be gone, so their bindings must not run again. */
function stopComponents(nodes: Iterable<Node>): void {
  for (const element of elementsIn(nodes)) {
    const root = (element as { [ROOT]?: Running })[ROOT];
    if (root && !(root.flags & PAUSED)) {
      runWithOwner(undefined, () => root.stop());
      if (root.container !== element && !element.shadowRoot) {
        // A closed shadow root.
        stopComponents(root.container!.children);
      }
    }
  }
}

/** Returns the function that undoes it. */
function makeInert(nodes: Node[]): () => void {
  const tops = nodes.filter(({ nodeType }) => nodeType === 1);
  // An inert control would still be submitted and validated. With `form=""`, it belongs to no form.
  const controls = elementsIn(nodes).filter((element) =>
    callNative(element, 'matches', ':valid:not(form),:invalid:not(form),input,select,textarea'),
  );
  const undos = [
    ...tops.map((top) => blank(top, 'inert')),
    ...controls.map((each) => blank(each, 'form')),
  ];
  return () => undos.forEach((undo) => undo());
}

/** Sets an empty attribute, and returns the function that puts back what was there. */
function blank(element: Node, name: string): () => void {
  const before = callDom(element, 'getAttribute', name);
  callDom(element, 'setAttribute', name, '');
  return () =>
    before === null
      ? callDom(element, 'removeAttribute', name)
      : callDom(element, 'setAttribute', name, before);
}
