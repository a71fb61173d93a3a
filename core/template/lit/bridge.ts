import {
  type AttributePart,
  type ChildPart,
  noChange,
  type Part,
  type RenderOptions,
} from 'lit-html';
import { AsyncDirective } from 'lit-html/async-directive.js';
import { clearPart, getCommittedValue, setCommittedValue } from 'lit-html/directive-helpers.js';
import { DIRTY } from '../../reactive/flags.js';
import { hooks } from '../../reactive/hooks.js';
import { named } from '../../reactive/naming.js';
import { Owner } from '../../reactive/owner.js';
import type { Binding } from '../binding.js';
import type { Bound } from '../bound.js';
import { checkRenderer } from '../check-copies.js';
import { ContentHole, marker } from '../holes/content-hole.js';
import { type Hole, type Holder, LOST_MARKERS } from '../holes/hole.js';
import { TagHole } from '../holes/tag-hole.js';
import { insertBefore } from '../native-calls.js';
import { CHILDREN, type LitNode, NOTIFY, PARENT } from './lit-internals.js';
import { CHILD, ELEMENT } from './part-types.js';

/** An attribute of a template that lit-html built. It writes through lit-html's own part. */
export class BridgedHole extends TagHole {
  /** On while lit-html asks for one piece of an attribute, which it then sets once. */
  isAsked = false;

  override write(value: unknown): void {
    this.value = value;
    if (!this.isAsked) {
      (this.holder as Bridge).setValue(value);
    }
  }
}

/**
 * The directive that runs a binding in a template that lit-html builds: in a Lit element, or inside
 * one of lit-html's own directives. lit-html tells it when it leaves the page or comes back.
 */
export class Bridge extends AsyncDirective implements Holder {
  /** Tells a binding of a second copy of Sconce from one of lit-html's directives. */
  static readonly ownsItsHole = true;

  options: RenderOptions | undefined;
  #hole: Hole | undefined;
  #binding: Binding | undefined;

  render(..._values: Bound['values']): void {}

  override update(part: Part, [type, source]: Bound['values']): unknown {
    let hole = this.#hole;
    if (!hole) {
      this.options = part.options;
      if (__CHECK_COPIES__) {
        checkRenderer(part.options);
      }
      this.listenAbove(part);
      if (part.type !== CHILD) {
        // lit-html forgets a directive once none is left inside it.
        (this as LitNode)[CHILDREN] = new Set([{}]);
      }
    }
    // `keyed` resets a part to have it built afresh.
    if (!hole || (part.type === CHILD && getCommittedValue(part) !== (hole as ContentHole).end)) {
      this.end();
      hole = this.#hole =
        part.type === CHILD
          ? this.holeIn(part)
          : new (part.type === ELEMENT ? TagHole : BridgedHole)(this, part.element, part);
    }
    if (this.#binding?.constructor !== type) {
      this.end();
      const owner = part.options instanceof Owner ? part.options : undefined;
      this.#binding = new type().place(owner, hole);
      if (!this.isConnected) {
        this.disconnected();
      } else if (owner && part.type !== CHILD && part.element.isConnected) {
        // A hole that turns live later must still update before the element that it is on.
        this.#binding.order = owner.order + 1;
      }
    }
    const binding = this.#binding!;
    const piece = (part as AttributePart).strings && (hole as BridgedHole);
    if (piece) {
      piece.isAsked = true;
      piece.value = noChange;
    }
    if (binding.receive(source)) {
      binding.flags |= DIRTY;
      if (this.isConnected) {
        binding.refresh();
      }
    }
    if (piece) {
      piece.isAsked = false;
    }
    return piece ? piece.value : noChange;
  }

  rebuild(): void {
    this.#binding?.fail(new Error(named(LOST_MARKERS)));
  }

  /** lit-html's own method, which also says whether the directive has been replaced. */
  [NOTIFY](isConnected: boolean, isReplaced = true): void {
    (AsyncDirective.prototype as unknown as Bridge)[NOTIFY].call(this, isConnected, isReplaced);
    if (isReplaced) {
      this.end();
    }
  }

  protected override disconnected(): void {
    this.#binding?.detach();
  }

  protected override reconnected(): void {
    const binding = this.#binding;
    binding?.detach();
    binding?.attach(binding.parent).resume();
  }

  private end(): void {
    const binding = this.#binding;
    this.#binding = undefined;
    binding?.dispose();
    binding?.clear();
  }

  /** A hole from the part's marker to one of its own, which lit-html takes for the part's value. */
  private holeIn(part: ChildPart): ContentHole {
    const hole = new ContentHole(this, part.startNode as ChildNode, marker());
    if (!hooks.hydration?.handOver(part, hole)) {
      clearPart(part);
    }
    setCommittedValue(part, insertBefore(hole.start.parentNode!, hole.end!, part.endNode));
    return hole;
  }

  /** A directive such as `keyed` does not tell the one inside it when it is itself replaced. */
  private listenAbove(part: Part): void {
    for (
      let node = (this as LitNode)[PARENT]!;
      node !== part && !(node instanceof Bridge);
      node = node[PARENT]!
    ) {
      const inherited = (Object.getPrototypeOf(node) as Partial<Bridge>)[NOTIFY];
      (node as Bridge)[NOTIFY] = (isConnected, isReplaced = true) => {
        inherited?.call(node, isConnected, isReplaced);
        if (isReplaced) {
          this[NOTIFY](false);
        }
      };
    }
  }
}
