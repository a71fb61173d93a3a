import { Output } from '../output/output.js';
import type { Frame, Provided } from '../state/frame.js';
import type { ServerSlots } from '../state/server-slots.js';
import { SlotSearch } from '../state/slot-search.js';
import type { Rendered } from './write-component.js';

/** What is needed to write one use of a component's tag. */
export interface Usage {
  renderChildren(provided: Provided | undefined): Output;
  /** Renders a new element, which has its answers from the start. */
  renderAgain(search: SlotSearch): Rendered;
  /** Writes what follows the shadow root. */
  writeRest(out: Output, children: Output): void;
}

/**
 * Writes a component that uses `hasSlot`. Its children are rendered first, and once, unless they
 * depend on the answer. `draft` may come from an earlier pass, in which it had other children.
 */
export function writeSlotted(out: Output, frame: Frame, draft: Rendered, usage: Usage): void {
  const slots = draft.place!.slots!;
  const children = usage.renderChildren(draft.provided);
  const search = new SlotSearch(children.pieces(), frame.render.previews);
  const earlier = slots.search;
  if (earlier === undefined) {
    slots.answerFrom(search);
  }

  const write = (inner: Output): Output => {
    let rendered: Rendered;
    if (holdsFor(slots, search)) {
      slots.answerFrom(search);
      rendered = draft.finish?.() ?? draft;
    } else {
      rendered = usage.renderAgain(search);
    }
    const { beforeChildren, provided } = rendered;
    inner.append(beforeChildren);
    usage.writeRest(
      inner,
      isSame(provided, draft.provided) ? children : usage.renderChildren(provided),
    );
    return inner;
  };

  // Through a context, a child that is still to come may ask. It must not wait for itself.
  const mayBeWrong =
    earlier !== undefined ||
    slots.hostGuesses.size + slots.lastingGuesses.size > 0 ||
    (draft.finish !== undefined && draft.provided !== frame.provided);
  const waits = mayBeWrong
    ? [search, earlier].flatMap((each) => each?.until(slots.names) ?? [])
    : [];
  if (waits.length === 0) {
    write(out);
  } else {
    out.add(frame.render.later(Promise.all(waits), () => write(new Output()).pieces()));
  }
}

/** Whether all that the element has been told is true of the children that `search` looked at. */
function holdsFor(slots: ServerSlots, search: SlotSearch): boolean {
  return slots.names.every(
    (name) =>
      search.finds(name) === slots.search!.finds(name) &&
      !(search.finds(name) && slots.lastingGuesses.has(name)),
  );
}

function isSame(one: Provided | undefined, other: Provided | undefined): boolean {
  return (
    one === other ||
    (one !== undefined &&
      one.context === other?.context &&
      Object.is(one.value, other!.value) &&
      isSame(one.outer, other!.outer))
  );
}
