import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { STYLES_PATH } from '../../../server/app/styles-path.js';
import { takesMethod } from '../../../server/endpoints/endpoint-table.js';
import { placesIn } from '../../terminal/stack-places.js';
import { type Progress, warn } from '../../terminal/terminal.js';
import type { ServerEntry } from '../../vite/dev-pages.js';
import { findLinks } from './find-links.js';
import { PageNames } from './page-names.js';
import { PageQueue, refusePage, type WantedPage } from './page-queue.js';
import { redirectPage } from './redirect-page.js';
import { staticEndpoints } from './static-endpoints.js';

/** How many pages wait for their data together. */
const SIDE_BY_SIDE = 32;
const ORIGIN = 'http://sconce.invalid';
/** Has no route but the last, so it gives the 404 page. */
const NOWHERE = '/-/not/found/-';

/** Writes a page for every route and link, and returns how many. */
export async function writeStaticPages(
  entry: ServerEntry,
  base: string,
  folder: string,
  progress: Progress,
): Promise<number> {
  const queue = new PageQueue();
  const names = new PageNames(folder);
  const sheets = new Set<string>();
  const strays = new Set<string>();
  const seenLinks = new Set<string>();
  const errors: unknown[] = [];
  let hasWarnedOfOrigin = false;
  const app = entry.create({
    order: 'in-order',
    contentSecurityPolicy: undefined,
    onError: (error) => errors.push(error),
    onOutlet: (routes, outer) => queue.addRoutes(routes, outer),
  });
  const prefix = new URL(base, ORIGIN).pathname.replace(/\/$/, '');
  const addressOf = (path: string): URL => new URL(ORIGIN + prefix + path);
  const save = (text: string | Buffer, ...segments: string[]): void => {
    const file = join(folder, ...segments);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  };

  async function fetchText(path: string): Promise<[Response, string]> {
    const response = await app.fetch(new Request(addressOf(path)));
    const text = await response.text();
    checkOrigin(path, text);
    return [response, text];
  }

  function checkOrigin(path: string, text: string | Buffer): void {
    if (!hasWarnedOfOrigin && text.includes(ORIGIN)) {
      hasWarnedOfOrigin = true;
      warn(
        `${path} holds ${ORIGIN}, since a build does not know its site's origin. ` +
          'Write the origin in your code, as in `https://example.com${url.pathname}`.',
      );
    }
  }

  function follow(href: string, from: string, isPageLink: boolean): void {
    const url = URL.canParse(href, addressOf(from)) ? new URL(href, addressOf(from)) : undefined;
    if (url?.origin !== ORIGIN) {
      return;
    }
    if (!`${url.pathname}/`.startsWith(`${prefix}/`)) {
      if (isPageLink && !strays.has(url.pathname)) {
        strays.add(url.pathname);
        warn(
          `${url.pathname}, linked from ${from}, is outside the base ${base}. If that is meant, add rel="external".`,
        );
      }
      return;
    }
    const path = url.pathname.slice(prefix.length);
    if (path.startsWith(STYLES_PATH)) {
      sheets.add(path);
    } else if (isPageLink && queue.hasRoutes) {
      queue.add(path, `linked from ${from}`);
    }
  }

  function followLinks(text: string, from: string): void {
    for (const { href, isPage } of findLinks(text, seenLinks)) {
      follow(href, from, isPage);
    }
  }

  /** False if there is no such page. */
  async function writePage({ segments, reason, isRequired }: WantedPage): Promise<boolean> {
    const path = `/${segments.map(encodeURIComponent).join('/')}`;
    const isEndpoint = entry.backend?.endpoints
      .at(segments)
      .some(({ definition }) => takesMethod(definition, 'GET'));
    if (names.hasFile(segments) || names.hasFile([...segments, 'index.html'])) {
      if (isRequired || reason === undefined) {
        const owner = isEndpoint ? 'an endpoint' : 'a file in public/';
        warn(`${path}, ${reason ?? 'a route'}, is not built, since ${owner} has the same URL.`);
      }
      return false;
    }
    if (isEndpoint) {
      warn(`${path}, ${reason ?? 'a route'}, is not built, since its endpoint needs a server.`);
      return false;
    }
    const [{ status, headers }, text] = await fetchText(path);
    const location = headers.get('location');
    const problem = status < 400 ? names.claim(segments) : undefined;
    if (problem !== undefined) {
      refusePage(path, reason, problem);
    }
    if (location !== null) {
      save(redirectPage(location), ...segments, 'index.html');
      follow(location, path, true);
    } else if (status < 400) {
      save(text, ...segments, 'index.html');
      followLinks(text, path);
    } else if (status >= 500 && errors.length > 0) {
      throw failure(`${path} could not be rendered`, errors[0]);
    } else if (isRequired) {
      const hint = prefix && path.startsWith(`${prefix}/`) ? ' Leave the base out of `paths`.' : '';
      throw new Error(`${path}, ${reason}, answers ${status}.${hint}`);
    } else if (reason !== undefined) {
      warn(`${path}, ${reason}, answers ${status}.`);
    }
    return status < 400;
  }

  // First, so that a link to one finds its file.
  for await (const file of staticEndpoints(entry.backend, names, (path) =>
    app.fetch(new Request(addressOf(path))),
  )) {
    checkOrigin(file.path, file.body);
    save(file.body, ...file.segments);
  }

  let count = 0;
  queue.add('/', undefined);
  for (let next = 0; next < queue.pages.length;) {
    const batch = queue.pages.slice(next, next + SIDE_BY_SIDE);
    next += batch.length;
    count += (await Promise.all(batch.map(writePage))).filter(Boolean).length;
    if (errors.length > 0) {
      // Even one that a boundary caught: its fallback would be there for good.
      throw failure('A page could not be rendered completely', errors[0]);
    }
    await queue.listPaths();
    progress(`${next} of ${queue.pages.length}`);
  }
  const [, notFound] = await fetchText(NOWHERE);
  if (errors.length > 0) {
    throw failure('The 404 page could not be rendered', errors[0]);
  }
  save(notFound, '404.html');
  followLinks(notFound, '/');
  for (const path of sheets) {
    save((await fetchText(path))[1], path);
  }
  return count;
}

function failure(what: string, cause: unknown): Error {
  const [first] = placesIn((cause as Error | undefined)?.stack ?? '');
  const place = first ? `\n    at ${first.file}:${first.line}:${first.column}` : '';
  return new Error(`${what}: ${String(cause)}${place}`, { cause });
}
