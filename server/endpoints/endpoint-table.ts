import { warnAndExplain } from '../../core/warn-and-explain.js';
import { segmentsOf } from '../../core/router/match.js';
import type { Definition } from './endpoint.js';
import { findEndpoints, newPatterns } from './find-endpoints.js';
import { clashes, paramsOf, rankOf } from './pattern.js';

export interface EndpointMatch {
  readonly definition: Definition;
  readonly params: Record<string, string>;
}

export function takesMethod({ pattern }: Definition, method: string): boolean {
  return [undefined, method, method === 'HEAD' ? 'GET' : method].includes(pattern.method);
}

/** A backend's endpoints, in the order in which they are tried. */
export class EndpointTable {
  readonly all: readonly Definition[];

  constructor(modules: Record<string, object>) {
    // One endpoint may be exported in several places.
    const places = new Map<Definition, string>();
    for (const [path, exports] of Object.entries(modules)) {
      findEndpoints(Object.values(exports)).forEach((one) => places.set(one, path));
    }
    const all = [...places.keys()];
    for (const one of all) {
      const first = all.find((other) => clashes(one.pattern, other.pattern))!;
      if (first !== one) {
        const [earlier, later] = [first, one].map(
          (each) => `'${each.pattern.text}' in the module ${places.get(each)}`,
        );
        throw new Error(
          `The endpoints ${earlier} and ${later} clash, since they answer the same requests. Give one another path or another method.`,
        );
      }
    }
    this.all = all.sort((one, other) => rankOf(one.pattern).localeCompare(rankOf(other.pattern)));
  }

  /** Only for the backend of a whole app. In other code, an endpoint may be meant for another backend. */
  warnOfUnserved(): void {
    this.all.forEach(({ pattern }) => newPatterns.delete(pattern.text));
    for (const text of newPatterns) {
      warnAndExplain(
        'unserved-endpoint',
        `endpoint('${text}') is not served, since no *.server.ts in src/ exports it.`,
      );
    }
    newPatterns.clear();
  }

  /** As `at`, for a URL's path without the base. One that cannot be decoded has none. */
  atPath(pathname: string): EndpointMatch[] {
    const path = segmentsOf({ pathname });
    return path[0] === '_sconce' || path.includes(undefined) ? [] : this.at(path as string[]);
  }

  /** Those of any method for the decoded segments of a path, the most exact first. */
  at(path: readonly string[]): EndpointMatch[] {
    return this.all.flatMap((definition) => {
      const params = paramsOf(definition.pattern, path);
      return params ? { definition, params } : [];
    });
  }
}
