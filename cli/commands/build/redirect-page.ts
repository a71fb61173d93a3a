import { escapeHtml } from '../../../server/render/output/escape.js';

/** A static host has no redirects, so a page stands in for one. */
export function redirectPage(location: string): string {
  const address = escapeHtml(location);
  return (
    `<!doctype html><meta charset="utf-8"><title>Moved</title><meta http-equiv="refresh" content="0;url=${address}">` +
    `<link rel="canonical" href="${address}"><a href="${address}">This page has moved.</a>\n`
  );
}
