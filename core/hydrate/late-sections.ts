// A `suspense` whose content is still on the server keeps its fallback, and runs none of that content.
// When the stream brings the section, it hydrates like any other markup.
import { hasRegion } from '../async/enclosing.js';
import { Effect } from '../reactive/effect.js';
import { PAUSED } from '../reactive/flags.js';
import { runWithOwner } from '../reactive/owner.js';
import { type MaybeLive, read } from '../reactive/readonly-signal.js';
import type { Binding } from '../template/binding.js';
import { elementsIn } from '../template/elements-in.js';
import { type Adopter, type ContentHole, marker } from '../template/holes/content-hole.js';
import { arrive, isLoading } from './arrival.js';
import { duringAdoption } from './held-bindings.js';
import { closingOf, isOpening } from './markup.js';
import { nodeAfter } from './node-after.js';
import { isComing } from './sent-values.js';
import type { SwapDetail } from './stream-markup.js';

interface Section {
  readonly binding: Binding;
  readonly adopter: Adopter;
}

const PENDING = '[?';

/** By the marker that opens the fallback. */
const sections = /* @__PURE__ */ new Map<Node | undefined, Section>();
const openings = /* @__PURE__ */ new WeakMap<Binding, Comment>();
const keyWatchers: Effect[] = [];
/** Whether the sections that are still to come were rendered for a state that the page has left. */
let isOutdated = false;

/** Whether the content of a `suspense` is still to come from the stream. */
export function awaitsSection(owner: object): boolean {
  const binding = owner as Binding;
  const { served, start } = binding.hole as ContentHole;
  const opening = served && start.nextSibling!;
  if (opening && isOpening(opening) && isPending(opening) && isLoading() && !isOutdated) {
    // So the fallback is adopted. The swap still finds it by its number.
    opening.data = opening.data.replace(PENDING, '[');
    sections.set(opening, { binding, adopter: served });
    openings.set(binding, opening);
  }
  const known = openings.get(binding);
  return sections.has(known) && known!.parentNode !== null;
}

function isPending(opening: Comment): boolean {
  return opening.data.startsWith(PENDING);
}

/** Takes the swaps in regions that have hydrated. The stream's own script does the others. */
export function onSwap(event: Event): void {
  const [opening, content, mark] = (event as CustomEvent<SwapDetail>).detail;
  const elements = elementsIn(content.childNodes);
  if (opening !== undefined && hasRegion(opening)) {
    event.preventDefault();
    if (mark === '[') {
      endWait(opening, content);
    } else {
      giveUpWithin(opening);
    }
  }
  queueMicrotask(() => arrive(elements));
}

/** Without `content`, the browser renders the section itself. */
function endWait(opening: Comment, content?: DocumentFragment): void {
  const section = sections.get(opening);
  sections.delete(opening);
  // Without a parent, the `suspense` has gone, and its hole may be another's by now.
  if (section === undefined || opening.parentNode === null) {
    return;
  }
  const { binding, adopter } = section;
  const hole = binding.hole as ContentHole;
  binding.clear();
  if (content !== undefined) {
    content.prepend(marker('['));
    content.append(marker(']'));
    hole.insert(content);
    hole.served = adopter;
  }
  if (content === undefined || binding.flags & PAUSED) {
    binding.invalidate();
  } else {
    runWithOwner(undefined, () => duringAdoption(() => binding.refresh()));
  }
}

/** A section has failed in a `boundary` that is live. As after any failure on a server, the browser has its own try. */
function giveUpWithin(opening: Comment): void {
  const closing = closingOf(opening);
  const inner: Comment[] = [];
  for (let node = closing && nodeAfter(opening); node && node !== closing; node = nodeAfter(node)) {
    if (isOpening(node)) {
      inner.push(node);
    }
  }
  for (const comment of inner) {
    if (isPending(comment)) {
      comment.data = '[!';
    }
    endWait(comment);
  }
}

/** Makes the browser render all that is still to come. Keyed values are still taken from the stream. */
export function giveUpSections(): void {
  isOutdated = true;
  keyWatchers.splice(0).forEach((watcher) => watcher.dispose());
  [...sections.keys()].forEach((opening) => endWait(opening as Comment));
}

/** A section's content has not run, so only a key can tell that the page has moved on from it. */
export function watchKey(key: MaybeLive<string> | undefined): void {
  if (!isLoading() || isOutdated || key === undefined || typeof key === 'string') {
    return;
  }
  let before: string | undefined;
  const watcher = new Effect(() => {
    let now: string | undefined;
    try {
      now = read(key);
    } catch {
      // The resource reports that, if anything reads it.
    }
    if (before !== undefined && before !== now && isComing(before)) {
      queueMicrotask(giveUpSections);
    }
    before = now;
  });
  keyWatchers.push(watcher);
  // Not now, when the element that makes the resource has no props yet.
  watcher.attach(undefined).invalidate();
}
