import { warn } from '../reactive/report.js';
import { checkClass } from './check-class.js';
import { refuseOption } from './check-options.js';
import { hotHost, noteDefinition, replaceClass } from './hot.js';
import { lazyTags, watchForTag } from './lazy-define.js';
import { type LazyOptions, triggers } from './lazy-triggers.js';

type Loader = () => PromiseLike<{ default: CustomElementConstructor } | CustomElementConstructor>;

/** The tags that have been defined where there is no `customElements`, as on a server. */
export const serverRegistry = /* @__PURE__ */ new Map<string, CustomElementConstructor>();

/**
 * Registers a component class under a tag name.
 *
 * If the tag is already defined, the first class is kept, so two bundles on one page may contain
 * the same component. Unlike `customElements.define`, it also works on a server.
 *
 * @param tag - The tag name, which must contain a hyphen.
 * @param type - The component class.
 * @throws A `TypeError` if `type` is not a class or a function.
 * @see docs/components.md#defining-a-component
 *
 * @example
 * define('x-counter', Counter);
 */
export function define(tag: string, type: CustomElementConstructor): void;
/**
 * Registers a tag whose class is loaded lazily, when the tag first appears.
 *
 * Until the class has loaded, the element is a plain element that shows its children. If the load
 * fails, the error goes to `reportError`, and the load is tried again at the tag's next appearance
 * or interaction.
 *
 * @param tag - The tag name, which must contain a hyphen.
 * @param load - Loads the class, usually with `import()`. It resolves to the class, to a module
 *   whose default export is the class, or to a module that defines the tag itself.
 * @param options - What to wait for before loading.
 * @see docs/lazy-elements.md#defining-a-lazy-element
 *
 * @example
 * define('x-chart', () => import('./chart.js'), { when: 'visible' });
 */
export function define(tag: string, load: Loader, options?: LazyOptions): void;
export function define(
  tag: string,
  type: CustomElementConstructor | Loader,
  options?: LazyOptions,
): void {
  // Importing Lit in Node leaves a registry behind, but no document.
  const registry = (globalThis.document && customElements) as CustomElementRegistry | undefined;
  if (__DEV__ && hotHost()?.isUpdating) {
    if (!registry) {
      serverRegistry.delete(tag);
      lazyTags.delete(tag);
    } else if (registry.get(tag) && isClass(type)) {
      replaceClass(tag, type);
      return;
    }
  }
  const existing = (registry ?? serverRegistry).get(tag);
  if (__DEV__ && existing !== undefined && existing !== type && isClass(type)) {
    warn(
      'defined-twice',
      (registry
        ? `<${tag}> is defined already, so it keeps its first class. If you have just edited the class, reload the page. `
        : `<${tag}> is defined already, so templates on this server keep its first class. If you have just edited the class, restart the server. `) +
        'To use two different classes, give them different tags.',
    );
  }
  if (__CHECK_COPIES__ && !/^(visible|idle|interaction|undefined)$/.test(String(options?.when))) {
    refuseOption(
      `<${tag}>: the when option must be 'visible', 'idle' or 'interaction', not '${options!.when}'.`,
    );
  }
  if (typeof type !== 'function') {
    throw new TypeError(`define('${tag}') needs a class, or a function that loads one.`);
  }
  if (__DEV__) {
    checkClass(tag, type);
  }
  if (existing) {
    return;
  }
  if (isClass(type)) {
    if (registry) {
      if (__DEV__) {
        noteDefinition(tag, type);
      }
      registry.define(tag, type);
    } else {
      serverRegistry.set(tag, type);
    }
  } else if (!lazyTags.has(tag)) {
    const load = async (): Promise<void> => {
      const loaded = await type();
      // The module may define the tag itself.
      const found =
        (registry ?? serverRegistry).get(tag) ??
        (loaded as { default?: unknown })?.default ??
        loaded;
      if (!isClass(found)) {
        throw new TypeError('Its default export is not an element class.');
      }
      if (!(registry ?? serverRegistry).get(tag)) {
        define(tag, found);
      }
    };
    // Rollup drops the triggers from a bundle in which no call has options.
    lazyTags.set(tag, { load, loader: type, watch: options ? triggers[options.when!] : undefined });
    if (registry) {
      watchForTag(tag);
    }
  }
}

function isClass(type: unknown): type is CustomElementConstructor {
  const prototype = (type as CustomElementConstructor | undefined)?.prototype as object | undefined;
  return prototype !== undefined && 'addEventListener' in prototype;
}
