import { lazyTags } from '../component/lazy-define.js';
import { PAUSED } from '../reactive/flags.js';
import { tagOf } from '../reactive/naming.js';
import { Outcome } from '../reactive/outcome.js';
import type { Owner } from '../reactive/owner.js';
import { type Content, contentOf } from '../template/content.js';
import { elementsIn } from '../template/elements-in.js';
import { ROOT, Root } from '../template/root.js';
import { Fence } from './fence.js';
import { Load } from './load.js';
import { sourceSearch } from './source-search.js';

/** A view, and what a test needs to know of it. */
export interface Probe {
  /** The view, between the markers that a `boundary` has. */
  readonly content: Content;
  /** What it is still waiting for, in words. */
  waits(): string[];
  /** Whether `tag` is defined with a function that loads its class. */
  isLazy(tag: string): boolean;
}

interface Observer {
  /** Gets each error that no boundary inside handles. False lets it go on as usual. */
  take(error: unknown): boolean;
  binding?: Owner;
}

/** An owner's links to its children, which are private to it. */
interface Links {
  firstOwned?: Owner;
  nextOwned?: Owner;
}

/** Unlike `suspense` and `boundary`, it leaves the DOM as it is. */
class ProbeBinding extends Fence<Observer> {
  protected execute(): void {
    this.source[1].binding = this;
    this.renderContent();
  }

  override fail(error: unknown): void {
    if (!this.source[1].take(error)) {
      super.fail(error);
    }
  }
}

const unfinished = /* @__PURE__ */ sourceSearch<string>((node) => {
  if (node instanceof Load) {
    return node.peek() ? [] : ['a resource'];
  }
  return node instanceof Outcome && !node.peek() ? ['a promise'] : undefined;
});

function waitsBelow(top: Owner): string[] {
  const waits = new Set<string>();
  // It grows meanwhile. Each owner has the words for the element that it is in.
  const owners = new Map<Owner, string>([[top, '']]);
  for (const [owner, place] of owners) {
    if (owner.flags & PAUSED) {
      continue;
    }
    unfinished(owner).forEach((wait) => waits.add(wait + place));
    let child = (owner as unknown as Links).firstOwned;
    for (; child !== undefined; child = (child as unknown as Links).nextOwned) {
      owners.set(child, place);
    }
    // An element belongs to no template, so only the DOM leads to it.
    const hasNodes = owner === top || owner instanceof Root;
    for (const element of elementsIn((hasNodes && (owner as Root).hole?.nodes) || [])) {
      const tag = tagOf(element);
      const root = (element as { [ROOT]?: Root })[ROOT];
      const lazy = lazyTags.get(tag);
      if (root !== undefined) {
        owners.set(root, ` in <${tag}>`);
      } else if (lazy?.loading) {
        waits.add(`the code of <${tag}>`);
      }
    }
  }
  return [...waits];
}

export function probe(view: () => unknown, take: Observer['take']): Probe {
  const observer: Observer = { take };
  return {
    content: contentOf(ProbeBinding, [view, observer]),
    waits: () => (observer.binding ? waitsBelow(observer.binding) : []),
    isLazy: (tag) => lazyTags.has(tag),
  };
}
