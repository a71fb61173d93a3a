import { warn } from '../../core/reactive/report.js';
import {
  allowsSharing,
  type Directives,
  forBrowserAlone,
  formatDirectives,
  parseDirectives,
  strictest,
} from './cache-control.js';

/** A CDN or a proxy obeys these in place of `cache-control`. */
export const FOR_SHARED_CACHES = /(^|-)cdn-cache-control$|^surrogate-control$|^x-accel-expires$/;
/** Only the server knows how the body is sent. */
const FRAMING = /^(content-(length|encoding|range)|transfer-encoding)$/;
/** These describe the answer that a refusal has taken the place of. */
const OF_SUCCESS = /^(content-(disposition|location)|location|refresh|etag|last-modified|expires)$/;

/**
 * The `headers` of a call, or of all the queries of a page. One query cannot undo another's cookies,
 * `vary` or `cache-control`, so the order in which they finish does not matter.
 */
export class AnswerHeaders extends Headers {
  #policies: Directives[] = [];
  /** Why no shared cache may store the answer. */
  #privateReason: string | undefined;
  #sentAs: 'page' | 'dead-end' | undefined;

  override set(name: string, value: string): void {
    if (/^(set-cookie|vary|cache-control)$/i.test(name)) {
      this.append(name, value);
    } else {
      this.#checkInTime(name, value);
      super.set(name, value);
    }
  }

  override append(name: string, value: string): void {
    this.#checkInTime(name, value);
    super.append(name, value);
    if (name.toLowerCase() === 'cache-control') {
      this.#policies.push(parseDirectives(String(value)));
    }
  }

  override delete(name: string): void {
    super.delete(name);
    if (name.toLowerCase() === 'cache-control') {
      this.#policies = [];
    }
  }

  /** Whether the queries so far would let a shared cache store the answer. */
  get asksForSharing(): boolean {
    return allowsSharing(strictest(this.#policies));
  }

  get privateReason(): string | undefined {
    return this.#privateReason;
  }

  /** `reason` finishes the sentence "It is not shared, because". */
  keepPrivate(reason: string): void {
    this.#privateReason ??= reason;
  }

  /** The page's other queries are too late from now on. A redirect or a refusal misses only their cookies. */
  markSent(as: 'page' | 'dead-end'): void {
    this.#sentAs = as;
  }

  /** The headers of a page or a result. `byDefault` is its `cache-control` if no query has set one. */
  forSuccess(url: string, byDefault: string): Headers {
    if (this.has('set-cookie')) {
      this.keepPrivate('it sets a cookie');
    }
    let directives = strictest(this.#policies);
    if (directives.size === 0) {
      directives = parseDirectives(byDefault);
    } else if (this.#privateReason !== undefined && allowsSharing(directives)) {
      if (__DEV__ && (directives.has('public') || directives.has('s-maxage'))) {
        warn(
          'not-shared',
          `A query lets shared caches store ${new URL(url).pathname}, but it is sent as private, because ${this.#privateReason}.`,
        );
      }
      directives = forBrowserAlone(directives);
    } else if (!['public', 'max-age', 's-maxage'].some((name) => directives.has(name))) {
      // Without a lifetime, a cache may guess one.
      directives = forBrowserAlone(directives);
    }
    const headers = this.#without(allowsSharing(directives) ? [] : [FOR_SHARED_CACHES]);
    headers.set('cache-control', formatDirectives(directives));
    if (this.#privateReason !== undefined && directives.has('max-age')) {
      // The browser's own copy must not outlast signing in or out.
      addVary(headers, 'cookie');
    }
    return headers;
  }

  /** The headers of an answer with a status from 400, which nothing may store. */
  forRefusal(cacheControl = 'private, no-store'): Headers {
    const headers = this.#without([FOR_SHARED_CACHES, OF_SUCCESS]);
    const keepsBytes = strictest(this.#policies).has('no-transform');
    headers.set('cache-control', keepsBytes ? `${cacheControl}, no-transform` : cacheControl);
    return headers;
  }

  #without(patterns: RegExp[]): Headers {
    return new Headers(
      [...this].filter(([name]) => ![FRAMING, ...patterns].some((one) => one.test(name))),
    );
  }

  #checkInTime(name: string, value: string): void {
    // A page that is still streaming is private, and is checked again at each visit.
    const isHarmless = /^cache-control$/i.test(name) && /^private(, no-cache)?$/.test(value);
    const isMissed = this.#sentAs === 'page' ? !isHarmless : /^set-cookie$/i.test(name);
    if (__DEV__ && this.#sentAs !== undefined && isMissed) {
      warn(
        'late-header',
        `A query set the header ${name} after the response had begun, so the header was not sent. Read that query outside any suspense, and before whatever redirects or refuses.`,
      );
    }
  }
}

/** Adds a name to `vary`, and leaves each name there once. */
export function addVary(headers: Headers, name: string): void {
  const names = `${headers.get('vary') ?? ''},${name}`.toLowerCase().match(/[^\s,]+/g)!;
  headers.set('vary', names.includes('*') ? '*' : [...new Set(names)].join(', '));
}
