import { type Match, ownSegments } from '../../../core/router/match.js';
import type { Route } from '../../../core/router/route.js';

/** Past these, links are taken to lead on without end. */
const MAX_PAGES = 200_000;
const MAX_SEGMENTS = 32;

export interface WantedPage {
  /** Decoded. */
  readonly segments: string[];
  /** Why it is built, for messages. Undefined for a guess, which may turn out to be no page. */
  readonly reason: string | undefined;
  /** Whether the build fails if it is no page. */
  readonly isRequired: boolean;
}

export function refusePage(path: string, reason: string | undefined, why: string): never {
  throw new Error(`${path}, ${reason ?? 'a route'}, cannot be a static page: ${why}.`);
}

/** The pages of a static build, as they are found. Each comes out once. */
export class PageQueue {
  readonly pages: WantedPage[] = [];
  #seen = new Set<string>();
  #routes = new Set<string>();
  #listings: (() => Promise<void>)[] = [];

  get hasRoutes(): boolean {
    return this.#routes.size > 0;
  }

  /** `path` is encoded, and without the base. */
  add(path: string, reason: string | undefined, isRequired = false): void {
    const refuse = (why: string): never => refusePage(path, reason, why);
    let segments: string[];
    try {
      segments = path.split('/').filter(Boolean).map(decodeURIComponent);
    } catch {
      return refuse('it is not a valid URL');
    }
    const key = JSON.stringify(segments);
    if (this.#seen.has(key)) {
      return;
    }
    if (segments.some((segment) => /^\.\.?$|[/\\\0]/.test(segment))) {
      refuse('a folder cannot have that name');
    }
    if (segments.length > MAX_SEGMENTS || this.#seen.add(key).size > MAX_PAGES) {
      refuse(
        `the limit is ${MAX_PAGES} pages, ${MAX_SEGMENTS} folders deep. Does a relative link create an endless chain of pages?`,
      );
    }
    this.pages.push({ segments, reason, isRequired });
  }

  /** Takes in an outlet's routes: those with a fixed path now, and those with `paths` in `listPaths`. */
  addRoutes(routes: readonly Route[], outer: Match | undefined): void {
    const all = outer?.url.pathname.split('/').filter(Boolean) ?? [];
    const prefix = all
      .slice(0, outer?.prefix.length)
      .map((segment) => `/${segment}`)
      .join('');
    for (const route of routes) {
      const { segments, options } = route;
      const own = ownSegments(route, outer?.prefix ?? []).filter((segment) => segment !== '*');
      const pattern = `${prefix}/${segments.join('/')}`;
      if (this.#routes.has(pattern)) {
        continue;
      }
      this.#routes.add(pattern);
      if (!own.some((segment) => segment[0] === ':')) {
        this.add(`${prefix}/${own.map(encodeURIComponent).join('/')}`, undefined);
      }
      if (options.paths !== undefined) {
        if (typeof options.paths !== 'function') {
          throw new Error(`The paths of ${pattern} must be a function: paths: () => ['/a', '/b'].`);
        }
        this.#listings.push(async () => {
          for (const path of await options.paths!()) {
            const whole = `${path}/`.startsWith(`${prefix}/`) ? path : prefix + path;
            this.add(whole.replace(/[?#].*/, ''), `listed in the paths of ${pattern}`, true);
          }
        });
      }
    }
  }

  /** Not while a page renders, which would take the work for its own. */
  async listPaths(): Promise<void> {
    await Promise.all(this.#listings.splice(0).map((list) => list()));
  }
}
