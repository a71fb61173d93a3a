import { posix } from 'node:path';

/** The route of a Markdown file. */
export function pathOf(file) {
  return file === 'README.md'
    ? '/overview'
    : `/${file.replace(/^docs\/|\.md$/g, '').toLowerCase()}`;
}

/** Where the site serves a file of the repository that is not a page. */
export const copyPathOf = (file) => `/files/${file}${posix.extname(file) ? '' : '.txt'}`;

/** The file of the repository that a link on the page `from` names, if any. */
export function linkedFile(from, href) {
  return /^(\w+:|#)/.test(href) ? undefined : posix.join(posix.dirname(from), href.split('#')[0]);
}

/** A link's URL on the site. `suffix` is `.md` for a link to a page's Markdown. */
export function urlOf(from, href, base, suffix = '') {
  const file = linkedFile(from, href);
  if (file === undefined) return href;
  const path = file.endsWith('.md') ? pathOf(file) + suffix : copyPathOf(file);
  return base + path.slice(1) + href.replace(/^[^#]*/, '');
}
