import { type ChildPart, noChange, nothing, type Part, type RenderOptions } from 'lit-html';
import { getCommittedValue, setCommittedValue } from 'lit-html/directive-helpers.js';
import { PAUSED, PLACED } from '../../reactive/flags.js';
import { hooks } from '../../reactive/hooks.js';
import { Owner } from '../../reactive/owner.js';
import { checkPlaces, notePlaces } from '../check-moves.js';
import { checkSlots } from '../check-template.js';
import type { ContentHole } from '../holes/content-hole.js';
import type { Hole } from '../holes/hole.js';
import type { PieceHole } from '../holes/joined-hole.js';
import { markersAround } from '../holes/markers-around.js';
import { mayBeRestored } from '../holes/restored-control.js';
import { importNode } from '../import-node.js';
import {
  createChildPart,
  createElementPart,
  disconnectDropped,
  IS_CONNECTED,
  type Notifier,
  NOTIFY_PARTS,
  SET_VALUE,
  type Settable,
} from './lit-internals.js';
import { CHILD, ELEMENT, EVENT } from './part-types.js';

/**
 * Lends a hole to lit-html, for one of its directives. To the part that it makes, it is both the
 * parent, which says when the part is connected, and the render options, which every part below
 * inherits. That is how a binding that is made late, as by `until`, finds its owner.
 */
export class LitPart extends Owner implements RenderOptions {
  /** lit-html tells only a child part of the directives below it. */
  readonly type = CHILD;
  readonly hole: Hole;
  [IS_CONNECTED] = true;
  #part: Part & Settable;

  constructor(owner: Owner, hole: Hole) {
    super();
    this.hole = hole;
    this.flags |= PLACED;
    this.attach(owner).settle();
    let part: Part;
    if (hole.type === CHILD) {
      hole.open();
      part = hole.served?.part(hole, this) ?? createChildPart(hole.start, hole.end!, this, this);
    } else if (hole.type === ELEMENT) {
      part = createElementPart(hole.element, this);
    } else {
      const { ctor, name, strings = ['', ''] } = hole.kind;
      part = new ctor!(hole.element, name!, strings, this, this);
      if (hole.type === EVENT) {
        hole.write(nothing);
      }
      setCommittedValue(part, (hole as PieceHole).whole?.values ?? hole.value);
    }
    this.#part = part as Part & Settable;
  }

  get host(): object | undefined {
    return this.hole.holder.options?.host;
  }

  get creationScope(): RenderOptions['creationScope'] {
    return this;
  }

  /** The node that the part will be in, once the templates around it are in their places. */
  get parentNode(): Node | null {
    const parents = markersAround(this.hole as ContentHole).map((node) => node.parentNode);
    return parents.find((node) => node?.nodeType === 1) ?? parents.at(-1)!;
  }

  importNode(content: Node): Node {
    const { options } = this.hole.holder;
    if (__DEV__) {
      checkSlots(content as DocumentFragment, options);
    }
    return importNode(content, options);
  }

  write(value: unknown): void {
    const part = this.#part;
    const before = getCommittedValue(part as ChildPart);
    const { whole, index } = this.hole as PieceHole;
    if (whole) {
      // The part and the hole share one list of pieces, and the hole joins them.
      const piece = whole.values[index];
      const values = whole.values.map((_, at) => (at === index ? value : noChange));
      part[SET_VALUE](values, part, 0, true);
      whole.isChanged ||= piece !== whole.values[index];
      whole.join();
      return;
    }
    const { hole } = this;
    if (__DEV__ && hole.type === CHILD) {
      checkPlaces(hole);
    }
    part[SET_VALUE](value);
    if (hole.type === CHILD) {
      if (before !== getCommittedValue(part as ChildPart)) {
        // `repeat` makes a new array of the parts that it keeps.
        const isGone = (item: ChildPart | null): boolean => item?.startNode!.parentNode === null;
        disconnectDropped(
          part as ChildPart,
          Array.isArray(before) ? before.filter(isGone) : before,
        );
      }
      hooks.noteNodes?.(this);
      if (__DEV__) {
        notePlaces(hole);
      }
    } else if (mayBeRestored(hole.kind.name)) {
      // `live` does not say what it has written.
      hole.value = Reflect.get(hole.element, hole.kind.name!);
    }
  }

  /** Gives the hole back. An attribute keeps its value, or a setter would see `undefined` first. */
  clear(): void {
    const part = this.#part;
    if (part.type === ELEMENT || part.type === EVENT) {
      part[SET_VALUE](nothing);
    } else if (part.type !== CHILD) {
      // A directive may have written past the part, so the next value is set whatever it is.
      this.hole.value = noChange;
    }
  }

  override pause(): void {
    this.setConnected(false);
    super.pause();
  }

  override resume(): void {
    super.resume();
    this.setConnected(!(this.flags & PAUSED));
  }

  protected execute(): void {}

  private setConnected(isConnected: boolean): void {
    this[IS_CONNECTED] = isConnected;
    (this as Notifier)[NOTIFY_PARTS]?.(isConnected);
  }
}
