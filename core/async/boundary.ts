import { PAUSED } from '../reactive/flags.js';
import { named } from '../reactive/naming.js';
import { afterCommit } from '../template/after-commit.js';
import { type Content, contentOf } from '../template/content.js';
import { Fence } from './fence.js';
import { refetchWhatThrew } from './resource.js';

export type ErrorView = (error: unknown, retry: () => void) => unknown;

export class BoundaryBinding extends Fence<ErrorView> {
  /** What the content threw. The first is shown; the others come back with it on a retry. */
  #errors: unknown[] = [];

  #retry = (): void => {
    refetchWhatThrew(this.#errors.splice(0));
    this.invalidate();
  };

  override clear(): void {
    super.clear();
    this.#errors = [];
  }

  protected execute(): void {
    if (this.#errors.length === 0) {
      this.removeFallback();
      this.renderContent();
    } else if (this.content === undefined) {
      const [error] = this.#errors;
      this.renderFallback(() => this.source[1](error, this.#retry));
    }
  }

  override fail(error: unknown): void {
    if (this.content === undefined || this.flags & PAUSED) {
      // It is the fallback's, or came too late to be shown.
      super.fail(error);
    } else if (this.#errors.push(error) === 1) {
      // The content may be half built.
      afterCommit(this, () => {
        const { content } = this;
        this.content = undefined;
        content?.remove();
        if (content !== undefined) {
          this.refresh();
        }
      });
    }
  }
}

/**
 * Shows `content()`, or `fallback` once anything in it fails: a render, binding, effect, task or
 * resource, through any shadow roots. `retry` builds the content afresh.
 *
 * @example
 * boundary(
 *   () => html`<x-chart></x-chart>`,
 *   (error, retry) => html`<button @click=${retry}>Try again</button>`,
 * );
 */
export function boundary(content: () => unknown, fallback: ErrorView): Content {
  if (typeof content !== 'function' || typeof fallback !== 'function') {
    throw new TypeError(
      named('boundary() takes two functions: the content, and (error, retry) => html`…`.'),
    );
  }
  return contentOf(BoundaryBinding, [content, fallback]);
}
