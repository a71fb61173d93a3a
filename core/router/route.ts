import { type Resource, resource } from '../async/resource.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import type { Content } from '../template/content.js';
import { view } from '../template/view.js';
import type { Meta } from './meta.js';
import { codeOrPageLoad } from './stale-code.js';
import { checkStatus } from './status.js';

/** The names of a pattern's parameters, such as `'id'` for `'/users/:id'`. */
export type ParameterNames<Pattern extends string> = Pattern extends `${infer First}/${infer Rest}`
  ? ParameterNames<First> | ParameterNames<Rest>
  : Pattern extends `:${infer Name}`
    ? Name
    : Pattern extends '*'
      ? '*'
      : never;

/**
 * The argument of a route's function, and of its `guard`, `title` and `meta` functions. The route's
 * function runs again when a member that it has read changes.
 *
 * @see docs/router.md#route-parameters-and-the-query-string
 */
export interface RouteContext<Pattern extends string = string> {
  /**
   * The decoded value of each `:name` in the pattern, and in the patterns of the outer routes.
   * `params['*']` is the part of the path that a final `*` matched.
   */
  readonly params: Record<ParameterNames<Pattern>, string> & Record<string, string>;
  /** The parameters of the query string. */
  readonly query: URLSearchParams;
  /** The current URL, without the base path. */
  readonly url: URL;
}

/**
 * A route's function. It receives `{ params, query, url }`, and returns the page.
 *
 * @see docs/router.md#route-parameters-and-the-query-string
 */
export type RouteView<Pattern extends string = string> = (
  context: RouteContext<Pattern>,
) => unknown;

/**
 * The options of `route`.
 *
 * @see docs/router.md#setting-the-page-title
 */
export interface RouteOptions<Pattern extends string = string> {
  /**
   * The document's title, or a function that returns the title. The function can read signals and
   * resources. If routes are nested, the title of the inner route wins.
   */
  title?: string | ((context: RouteContext<Pattern>) => string | undefined);
  /**
   * The tags for `<head>` by name, such as `description`, `og:image` or `canonical`, or a function
   * that returns them. The function can read signals and resources. If routes are nested, their
   * tags are combined.
   */
  meta?: Meta | ((context: RouteContext<Pattern>) => Meta | undefined);
  /**
   * A function that decides whether the route is shown. It returns `true` to show the route, a path
   * to redirect to, or `false` to refuse with status 403. The router waits for the resources that
   * the guard reads, and runs the guard again when anything that it read changes.
   */
  guard?: (context: RouteContext<Pattern>) => boolean | string;
  /**
   * The HTTP status of the server's response for this route.
   *
   * @defaultValue `200`
   */
  status?: number;
  /** A function that lists the paths of this route's pages, for a static build. It can be async. */
  paths?: () => Iterable<string> | PromiseLike<Iterable<string>>;
}

/**
 * A URL pattern paired with a page. You get a `Route` from `route`, and pass it to `outlet`.
 *
 * @see docs/router.md#defining-routes
 */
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
 * Defines a route, which pairs a URL pattern with a page.
 *
 * In the pattern, `:name` matches one segment of the path, and a final `*` matches the rest of the
 * path. A trailing slash makes no difference. The type of `params` is inferred from the pattern.
 *
 * @param pattern - The pattern, such as `/users/:id`, `/admin/*` or `*`.
 * @param render - A function that receives `{ params, query, url }`, and returns the page.
 * @param options - The route's title, meta tags, guard, status and static paths.
 * @returns A route to pass to `outlet`.
 * @throws A `TypeError` if the pattern or an option is malformed, and a `RangeError` for a `status`
 *   that a page cannot have.
 * @see docs/router.md#defining-routes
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
 * Loads the code of a route only when the route is needed.
 *
 * The module is fetched when the route first matches, and the previous page stays until the code
 * has arrived. If the module fails to load, the error goes to the outlet's error page.
 *
 * @param load - A function that imports a module. The module's default export is the route's
 *   function.
 * @returns A function to pass to `route`.
 * @see docs/router.md#lazy-loading-a-route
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
    ({ signal }) => loaded ?? codeOrPageLoad(preloading ?? fetchCode(), signal),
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
