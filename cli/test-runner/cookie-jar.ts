/** One test file's cookies. The browser's own would be shared by all files that run in it. */
export class CookieJar {
  #cookies = new Map<string, { pair: string; expires: number }>();

  /** Takes the value of a `set-cookie` header. */
  store(header: string): void {
    const [pair] = header.split(';');
    const maxAge = /;\s*max-age=(-?\d+)/i.exec(header)?.[1];
    const date = Date.parse(/;\s*expires=([^;]+)/i.exec(header)?.[1] ?? '');
    const expires = maxAge ? Date.now() + 1000 * Number(maxAge) : isNaN(date) ? Infinity : date;
    this.#cookies.set(nameOf(pair), { pair: pair.trim(), expires });
  }

  /** The `cookie` header for a request that came with `sent`, which a test's script has set. */
  header(sent = ''): string {
    const others = sent.split(/;\s*/).filter((pair) => pair && !this.#cookies.has(nameOf(pair)));
    const own = [...this.#cookies.values()].filter(({ expires }) => expires > Date.now());
    return [...own.map(({ pair }) => pair), ...others].join('; ');
  }
}

const nameOf = (pair: string): string => pair.split('=')[0].trim();
