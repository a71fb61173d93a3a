import { nothing } from 'lit-html';
import { DIRTY, PAUSED, PLACED } from '../../reactive/flags.js';
import { hooks } from '../../reactive/hooks.js';
import { named } from '../../reactive/naming.js';
import { Owner } from '../../reactive/owner.js';
import type { Holder } from '../holes/hole.js';

/** A modifier at work on one element. It stays while renders bring modifiers of the same kind. */
export abstract class Attachment<Input = unknown> extends Owner {
  element!: Element;
  /** The element whose template this is. */
  host: Element | undefined;
  input!: Input;

  /** Takes the modifier's arguments from a render. False if there is nothing to do. */
  receive(input: Input): boolean {
    this.input = input;
    return true;
  }

  /** Takes back what it did to an element that stays in the page without it. */
  undo(): void {}
}

/** An attachment whose work is undone when it pauses, and so is done again when it resumes. */
export abstract class RestartingAttachment<Input> extends Attachment<Input> {
  override pause(): void {
    super.pause();
    this.flags |= DIRTY;
  }
}

/** One thing to do to an element. It holds no state, so it can be used on many. */
export class SingleModifier<Input = unknown> {
  declare private readonly brand: never;
  /** @internal */
  readonly kind: new () => Attachment<Input>;
  /** @internal */
  readonly input: Input;

  /** @internal */
  constructor(kind: new () => Attachment<Input>, input: Input) {
    this.kind = kind;
    this.input = input;
    // Set only now, so that a bundle without any modifier leaves the code out.
    hooks.applyModifiers = reconcileModifiers;
  }
}

/**
 * A value that does something to one element. `classes`, `on`, `bind` and similar functions return
 * this type.
 *
 * An array of modifiers is also a modifier. Sconce skips `false`, `null` and `undefined` in the
 * array.
 *
 * @see docs/modifiers.md#writing-your-own-modifier
 */
export type Modifier = SingleModifier | readonly (Modifier | false | null | undefined)[];

/** The hole on an element. It holds the attachments of the modifiers that stand there. */
interface ModifiedHole {
  readonly element: Element;
  readonly holder?: Holder;
  attachments?: (Attachment | undefined)[];
}

/** Makes the attachments of `hole` match `value`, place by place. `owner` is its binding. */
export function reconcileModifiers(owner: Owner, hole: ModifiedHole, value: unknown): void {
  const { element, holder } = hole;
  const attachments = (hole.attachments ??= []);
  const modifiers = Array.isArray(value) ? (value as unknown[]).flat(Infinity as 1) : [value];
  // Those that leave go first, or they would take back what their successors have done.
  attachments.forEach((attachment, index) => {
    const kind = (modifiers[index] as SingleModifier)?.kind;
    if (attachment?.parent === owner && attachment.constructor !== kind) {
      attachments[index] = undefined;
      attachment.dispose();
      attachment.undo();
    }
  });
  modifiers.forEach((modifier, index) => {
    if (modifier instanceof SingleModifier) {
      let attachment = attachments[index];
      if (attachment === undefined) {
        attachment = attachments[index] = new modifier.kind();
        attachment.flags |= PLACED;
        attachment.attach(owner);
        attachment.element = element;
        attachment.host = holder?.options?.host as Element | undefined;
      }
      if (attachment.receive(modifier.input)) {
        attachment.flags |= DIRTY;
        if (!(attachment.flags & PAUSED)) {
          attachment.run();
        }
      }
    } else if (modifier && modifier !== nothing) {
      throw new TypeError(
        named(`<${element.localName}>: expected a modifier, not ${typeof modifier}.`),
      );
    }
  });
}
