import { PAUSED } from '../reactive/flags.js';
import { named } from '../reactive/naming.js';
import { afterCommit } from '../template/after-commit.js';
import { type Content, contentOf } from '../template/content.js';
import { Fence } from './fence.js';
import { refetchWhatThrew } from './resource.js';

/**
 * A function that returns what to show after a failure. It receives the error, and a `retry`
 * function that builds the failed content again.
 *
 * @see docs/async.md#error-boundaries
 */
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
 * Creates an error boundary, which shows a fallback when anything in its content fails.
 *
 * The boundary catches the errors of renders, bindings, effects, tasks, streams, resources and
 * promises, also inside the shadow roots of components. It does not catch the errors of event
 * listeners. On the first error, the boundary disposes of the content. Only `retry` removes the
 * fallback: it builds the content again, and reloads the resources that failed.
 *
 * @param content - A function that returns the content.
 * @param fallback - A function that receives the error and `retry`, and returns what to show
 *   instead.
 * @returns Content to put between tags in a template, or to pass to `mount`.
 * @throws A `TypeError` if either argument is not a function.
 * @see docs/async.md#error-boundaries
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
