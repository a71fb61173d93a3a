import { hooks } from '../reactive/hooks.js';
import { afterCommit, endCommit, startCommit } from '../template/after-commit.js';
import { callDom } from '../template/native-calls.js';
import { renewComponents, ROOT, type Root } from '../template/root.js';
import { keepEarlyEdit } from './carry-over.js';
import { duringAdoption } from './held-bindings.js';
import { hasWord, PROVIDES, SERVED, WAITS_FOR_TEMPLATE, WRITTEN } from './markup.js';
import { takeOverWrites } from './server-writes.js';
import { offerAgain } from './waiting-hosts.js';

/** Runs `bind`, which gives a template's holes their first values, with the care that `elements` need. */
export function adoptElements(elements: Element[], bind: () => void): void {
  if (elements.length === 0) {
    duringAdoption(bind);
    return;
  }
  // First, for all of them: taking over an option's `selected` changes its select.
  elements.forEach(keepEarlyEdit);
  const finishers = elements.map((element) => takeOverWrites(element, WRITTEN));
  startCommit();
  try {
    duringAdoption(bind);
    finishers.forEach((finish) => finish());
    elements.forEach(release);
  } finally {
    endCommit();
  }
}

/** Lets the components go on that were waiting for this template. */
function release(element: Element): void {
  if (callDom(element, 'hasAttribute', PROVIDES)) {
    callDom(element, 'removeAttribute', PROVIDES);
    offerAgain();
  }
  const words = callDom(element, 'getAttribute', SERVED);
  const root = (element as { [ROOT]?: Root })[ROOT];
  if (hasWord(words, WAITS_FOR_TEMPLATE)) {
    callDom(element, 'setAttribute', SERVED, words!.replace(WAITS_FOR_TEMPLATE, ''));
  }
  if (root === undefined && words !== null) {
    // An island in a closed shadow root has not been seen yet.
    hooks.inspectNodes?.([element]);
  } else if (root !== undefined) {
    // One that came alive before this template must still update after it.
    afterCommit(root, () =>
      words === null ? renewComponents([element]) : hooks.hydration!.offer(element),
    );
  }
}
