import { named } from '../reactive/naming.js';
import { Binding } from '../template/binding.js';
import { type Content, contentOf } from '../template/content.js';

export class StatusBinding extends Binding<number> {
  protected override execute(): void {}
}

/** Throws unless a page can have `code` as its status. */
export function checkStatus(code: number): number {
  if (!Number.isInteger(code) || !((code >= 200 && code <= 203) || (code >= 400 && code <= 599))) {
    throw new RangeError(
      named(
        `A page's status is 200 to 203, or 400 to 599, not ${code}. For a redirect, use redirect().`,
      ),
    );
  }
  return code;
}

/**
 * Sets the HTTP status of the response from inside a page, during server-side rendering.
 *
 * The status applies when the returned content is shown. Show it outside any `suspense`, because
 * the server cannot change a response that has begun to stream. In a browser, `status` does
 * nothing.
 *
 * @param code - The status: 200 to 203, or 400 to 599.
 * @returns Content to put in a template. It renders nothing.
 * @throws A `RangeError` for any other code.
 * @see docs/navigation.md#with-server-side-rendering
 *
 * @example
 * html`${status(404)}<h1>There is no such user</h1>`;
 */
export function status(code: number): Content {
  return contentOf(StatusBinding, checkStatus(code));
}
