import { type Resource, resource } from '../async/resource.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import type { Content } from '../template/content.js';
import { view } from '../template/view.js';
import type { Meta } from './meta.js';
import { loadsPageInstead } from './stale-code.js';
import { checkStatus } from './status.js';

export type ParameterNames<Pattern extends string> = Pattern extends `${infer First}/${infer Rest}`
  ? ParameterNames<First> | ParameterNames<Rest>
  : Pattern extends `:${infer Name}`
    ? Name
    : Pattern extends '*'
      ? '*'
      : never;

/** What a route's function gets. It runs again when a member that it read changes. */
export interface RouteContext<Pattern extends string = string> {
  /** The decoded values of `:name`, with those of the routes around it, and of `*`. */
  readonly params: Record<ParameterNames<Pattern>, string> & Record<string, string>;
  readonly query: URLSearchParams;
  readonly url: URL;
}

export type RouteView<Pattern extends string = string> = (
  context: RouteContext<Pattern>,
) => unknown;

export interface RouteOptions<Pattern extends string = string> {
  /** The document's title. A function may read signals and resources. */
  title?: string | ((context: RouteContext<Pattern>) => string | undefined);
  /** Texts for the head by name, such as `description`, `og:image` or `canonical`. A function is as for `title`. */
  meta?: Meta | ((context: RouteContext<Pattern>) => Meta | undefined);
  /**
   * Decides whether the route is shown: `true` shows it, a path redirects, and `false` is a 403. It is
   * judged once the resources that it reads have loaded, and again when they change.
   */
  guard?: (context: RouteContext<Pattern>) => boolean | string;
  /** The status of a server's response. By default, 200. */
  status?: number;
  /** The paths of this route's pages, for a static build. */
  paths?: () => Iterable<string> | PromiseLike<Iterable<string>>;
}

/** One entry of an `outlet`. */
export class Route {
  declare private readonly brand: never;
  /** @internal */
  readonly segments: string[];
  /** @internal */
  readonly options: RouteOptions;
  /** @internal The code of a lazy route. */
  readonly code: Resource<unknown> | undefined;
  /** @internal The function that `lazy` was given. */
  readonly loader: object | undefined;
  /** @internal Fetches the code of a lazy route ahead of its use. */
  readonly preload: (() => void) | undefined;
  /** @internal A view of its own, so that no DOM or state passes from one route to another. */
  readonly show: (context: RouteContext) => Content;

  /** @internal */
  constructor(pattern: string, render: RouteView, options: RouteOptions) {
    this.segments = pattern.split('/').filter(Boolean);
    this.options = options;
    [this.code, this.loader, this.preload] = lazyCode.get(render) ?? [];
    this.show = view((context: RouteContext) => () => render(context));
  }
}

const lazyCode = /* @__PURE__ */ new WeakMap<
  object,
  [code: Resource<unknown>, loader: object, preload: () => void]
>();

/**
 * Pairs a pattern with what it shows. `:name` matches one segment, and a last `*` all that is left.
 *
 * @example
 * route('/users/:id', ({ params }) => html`User ${params.id}`, { title: 'User' });
 */
export function route<Pattern extends string>(
  pattern: Pattern,
  render: RouteView<Pattern>,
  options: RouteOptions<Pattern> = {},
): Route {
  if (typeof pattern !== 'string' || !/^(\*|(\/[^/*?#]*)+|(\/[^/*?#]+)*\/\*)$/.test(pattern)) {
    throw new TypeError(
      named(`route() needs a pattern such as '/users/:id', '/admin/*' or '*', not '${pattern}'.`),
    );
  }
  if (typeof render !== 'function') {
    throw new TypeError(
      named(`route('${pattern}') takes what it shows as a function: () => html\`…\`.`),
    );
  }
  if (Array.isArray(options.meta) || !/^(undefined|object|function)$/.test(typeof options.meta)) {
    throw new TypeError(named(`route('${pattern}') takes its meta by name: { description: '…' }.`));
  }
  if (options.guard !== undefined && typeof options.guard !== 'function') {
    throw new TypeError(
      named(
        `route('${pattern}') takes its guard as a function: () => isAllowed.get() || '/sign-in'.`,
      ),
    );
  }
  checkStatus(options.status ?? 200);
  return new Route(pattern, render as RouteView, options as RouteOptions);
}

/**
 * A route's function that is the default export of a module, loaded when the route first matches.
 * The page before stays up meanwhile.
 *
 * @example
 * route('/admin/*', lazy(() => import('./admin.js')));
 */
export function lazy<Pattern extends string = string>(
  load: () => PromiseLike<{ default: RouteView<Pattern> }>,
): RouteView<Pattern> {
  load = hooks.traceLoader?.(load) ?? load;
  let loaded: RouteView<Pattern> | undefined;
  let preloading: Promise<RouteView<Pattern>> | undefined;
  const fetchCode = (): Promise<RouteView<Pattern>> =>
    Promise.resolve(load()).then((module) => {
      if (typeof module?.default !== 'function') {
        throw new TypeError(
          named("The default export of a lazy route's module must be a function."),
        );
      }
      return (loaded = module.default);
    });
  const code = resource(
    ({ signal }) =>
      loaded ??
      (preloading ?? fetchCode()).catch((error: unknown) => {
        if (!signal.aborted && loadsPageInstead(error, signal)) {
          // The old page stays until the browser replaces it.
          return new Promise<never>(() => {});
        }
        throw error;
      }),
  );
  const preload = (): void => {
    if (loaded === undefined && preloading === undefined) {
      // A failure is for the navigation to deal with, if one follows.
      (preloading = fetchCode()).catch(() => (preloading = undefined));
    }
  };
  const render: RouteView<Pattern> = (context) => {
    hooks.server?.needsCode(load);
    return code.get()?.(context);
  };
  lazyCode.set(render, [code, load, preload]);
  return render;
}
