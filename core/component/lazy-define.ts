import { hooks } from '../reactive/hooks.js';
import { report } from '../reactive/report.js';
import { elementsIn } from '../template/elements-in.js';

/** Resolves when the load has ended, either way. Undefined if there is nothing to load. */
export type Wake = () => Promise<void> | undefined;

interface Lazy {
  /** Loads the class and defines it. */
  load(): Promise<void>;
  /** The function that `define` was given. A build knows its code by it. */
  readonly loader: object;
  /** Calls `wake` when the element needs its code. Without it, that is at once. */
  watch?(element: Element, wake: Wake): void;
  loading?: Promise<void>;
}

/** The tags whose code has not arrived yet. */
export const lazyTags = /* @__PURE__ */ new Map<string, Lazy>();
let observer: MutationObserver | undefined;

/** Looks out for the tags in `lazyTags`, at least until `tag` is defined. */
export function watchForTag(tag: string): void {
  hooks.inspectNodes = inspect;
  observer ??= new MutationObserver((records) =>
    records.forEach((record) => inspect(record.addedNodes)),
  );
  observer.observe(document, { childList: true, subtree: true });
  inspect(document.childNodes);
  void customElements.whenDefined(tag).then(() => {
    lazyTags.delete(tag);
    if (lazyTags.size === 0) {
      observer!.disconnect();
      hooks.inspectNodes = undefined;
    }
  });
}

function inspect(nodes: Iterable<Node>): void {
  for (const element of elementsIn(nodes)) {
    const tag = element.localName;
    const lazy = lazyTags.get(tag);
    const wake: Wake = () =>
      lazyTags.get(tag) &&
      (lazy!.loading ??= lazy!.load().catch((cause: unknown) => {
        lazy!.loading = undefined;
        report(new Error(`<${tag}> could not be loaded: ${String(cause)}`, { cause }));
      }));
    if (lazy?.watch) {
      lazy.watch(element, wake);
    } else if (lazy) {
      queueMicrotask(wake);
    }
  }
}
