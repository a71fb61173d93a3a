import { hooks, type TransitionHooks } from '../../reactive/hooks.js';
import { named } from '../../reactive/naming.js';
import type { Owner } from '../../reactive/owner.js';
import { warn } from '../../reactive/report.js';
import { afterCommit } from '../after-commit.js';
import type { Binding } from '../binding.js';
import type { ContentHole } from '../holes/content-hole.js';
import type { RowHole } from '../list/row-hole.js';
import { Row } from '../list/row.js';
import { Attachment, type Modifier, SingleModifier } from '../modifiers/modifier.js';
import { callNative, insertBefore } from '../native-calls.js';
import { WhenBinding } from '../when.js';
import { cutShort, hasExit, isLeaving, leave } from './exit.js';
import { notePlaces } from './glide.js';
import { animate, mayAnimate, settings, type TransitionOptions } from './settings.js';

/** By a row or a branch that has come back during its exit: how much of its entrance to skip. */
const headStarts = /* @__PURE__ */ new WeakMap<Owner, number>();

const transitions: TransitionHooks = {
  notePlaces,
  hasExit,
  isLeaving,

  leaveList: (list, key, nodes) => leave(list, key, nodes, list),

  enter(binding, key, content) {
    const left = cutShort(binding, key);
    if (left > 0) {
      headStarts.set(content, left);
      queueMicrotask(() => headStarts.delete(content));
    }
  },

  leaveBranch(binding, branch) {
    const hole = (binding as Binding).hole as ContentHole;
    const { start, end, nodes } = hole;
    const isBare = start === end;
    // The binding disposes of its own children at each flip.
    if (leave(binding, branch, isBare ? nodes : nodes.slice(1, -1), binding.parent)) {
      hole.top = undefined;
      if (isBare) {
        (hole as RowHole).vacate();
      } else {
        insertBefore(start.parentNode!, start, end!);
      }
    }
  },
};

class TransitionAttachment extends Attachment<TransitionOptions> {
  override receive(options: TransitionOptions): boolean {
    const isNew = this.input === undefined;
    settings.set(this.element, options);
    return super.receive(options) && isNew;
  }

  protected execute(): void {
    hooks.transitions = transitions;
    // What a server sent is on the screen already.
    const isServed = hooks.hydration?.isFresh(this.parent!);
    afterCommit(this, () => {
      const { enter, exit, duration = 200 } = this.input;
      if (enter && !isServed && mayAnimate()) {
        animate(this.element, enter).currentTime = duration * headStartOf(this);
      }
      if (
        __DEV__ &&
        exit &&
        this.element !== this.host &&
        !isAtTop(this) &&
        isFirstOfUpdate(this.element.localName)
      ) {
        warn(
          'misplaced-value',
          `The exit of <${this.element.localName}> will never play. Put the transition on a top-level ` +
            'element of a row of each() or a branch of when().',
        );
      }
    });
  }

  override undo(): void {
    settings.delete(this.element);
  }
}

function headStartOf(owner: Owner | undefined): number {
  return owner ? (headStarts.get(owner) ?? headStartOf(owner.parent)) : 0;
}

const warnedTags = /* @__PURE__ */ new Set<string>();

/** Development only: the items of an array would each get the same warning. */
function isFirstOfUpdate(tag: string): boolean {
  queueMicrotask(() => warnedTags.clear());
  return warnedTags.size < warnedTags.add(tag).size;
}

function isAtTop({ element, parent }: Attachment): boolean {
  for (let owner = parent; owner !== undefined; owner = owner.parent) {
    if (owner instanceof Row || owner instanceof WhenBinding) {
      const { start } = owner.hole as ContentHole;
      // A `suspense` in between hides its content in an element of its own.
      return (
        start.parentNode === element.parentNode ||
        start.parentNode === callNative(element, 'closest', '[hidden]')?.parentNode
      );
    }
  }
  return false;
}

/**
 * Creates a modifier that animates an element when it enters, exits and moves.
 *
 * The exit animation plays only on a top-level element of a row of `each` or a branch of `when`.
 * The row or branch is inert while it exits. If the user prefers reduced motion, nothing animates.
 *
 * @param options - The keyframes and the timing of the animations.
 * @returns A modifier to put inside a start tag, or to return from `host()`.
 * @throws A `TypeError` if `enter` or `exit` is not keyframes, or `duration` is negative or not a
 *   finite number.
 * @see docs/transitions.md#enter-and-exit-animations
 *
 * @example
 * html`<li ${transition({ enter: { opacity: [0, 1] }, exit: { opacity: [1, 0] }, move: true })}></li>`;
 */
export function transition(options: TransitionOptions): Modifier {
  const { duration = 0, enter = {}, exit = {} } = options ?? { duration: NaN };
  if (
    !(duration >= 0 && Number.isFinite(duration)) ||
    typeof enter !== 'object' ||
    typeof exit !== 'object'
  ) {
    throw new TypeError(
      named('transition() takes keyframes as enter and exit, and a duration in milliseconds.'),
    );
  }
  if (__DEV__) {
    const unknown = Object.keys(options).find(
      (name) => !/^(enter|exit|move|duration|easing)$/.test(name),
    );
    if (unknown !== undefined) {
      throw new TypeError(
        named(`transition() takes enter, exit, move, duration and easing, but not "${unknown}".`),
      );
    }
  }
  return new SingleModifier(TransitionAttachment, options);
}
