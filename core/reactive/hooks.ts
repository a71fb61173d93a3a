import type { Owner } from './owner.js';
import type { MaybeLive, ReadonlySignal } from './readonly-signal.js';

/** What `sconce/server` changes. Outside a render, each does nothing and returns `undefined`. */
export interface ServerHooks {
  /** The address of the render that the running code belongs to. */
  url(): URL | undefined;
  /** Who that render is for, if an app with a backend began it. */
  visit(): object | undefined;
  /** Makes shared computeds forget what they worked out for another render. */
  catchUp(): void;
  /** This render's own load of a resource. */
  load(resource: object): object | undefined;
  /** The page will need the code of this lazy route at once. */
  needsCode(loader: object): void;
  inject(context: unknown, fallback: unknown, host?: object): ReadonlySignal<unknown> | undefined;
  slotOf(host: object, name: string): ReadonlySignal<boolean> | undefined;
  /** Development only: to warn of a write to a signal that renders share. */
  signalMade(signal: object): void;
  signalWritten(signal: object): void;
  /** Development only: the tag of the component that is being rendered. */
  tag(): string | undefined;
}

/** What `sconce/hydrate` changes. */
export interface HydrationHooks {
  /** A server-rendered element has been connected. */
  offer(host: object): void;
  /** Whether a binding must leave the server's DOM alone, since what it read is still loading. */
  holds(binding: Owner): boolean;
  /** Whether an owner's DOM is still as the server sent it. */
  isFresh(owner: Owner): boolean;
  /** A hole of `type` over the next row, item or region that the server rendered in `list`. */
  nextHole(list: object, holder: object, type: object): object | undefined;
  /** Lets `hole` take over the server's nodes in one of lit-html's parts. False if it has none. */
  handOver(part: object, hole: object): boolean;
  /** The value that came with the page under `key`, or a promise while the stream is about to bring it. */
  take(key: string): { value: unknown } | undefined;
  /** A resource has been made with `key`. */
  watchKey(key: MaybeLive<string> | undefined): void;
  /** Whether the content of a `suspense` is still to come from the stream. */
  awaitsSection(binding: Owner): boolean;
  /** Whether `event` repeats an early click that `listener` has had already. */
  hasHeard(listener: object, event: Event): boolean;
}

/** What `sconce/hydrate` changes in `attributes`, `classes`, `properties` and `styles`. */
export interface ModifierHooks {
  /** Whether a modifier must leave a server's element alone, since what it read is still loading. */
  holds(modifier: Owner, element: Element): boolean;
  /** Whether a server has written this already, through the modifier called `kind`. */
  has(element: Element, kind: string, name: string, value: unknown): boolean;
}

/** What `transition` changes in `each` and `when`. */
export interface TransitionHooks {
  /** The children of `parent` are about to change. */
  notePlaces(parent: Node | null): void;
  hasExit(node: Node): boolean;
  /** Whether a node is playing its exit, and so is no longer its list's to move or remove. */
  isLeaving(node: Node): boolean;
  /** Takes the nodes of a row that is being removed. False if they have no exit. */
  leaveList(list: Owner, key: unknown, nodes: Node[]): boolean;
  /** Takes the nodes out of the hole of a `when` that is about to flip, if they have an exit. */
  leaveBranch(binding: Owner, branch: unknown): void;
  /** `content` is about to show the row or the branch `key` of `binding`. */
  enter(binding: Owner, key: unknown, content: Owner): void;
}

/** Where later layers reach into the core. Each is set on first use, so that a bundle can omit it. */
export const hooks: {
  /** The owner that stands around `root` in the page, though it does not own it. */
  enclosing?(root: Owner): Owner | undefined;
  /** Called before the queue is emptied. */
  beforeUpdate?(): void;
  /** Called when an owner that stands for DOM has run. */
  afterRun?(owner: Owner): void;
  /** Makes the modifiers on the element of `hole` match `value`. `owner` is its binding. */
  applyModifiers?(owner: Owner, hole: object, value: unknown): void;
  /** Is shown new nodes that may hold a custom element whose code has not been loaded. */
  inspectNodes?(nodes: Iterable<Node>): void;
  /**
   * Is shown what a binding is about to show: a node, or a template whose holes are still empty.
   * Without `nodes`, one of lit-html's directives has just written to the hole of `binding`.
   */
  noteNodes?(binding: Owner, nodes?: Node | (() => ChildNode[])): void;
  /** Hydration replaces what a server sent at `node`. `subject` says what that is, in words. */
  noteMismatch?(node: Node, subject: string): void;
  /** Wraps the loader of a lazy route or element, so that an app learns what it imports. */
  traceLoader?<Loaded>(load: () => PromiseLike<Loaded>): () => Promise<Loaded>;
  /** The last of the page's writes, which go to the server one at a time. A page load would drop those that wait. */
  lastWrite?: Promise<unknown>;
  servedModifiers?: ModifierHooks;
  transitions?: TransitionHooks;
  server?: ServerHooks;
  hydration?: HydrationHooks;
} = {};

/** Whether the running code belongs to a render on a server. Other code in that process does not. */
export function isRenderingOnServer(): boolean {
  return hooks.server?.url() !== undefined;
}
