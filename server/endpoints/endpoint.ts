import type { ParameterNames } from '../../core/router/route.js';
import type { Limits } from '../app/backend.js';
import { checkLimits } from '../data/calls/limits.js';
import { checkRule, type User } from '../data/calls/operation.js';
import { checkOptions } from '../data/check-options.js';
import { definitions, newPatterns } from './find-endpoints.js';
import { parsePattern, type Pattern } from './pattern.js';

/**
 * The object that an endpoint's `access` and `run` functions receive.
 *
 * @see docs/endpoints.md#reading-the-request
 */
export interface EndpointContext<Path extends string = string> {
  /** The HTTP request. Its body has not been read yet. */
  readonly request: Request;
  /**
   * The decoded value of each `:name` in the path, and of `*`. A value may contain `/` or `..`, so never
   * use it as the path of a file.
   */
  readonly params: Record<string extends Path ? string : ParameterNames<Path>, string>;
  /** The user that `src/auth.server.ts` finds for the request, or `undefined` if nobody is signed in. */
  readonly user: User | undefined;
  /** The client's IP address, as rate limits count it. A whole IPv6 /64 network is one address. */
  readonly address: string;
}

/**
 * The options of `endpoint`.
 *
 * @see docs/endpoints.md#creating-an-endpoint
 */
export interface EndpointOptions<Path extends string = string> {
  /**
   * Who may call the endpoint. `'public'` allows everyone. A function allows a request by returning a
   * truthy value, and may be async. It refuses by returning a falsy value or by throwing a `CallError`.
   *
   * @defaultValue Nobody may call the endpoint.
   */
  access?: 'public' | boolean | ((context: EndpointContext<Path>) => unknown);
  /**
   * The other origins whose pages may call the endpoint, with cross-origin resource sharing (CORS). A
   * listed origin may send cookies. `'*'` allows any origin, but without cookies.
   *
   * @defaultValue `[]`
   */
  origins?: readonly string[] | '*';
  /**
   * Limits for this endpoint alone. `messageSize` is the largest request body in bytes, and
   * `callsPerSecond` is the rate limit for one IP address.
   *
   * @defaultValue The limits of the backend.
   */
  limits?: Partial<Pick<Limits, 'messageSize' | 'callsPerSecond'>>;
  /**
   * Handles a request that `access` has allowed. To answer with an error status, throw a `CallError`.
   *
   * @param context - The request, the parameters of its path, its user and its IP address.
   * @returns The response, or a promise of the response.
   */
  run(context: EndpointContext<Path>): Response | PromiseLike<Response>;
}

/**
 * An endpoint that `endpoint` has created. To serve it, export it from a `*.server.ts` file in `src/`.
 *
 * @see docs/endpoints.md#creating-an-endpoint
 */
export interface Endpoint {
  /** The method and the path, exactly as they were passed to `endpoint`. */
  readonly pattern: string;
}

export interface Definition extends EndpointOptions {
  readonly pattern: Pattern;
  readonly origins: readonly string[];
}

function toOrigins(owner: string, given: EndpointOptions['origins'] = []): readonly string[] {
  const origins = given === '*' ? [given] : given;
  // A phone's app or an extension has a scheme of its own, for which URL knows no origin.
  const isOrigin = (one: string): boolean =>
    one === '*' ||
    (URL.canParse(one) &&
      !one.includes('*') &&
      one === `${new URL(one).protocol}//${new URL(one).host}`);
  if (!Array.isArray(origins) || !origins.every(isOrigin)) {
    throw new TypeError(
      `The origins of ${owner} are '*' or a list such as ['https://example.com'], with no path and no wildcard in a name, not ${JSON.stringify(given)}.`,
    );
  }
  return [...origins];
}

/**
 * Creates an HTTP endpoint, for a REST API, a webhook, a feed or any other response that is not a page.
 *
 * Export the endpoint from a `*.server.ts` file in `src/`, and the `sconce` command serves it. Inside
 * `run`, models, queries and mutations obey the visitor's access rules. Pages on other origins cannot
 * call the endpoint unless `origins` lists them, which prevents cross-site request forgery (CSRF).
 *
 * @param pattern - An HTTP method and a path, such as `'GET /feeds/:tag'`. Without a method, the
 * endpoint accepts any method. `:name` matches one segment, and a final `*` matches the rest.
 * @param options - The `access` rule, the `run` function, and optional origins and limits.
 * @returns The endpoint to export.
 * @throws A `TypeError` if the pattern or an option is not valid.
 * @see docs/endpoints.md#creating-an-endpoint
 *
 * @example
 * export const greeting = endpoint('GET /greetings/:name', {
 *   access: 'public',
 *   run: ({ params }) => new Response(`Hello, ${params.name}`),
 * });
 */
export function endpoint<Path extends string>(
  pattern: Path,
  options: EndpointOptions<Path>,
): Endpoint {
  const parsed = parsePattern(pattern);
  const owner = `endpoint('${pattern}')`;
  checkOptions(owner, options, ['access', 'origins', 'limits', 'run']);
  checkRule(`The access of ${owner}`, options.access);
  if (options.limits !== undefined) {
    checkLimits(`\`limits\` of ${owner}`, options.limits, ['messageSize', 'callsPerSecond']);
  }
  if (typeof options.run !== 'function') {
    throw new TypeError(`${owner} needs a function \`run\`, which returns a Response.`);
  }
  const definition: Definition = {
    ...(options as EndpointOptions),
    pattern: parsed,
    origins: toOrigins(owner, options.origins),
  };
  const made = { pattern };
  definitions.set(made, definition);
  newPatterns.add(pattern);
  return made;
}
