import { METHODS } from 'node:http';

/** Which requests an endpoint answers. */
export interface Pattern {
  /** As it was written. */
  readonly text: string;
  /** Undefined for any method. */
  readonly method: string | undefined;
  /** Each is a decoded name, a `:parameter`, or a last `*`. */
  readonly segments: readonly string[];
}

export const isLiteral = (segment: string): boolean => !/^[:*]/.test(segment);

function problemOf(segment: string, at: number, all: string[]): string | undefined {
  if (segment.includes('*') && (segment !== '*' || at < all.length - 1)) {
    return 'a * is the whole of the last segment';
  }
  if (segment.startsWith(':') && !/^:[A-Za-z_]\w*$/.test(segment)) {
    return `a parameter is a whole segment with a plain name, such as :id, and ${segment} is not. Take its value apart in \`run\``;
  }
  if (/^[[{<].*[\]}>]$/.test(segment)) {
    return `a parameter is written as :name, not as ${segment}`;
  }
  if (segment.startsWith(':') && all.indexOf(segment) < at) {
    return `it has ${segment} twice`;
  }
  if (/^\.\.?$|[/\\]/.test(decoded(segment))) {
    return `${segment} cannot be a segment of a path`;
  }
  return at === 0 && segment === '_sconce' ? 'Sconce keeps /_sconce/ for itself' : undefined;
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function parsePattern(text: unknown): Pattern {
  const [, method, path] = /^(?:(\S+) +)?(\/.*)$/.exec(typeof text === 'string' ? text : '') ?? [];
  if (path === undefined) {
    throw new TypeError(
      `endpoint() needs a pattern such as 'GET /feeds/:tag' or '/api/*', not ${JSON.stringify(text)}.`,
    );
  }
  const segments = path.split('/').filter(Boolean);
  const problem =
    method !== undefined && !METHODS.includes(method)
      ? `${method} is no HTTP method. Write one in capitals, or none for any method`
      : /[?#]/.test(path)
        ? 'it has a ? or a #. Read the query string from request.url'
        : segments.map(problemOf).find(Boolean);
  if (problem !== undefined) {
    throw new TypeError(`endpoint('${text as string}') cannot have that pattern: ${problem}.`);
  }
  return { text: text as string, method, segments: segments.map(decoded) };
}

/** The values of the pattern's parameters, if it matches the decoded segments of a path. */
export function paramsOf(
  { segments }: Pattern,
  path: readonly string[],
): Record<string, string> | undefined {
  const isOpen = segments.at(-1) === '*';
  const fixed = isOpen ? segments.slice(0, -1) : segments;
  const fits =
    (isOpen ? path.length >= fixed.length : path.length === fixed.length) &&
    fixed.every((segment, at) => !isLiteral(segment) || segment === path[at]);
  if (!fits) {
    return undefined;
  }
  const named = fixed.flatMap((segment, at) =>
    isLiteral(segment) ? [] : [[segment.slice(1), path[at]]],
  );
  return Object.fromEntries(isOpen ? [...named, ['*', path.slice(fixed.length).join('/')]] : named);
}

/** Sorts first where it should be tried first: from the left, a name before a parameter, and that before `*`. */
export function rankOf({ segments, method }: Pattern): string {
  const kinds = segments.map((segment) => (isLiteral(segment) ? 1 : segment === '*' ? 3 : 2));
  // A HEAD of its own comes before the GET that would stand in for it.
  return `${kinds.join('')}0${method === 'HEAD' ? 0 : 1}`;
}

/** Whether no request could tell the two apart. */
export function clashes(one: Pattern, other: Pattern): boolean {
  const shape = ({ segments }: Pattern): string =>
    JSON.stringify(segments.map((segment) => (segment.startsWith(':') ? ':' : segment)));
  const { method = other.method } = one;
  return method === (other.method ?? method) && shape(one) === shape(other);
}
