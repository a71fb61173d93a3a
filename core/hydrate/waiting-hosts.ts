import { hooks } from '../reactive/hooks.js';
import { Scope } from '../reactive/scope.js';
import { afterCommit } from '../template/after-commit.js';

/** Components that have their code, but not yet their props, their context or the whole page. */
export const waitingHosts = /* @__PURE__ */ new Set<Element>();
let isQueued = false;

/** Call when something that they may be waiting for has come. */
export function offerAgain(): void {
  if (!isQueued && waitingHosts.size > 0) {
    isQueued = true;
    afterCommit(new Scope(), () => {
      isQueued = false;
      [...waitingHosts].forEach((host) => hooks.hydration!.offer(host));
    });
  }
}
