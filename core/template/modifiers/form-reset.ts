import { callDom } from '../native-calls.js';

export interface Resettable {
  readonly element: Element;
  /** Called before its form is reset. The result tells, later, whether the reset still counts. */
  beforeReset(): () => boolean;
  /** Called afterwards, even if the reset was cancelled. */
  afterReset(shouldFollow: boolean): void;
}

const watchers = /* @__PURE__ */ new WeakMap<EventTarget, Set<Resettable>>();

/**
 * Tells `watcher` of resets in the tree of `root`, until the returned function is called.
 * It listens there because a control may change forms, and the event leaves no shadow root.
 */
export function watchResets(root: Node, watcher: Resettable): () => void {
  const all = watchers.get(root) ?? new Set();
  watchers.set(root, all.add(watcher));
  callDom(root, 'addEventListener', 'reset', announceReset, true);
  return () => {
    all.delete(watcher);
    if (all.size === 0) {
      callDom(root, 'removeEventListener', 'reset', announceReset, true);
    }
  };
}

function announceReset(event: Event): void {
  const form = event.target as Element;
  if (form.localName !== 'form') {
    return;
  }
  // A control named "elements" hides the form's own property.
  const members = new Set<Element>(Reflect.get(HTMLFormElement.prototype, 'elements', form));
  const affected = [...watchers.get(event.currentTarget!)!].filter(({ element }) =>
    members.has(element),
  );
  const checks = affected.map((watcher) => watcher.beforeReset());
  const finish = (): void => {
    // All are asked before any follows, since the controls of a group share a signal.
    const answers = checks.map((stillCounts) => !event.defaultPrevented && stillCounts());
    affected.forEach((watcher, index) => watcher.afterReset(answers[index]));
  };
  // Controls are reset after the event. On a real click, microtasks run before that.
  queueMicrotask(() => (event.eventPhase === event.NONE ? finish() : setTimeout(finish)));
}
