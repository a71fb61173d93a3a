// How an app's endpoints share its URLs with its files and its pages.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { warn } from '../../core/reactive/report.js';
import { base, isHashMode, isInApp, toAppUrl } from '../../core/router/address.js';
import { ENDPOINTS_META } from '../../core/router/endpoint-links.js';
import { type Match, matchRoutes, ownSegments, topMatch } from '../../core/router/match.js';
import type { Route } from '../../core/router/route.js';
import type { Definition } from '../endpoints/endpoint.js';
import {
  type EndpointMatch,
  type EndpointTable,
  takesMethod,
} from '../endpoints/endpoint-table.js';
import { isLiteral } from '../endpoints/pattern.js';
import { attribute } from '../render/output/escape.js';
import { withAppInPlace } from './app-comment.js';
import { insertion } from './page-source.js';

const takesGet = (definition: Definition): boolean => takesMethod(definition, 'GET');

/** The endpoints of any method at a URL. */
export function endpointsAt(table: EndpointTable | undefined, url: URL): EndpointMatch[] {
  return table?.all.length && isInApp(url) ? table.atPath(url.pathname.slice(base.length)) : [];
}

/** A file comes first, so an endpoint with a file's very path would never be reached. */
export function refuseFileClashes({ all }: EndpointTable, folder: string): void {
  for (const { pattern } of all.filter(takesGet)) {
    const { segments, text } = pattern;
    const file = join(folder, ...segments);
    if (segments.every(isLiteral) && statSync(file, { throwIfNoEntry: false })?.isFile()) {
      throw new Error(
        `The endpoint '${text}' clashes with the public file ${segments.join('/')}, which has the same path. Remove or rename one of them.`,
      );
    }
  }
}

function expressionOf({ pattern }: Definition): string {
  const parts = pattern.segments.map((segment) => {
    if (!isLiteral(segment)) {
      return segment === '*' ? '(/.*)?' : '/+[^/]+';
    }
    // A link may have each character as it is, or encoded.
    const forms = new Set([encodeURIComponent(segment), encodeURI(segment)]);
    return `/+(${[...forms].map((form) => form.replace(/[$()*+.?]/g, '\\$&')).join('|')})`;
  });
  return parts.join('');
}

/** The page's HTML, with the tag that tells the router which links to leave to the browser. */
export function withEndpointLinks(template: string, table: EndpointTable | undefined): string {
  const linked = table?.all.filter(takesGet) ?? [];
  if (linked.length === 0) {
    return template;
  }
  const expression = `^(${linked.map(expressionOf).join('|')})/*$`;
  const tag = `<meta name="${ENDPOINTS_META}"${attribute('content', expression)}>`;
  const page = withAppInPlace("The page's HTML", template);
  return page.edited([insertion(page.headSpan().end, tag)]);
}

/** Whether an outlet has a route that is meant for `url`, and not just for whatever is left. */
export function hasOwnRoute(routes: readonly Route[], outer: Match | undefined, url: URL): boolean {
  const { route } = matchRoutes(routes, outer ?? topMatch(toAppUrl(url)));
  return !isHashMode && route !== undefined && route.segments.join() !== '*';
}

const warnedOf = new Set<string>();

/** Routes are known only once they render, so this clash cannot be found at the start. */
export function warnOfHiddenRoutes(
  table: EndpointTable,
  routes: readonly Route[],
  outer: Match | undefined,
): void {
  const prefix = outer?.prefix ?? [];
  for (const route of isHashMode ? [] : routes) {
    const path = [...prefix, ...ownSegments(route, prefix)];
    const hiding = table.at(path).find(({ definition }) => takesGet(definition));
    const message =
      hiding &&
      `The route /${path.join('/')} is never shown, since the endpoint '${hiding.definition.pattern.text}' answers its URL. Give one of them another path, or the endpoint another method.`;
    if (message && path.at(-1) !== '*' && !warnedOf.has(message)) {
      warnedOf.add(message);
      warn('hidden-route', message);
    }
  }
}
