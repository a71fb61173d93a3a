import { PAUSED } from '../reactive/flags.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { State } from '../reactive/signal.js';
import { afterCommit } from '../template/after-commit.js';
import { type Content, contentOf } from '../template/content.js';
import { elementsIn } from '../template/elements-in.js';
import { callNative, refocus } from '../template/native-calls.js';
import { coverNodes, uncover } from './cover.js';
import { Fence } from './fence.js';
import { afterUpdates, holdIfWaiting, type Waiter, waiters } from './holds.js';

export class SuspenseBinding extends Fence<unknown> implements Waiter {
  readonly isWaiting = new State(false);
  /** How many bindings in the content are waiting. */
  #holds = 0;
  #cover: HTMLElement | undefined;

  /** What had the focus when the content was hidden. */
  #focused: HTMLElement | undefined;

  override clear(): void {
    super.clear();
    this.#cover = this.#focused = undefined;
  }

  protected execute(): void {
    hooks.afterRun ??= holdIfWaiting;
    if (hooks.hydration?.awaitsSection(this)) {
      this.renderFallback(this.source[1]);
      return;
    }
    waiters.set((this.content ??= this.openRegion()), this);
    this.renderContent();
    if (this.fallback !== undefined) {
      this.renderFallback(this.source[1]);
    }
    this.#revealSoon();
  }

  /** Shows the fallback until the returned function is called. */
  hold(): () => void {
    if (this.#holds++ === 0) {
      this.isWaiting.set(true);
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
      this.#cover = coverNodes(nodes);
      this.renderFallback(this.source[1]);
    }
  }

  #revealSoon(): void {
    if (this.#holds > 0 || !this.isWaiting.peek() || this.flags & PAUSED) {
      return;
    }
    afterUpdates(this, () => {
      const cover = this.#cover;
      if (this.#holds > 0) {
        return;
      }
      this.isWaiting.set(false);
      if (cover !== undefined) {
        this.#cover = undefined;
        this.removeFallback();
        uncover(cover);
        // Unless the user has gone elsewhere meanwhile.
        if (document.activeElement === document.body) {
          refocus(this.#focused);
        }
        this.#focused = undefined;
      }
    });
  }
}

/**
 * Shows a fallback while the data in its content is loading.
 *
 * `suspense` waits for every resource and promise that the content shows, also inside the shadow
 * roots of components. The content is built at once and kept hidden, so its loads run in parallel.
 * The fallback does not come back when a resource reloads.
 *
 * @param content - A function that returns the content.
 * @param fallback - What to show while the content is loading. By default, nothing is shown.
 * @returns Content to put between tags in a template, or to pass to `mount`.
 * @throws A `TypeError` if `content` is not a function.
 * @see docs/async.md#suspense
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
