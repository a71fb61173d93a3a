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
        `A page's status is 200 to 203, or 400 to 599, not ${code}. To send visitors on, use redirect().`,
      ),
    );
  }
  return code;
}

/**
 * Gives a server's response this status, when it is shown. In a browser it does nothing.
 *
 * @example
 * html`${status(404)}<h1>There is no such user</h1>`;
 */
export function status(code: number): Content {
  return contentOf(StatusBinding, checkStatus(code));
}
