import {
  type AttributePart,
  type ChildPart,
  type ElementPart,
  noChange,
  nothing,
  type Part,
} from 'lit-html';
import {
  getCommittedValue,
  getDirectiveClass,
  isPrimitive,
  isTemplateResult,
  setChildPartValue,
  setCommittedValue,
} from 'lit-html/directive-helpers.js';
import { DIRTY, PAUSED, PLACED } from '../reactive/flags.js';
import { setTracker, tracker } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { isPromise } from '../reactive/outcome.js';
import { Owner, setOwner } from '../reactive/owner.js';
import { isLive, read } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';
import { endCommit, startCommit } from './after-commit.js';
import { followPromise } from './follow-promise.js';
import { isList } from './is-list.js';
import {
  containerOf,
  directiveResult,
  disconnectDropped,
  INITIALIZE,
  innerElementPart,
  type LitNode,
  NOTIFY,
  PARENT,
  reserveDirectives,
  RESOLVE,
  setAttributeHole,
  trimParts,
} from './lit/lit-internals.js';
import { CHILD, ELEMENT, EVENT, PROPERTY } from './lit/part-types.js';
import { Tether } from './lit/tether.js';
import { reconcileModifiers, SingleModifier } from './modifiers/modifier.js';
import { snapshot } from './snapshot.js';

/** A template that can take the form of the one that a hole shows, so that its DOM is kept. */
export interface Adaptable {
  adaptTo?(part: Part, strings: unknown): unknown;
}

/** What `keyed` leaves in a part to have it built afresh. */
const RESET = /* @__PURE__ */ setCommittedValue({} as Part);

/** The binding whose value lit-html is committing. It owns the bindings that this makes. */
let committing: Binding | undefined;

/** The binding that lit-html is resolving, if it is one of several holes in an attribute. */
let resolving: Binding | undefined;
let resolved: unknown = noChange;

/**
 * Keeps one hole up to date. It is a lit-html directive and a node of the signal graph in one
 * object, and owns the bindings of the template that it shows.
 */
export class Binding<Source = unknown> extends Owner {
  static readonly ownsItsHole = true;

  part!: Part;
  source!: Source;
  [PARENT]: LitNode | undefined;
  /** The strings of the template, or the class of the directive, that it shows. Null at first. */
  #shape: unknown = null;
  // Few bindings need these two, and only those that do get the room for them.
  /** Which hole it is, in an attribute that has several. */
  declare private holeIndex?: number;
  declare private tether?: Tether;

  /** Takes charge of a part that belongs to no template: a root or a row. */
  place(owner: Owner | undefined, part: Part): this {
    this.part = part;
    this[PARENT] = part as LitNode;
    this.flags |= PLACED;
    return this.attach(owner);
  }

  [INITIALIZE](part: Part, parent: object, index: number | undefined): void {
    // This hole may belong to a render of its own, made during the commit.
    const holder = committing && committing.part.options === part.options ? committing : null;
    const root = part.options instanceof Owner ? part.options : undefined;
    this.place(holder ?? root, part);
    this[PARENT] = parent;
    if (index) {
      this.holeIndex = index;
    }
    if (index === 0) {
      reserveDirectives(parent);
    }
    if (holder !== null && part.type !== CHILD && part.element.isConnected) {
      // A hole that turns live later must still update before the element that it is on.
      this.order = holder.order + 1;
    }
    const isDirect =
      holder !== null &&
      (parent === holder ||
        (parent === part && containerOf(part) === holder.part && Array.isArray(holder.#shape)));
    if (!isDirect) {
      this.tether = new Tether(this, part, parent);
    }
  }

  [RESOLVE](part: Part, source: Source): unknown {
    const isReset = getCommittedValue(part as ChildPart) === RESET;
    if (isReset) {
      this.clear();
    }
    if (!this.receive(source) && !isReset) {
      return noChange;
    }
    // lit-html joins the holes of an attribute, so that it is set once.
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- see `resolving`
    resolving = this;
    this.refresh();
    const value = resolved;
    resolving = undefined;
    resolved = noChange;
    return value;
  }

  [NOTIFY](_connected: boolean, replaced = true): void {
    if (replaced) {
      this.dispose();
      this.clear();
    }
  }

  /** Takes the hole's value from a render of the template. False if there is nothing to do. */
  protected receive(source: Source): boolean {
    this.source = source;
    return true;
  }

  /** What to show. */
  protected compute(): unknown {
    return read(this.source);
  }

  /** Runs now, or when it is back in the page. */
  refresh(): void {
    this.flags |= DIRTY;
    if (this.tether?.isConnected === false) {
      return;
    }
    if (this.flags & PAUSED) {
      this.resume();
    } else {
      this.run();
    }
  }

  override run(): void {
    startCommit();
    super.run();
    endCommit();
  }

  override dispose(): void {
    super.dispose();
    this.tether?.cut();
  }

  /** Takes back what it shows, so that the next run builds afresh. */
  clear(): void {
    const { part } = this;
    const showsDirective = typeof this.#shape === 'function';
    this.#shape = null;
    if (part.type === ELEMENT) {
      hooks.applyModifiers?.(this, part, undefined);
    }
    this.disposeChildren(PLACED);
    if (part.type === CHILD || part.type === ELEMENT) {
      if (showsDirective || (part.type === CHILD && getCommittedValue(part) !== nothing)) {
        this.commit(nothing);
      }
    } else if (showsDirective) {
      // Ends the directive. The value stays, or a setter would see `undefined` before the next.
      const value = getCommittedValue(part as never);
      this.commit(part.strings === undefined ? value : (value as unknown[])[this.holeIndex ?? 0]);
    }
  }

  protected execute(): void {
    // Read first: the function may resolve other holes.
    const isResolving = resolving === this;
    const { part } = this;
    let value = this.compute();
    if (hooks.hydration?.holds(this)) {
      return;
    }
    if (
      part.type === CHILD &&
      isText(value) &&
      !this.#shape &&
      isPrimitive(getCommittedValue(part))
    ) {
      // The commonest update by far. It runs nobody's code, so it needs none of the care below.
      this.#shape = undefined;
      setChildPartValue(part, value, this as never);
      return;
    }
    if (part.type === CHILD || part.type === ELEMENT) {
      this.showContent(value);
      return;
    }
    if (part.type === EVENT) {
      throw new TypeError(`@${part.name} takes a listener, not a signal. Read the signal in one.`);
    }
    if (part.type !== PROPERTY) {
      value = isLive(value) ? bindValue(value) : (value ?? (part.strings ? '' : nothing));
    }
    this.#shape = getDirectiveClass(value);
    if (isResolving && part.strings !== undefined) {
      resolved = value;
    } else {
      this.commit(value);
    }
  }

  private showContent(content: unknown): void {
    if (content === noChange) {
      return;
    }
    const part = this.part as ChildPart | ElementPart;
    let value = isPromise(content) ? followPromise(content) : content;
    value = isLive(value)
      ? bindValue(value)
      : ((value as Adaptable)?.adaptTo?.(part, this.#shape) ?? value);
    const shape = isTemplateResult(value)
      ? (value as { strings?: unknown }).strings
      : getDirectiveClass(value);
    if (part.type === CHILD && !shape && isList(value)) {
      value = Array.from(value, bindContent);
    }
    if (shape !== this.#shape) {
      this.clear();
      this.#shape = shape;
    }
    if (part.type === ELEMENT && shape === undefined) {
      if (__DEV__ && hooks.applyModifiers === undefined && value && value !== nothing) {
        // Throws the error for what is not a modifier.
        reconcileModifiers(this, part, value);
      }
      hooks.applyModifiers?.(this, part, value);
      return;
    }
    if (__DEV__ && value instanceof SingleModifier) {
      warn(
        'misplaced-value',
        'A modifier stands inside the start tag of its element, not between tags.',
      );
    }
    const before = getCommittedValue(part as ChildPart);
    try {
      this.commit(value);
    } catch (error) {
      // The bindings of a template that never reached the page must not run on.
      if (getCommittedValue(part as ChildPart) === nothing) {
        this.clear();
      }
      throw error;
    }
    if (part.type !== CHILD || before === getCommittedValue(part)) {
      return;
    }
    if (Array.isArray(shape)) {
      trimParts(getCommittedValue(part));
    } else if (shape) {
      // `repeat` makes a new array of the parts that it keeps.
      const isGone = (item: ChildPart | null): boolean => item?.startNode!.parentNode === null;
      disconnectDropped(part, Array.isArray(before) ? before.filter(isGone) : before);
    }
  }

  private commit(value: unknown): void {
    const { part } = this;
    const outer = committing;
    // Directives such as `repeat` call their functions only now, and those are to be followed.
    // Otherwise it is constructors, setters and blur listeners that run, and they are not.
    const isFollowed = typeof this.#shape === 'function';
    const outerTracker = setTracker(isFollowed ? tracker : undefined);
    const outerOwner = setOwner(isFollowed ? this : undefined);
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- see `committing`
    committing = this;
    try {
      if (part.type === ELEMENT) {
        setChildPartValue(innerElementPart(part) as never, value);
      } else if ((part as AttributePart).strings === undefined) {
        setChildPartValue(part as ChildPart, value, this as never);
      } else {
        const values = [...(getCommittedValue(part as ChildPart) as unknown[])];
        values[this.holeIndex ?? 0] = value;
        setAttributeHole(part, values, this);
      }
    } finally {
      committing = outer;
      setOwner(outerOwner);
      setTracker(outerTracker);
    }
  }
}

function isText(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number';
}

/** A directive that shows `source`, and follows it if it is live. */
export function bindValue(source: unknown): object {
  return directiveResult(Binding, source);
}

/**
 * Binds what stands between tags or on an element, unless lit-html can be left to it.
 * Other directives are bound too: lit-html tells nobody inside them when they are replaced.
 */
export function bindContent(value: unknown): unknown {
  return isPrimitive(value) ||
    (isTemplateResult(value) && !(value as Adaptable).adaptTo) ||
    (getDirectiveClass(value) as typeof Binding | undefined)?.ownsItsHole
    ? value
    : bindValue(snapshot(value));
}
