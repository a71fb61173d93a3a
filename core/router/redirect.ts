import { named } from '../reactive/naming.js';
import { afterCommit } from '../template/after-commit.js';
import { Binding } from '../template/binding.js';
import { type Content, contentOf } from '../template/content.js';
import { addressOf, navigate } from './navigate.js';

export type RedirectSource = [to: string | URL, status: number];

const MAX_IN_A_ROW = 20;
let inARow = 0;

export class RedirectBinding extends Binding<RedirectSource> {
  protected override execute(): void {
    const [to] = this.source;
    if (new URL(addressOf(to), location.href).href === location.href) {
      throw new Error(named(`${location.pathname} redirects to itself.`));
    }
    if (inARow++ === 0) {
      setTimeout(() => (inARow = 0));
    }
    if (inARow > MAX_IN_A_ROW) {
      throw new Error(
        named(`Over ${MAX_IN_A_ROW} redirects in a row, the last to ${String(to)}. Is it a cycle?`),
      );
    }
    afterCommit(this, () => navigate(to, { replace: true }));
  }
}

/**
 * Sends the visitor on, when it is shown. A server answers with `status`; a browser replaces the
 * entry in its history.
 *
 * @example
 * route('/people/:id', ({ params }) => redirect(`/users/${encodeURIComponent(params.id)}`, 301));
 */
export function redirect(to: string | URL, status: 301 | 302 | 303 | 307 | 308 = 302): Content {
  return contentOf(RedirectBinding, [to, status]);
}
