import type { ParameterNames } from '../../core/router/route.js';
import type { Limits } from '../app/backend.js';
import { checkLimits } from '../data/calls/limits.js';
import { checkRule, type User } from '../data/calls/operation.js';
import { checkOptions } from '../data/check-options.js';
import { definitions, newPatterns } from './find-endpoints.js';
import { parsePattern, type Pattern } from './pattern.js';

/** What an endpoint's `access` and `run` get. */
export interface EndpointContext<Path extends string = string> {
  /** Its body has not been read. */
  readonly request: Request;
  /** The decoded values of each `:name`, and of `*`. */
  readonly params: Record<string extends Path ? string : ParameterNames<Path>, string>;
  /** What `src/auth.server.ts` gives for the request. */
  readonly user: User | undefined;
  /** The caller's IP address, as rate limits count it: an IPv6 /64 is one address. */
  readonly address: string;
}

export interface EndpointOptions<Path extends string = string> {
  /** Who may call it: all, or those for whom the function gives a truthy value. Without it, nobody may. */
  access?: 'public' | boolean | ((context: EndpointContext<Path>) => unknown);
  /** The other origins whose pages may call it. `'*'` is any origin, without cookies. */
  origins?: readonly string[] | '*';
  /** They replace the backend's, for this endpoint. `messageSize` limits the request's body. */
  limits?: Partial<Pick<Limits, 'messageSize' | 'callsPerSecond'>>;
  run(context: EndpointContext<Path>): Response | PromiseLike<Response>;
}

/** What `endpoint` makes. Export it from a `*.server.ts`. */
export interface Endpoint {
  /** The method and the path, as they were given. */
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
 * Answers HTTP requests with a `Response`, for a feed, an image, a webhook or a REST API. Inside `run`,
 * models, queries and mutations obey the visitor's access.
 *
 * @example
 * export const feed = endpoint('GET /feeds/:tag', { access: 'public', run: ({ params }) => new Response(params.tag) });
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
