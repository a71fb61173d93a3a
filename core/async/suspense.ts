import { nothing } from 'lit-html';
import { Effect } from '../reactive/effect.js';
import { PAUSED } from '../reactive/flags.js';
import { untrack } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { Outcome } from '../reactive/outcome.js';
import type { Owner } from '../reactive/owner.js';
import { afterCommit } from '../template/after-commit.js';
import type { Binding } from '../template/binding.js';
import { type Content, contentOf } from '../template/content.js';
import { covers } from '../template/covers.js';
import { elementsIn } from '../template/elements-in.js';
import { moveNodes } from '../template/list/move-nodes.js';
import { callNative, refocus } from '../template/native-calls.js';
import { closestOwner } from './enclosing.js';
import { Fence } from './fence.js';
import { type Awaitable, isWaiting, waitsOf } from './waiting.js';

/** Whether `element` hides content that is still waiting. */
export function isCover(element: Element): boolean {
  return covers.has(element);
}

export class SuspenseBinding extends Fence<unknown> {
  /** How many bindings in the content are waiting. */
  #holds = 0;
  /** Hides the content. It has to stay in the document, or its elements would never load. */
  #cover: HTMLElement | undefined;

  /** What had the focus when the content was hidden. */
  #focused: HTMLElement | undefined;

  override clear(): void {
    super.clear();
    this.#cover = this.#focused = undefined;
  }

  protected execute(): void {
    hooks.afterRun = holdIfWaiting;
    this.renderContent();
    if (this.fallback !== undefined) {
      this.renderFallback(this.source[1]);
    }
    this.#revealSoon();
  }

  /** Shows the fallback until the returned function is called. */
  hold(): () => void {
    if (this.#holds++ === 0) {
      afterCommit(this, () => this.#hide());
    }
    return () => {
      this.#holds--;
      this.#revealSoon();
    };
  }

  override resume(): void {
    super.resume();
    this.#revealSoon();
  }

  #hide(): void {
    if (this.#holds > 0 && this.content !== undefined && this.#cover === undefined) {
      const { nodes } = this.content.hole;
      this.#focused = elementsIn(nodes).findLast((element) =>
        callNative(element, 'matches', ':focus'),
      ) as HTMLElement;
      const cover = (this.#cover = document.createElement('div'));
      covers.add(cover);
      cover.hidden = true;
      cover.style.setProperty('display', 'none', 'important');
      nodes[0].before(cover);
      cover.append(...nodes);
      this.renderFallback(this.source[1]);
    }
  }

  #revealSoon(): void {
    if (this.#holds > 0 || this.#cover === undefined || this.flags & PAUSED) {
      return;
    }
    // As the newest job it runs last, when a load that the last one leads to has begun.
    const job: Effect = new Effect(() => {
      job.dispose();
      const cover = this.#cover;
      if (this.#holds === 0 && cover !== undefined) {
        this.#cover = undefined;
        this.removeFallback();
        untrack(() => moveNodes(cover.parentNode!, [[[...cover.childNodes], cover]]));
        cover.remove();
        // Unless the user has gone elsewhere meanwhile.
        if (document.activeElement === document.body) {
          untrack(() => refocus(this.#focused));
        }
        this.#focused = undefined;
      }
    });
    job.attach(this).invalidate();
  }
}

function blockers(owner: Owner): readonly Awaitable[] {
  const waits = untrack(() => waitsOf(owner));
  // A promise that takes the place of another is a reload.
  const isReload = waits[0] instanceof Outcome && (owner as Binding).hole.value !== nothing;
  return isReload ? [] : waits;
}

function holdIfWaiting(owner: Owner): void {
  if (owner.deps === undefined || owner.flags & PAUSED || blockers(owner).length === 0) {
    return;
  }
  if (hooks.hydration?.isFresh(owner)) {
    // What the server rendered stays up meanwhile.
    return;
  }
  // It looks again by itself: a value may arrive, or another wait begin, and the binding not run.
  const hold = new Effect(
    () => blockers(owner).filter(isWaiting).length > 0 && suspenseAround(owner)?.hold(),
  );
  hold.attach(owner).run();
}

function suspenseAround(start: Owner): SuspenseBinding | undefined {
  const isContent = (owner: Owner): boolean =>
    owner.parent instanceof SuspenseBinding && owner.parent.content === owner;
  return closestOwner(start, isContent)?.parent as SuspenseBinding | undefined;
}

/**
 * Shows `fallback` in the place of `content()` while a resource or a promise in it has no value
 * yet, through any shadow roots. A reload does not bring the fallback back.
 *
 * @example
 * suspense(() => html`${() => user.get()?.name}`, html`Loading…`);
 */
export function suspense(content: () => unknown, fallback?: unknown): Content {
  if (typeof content !== 'function') {
    throw new TypeError(
      named('suspense() takes its content as a function: suspense(() => html`…`, fallback).'),
    );
  }
  return contentOf(SuspenseBinding, [content, fallback]);
}
