import { isGenerated, relativeLinks } from '../../scripts/manual/read-samples.mjs';
import { linkedFile, pathOf } from './routes.mjs';

const REFERENCE = 'docs/reference.md';
/** Each group runs from its first part of the README's table to the next group. */
const GROUPS = [
  { first: 'Start', title: 'In the browser', note: 'No server needed' },
  { first: 'Server', title: 'Full-stack apps', note: 'With a Node server' },
  { first: 'Reference', title: 'Look it up', note: '' },
];

function partsOf(readme) {
  const rows = readme
    .split('## Manual')[1]
    .split('\n')
    .filter((line) => line.startsWith('|') && line.includes(']('));
  return rows.map((row) => ({
    title: row.split('|')[1].trim(),
    links: [...row.matchAll(/\[(.+?)]\((.+?)\)/g)].map(([, text, file]) => ({
      text: text.replaceAll('`', ''),
      path: pathOf(file),
    })),
  }));
}

function referenceLinks(pages) {
  const byFile = new Map(pages.map((one) => [one.page, one]));
  const linked = relativeLinks(byFile.get(REFERENCE).markdown).map((href) =>
    linkedFile(REFERENCE, href),
  );
  const links = [...new Set(linked.filter(isGenerated))].map((file) => ({
    text: byFile.get(file).title,
    path: pathOf(file),
  }));
  return [{ text: 'Index', path: pathOf(REFERENCE) }, ...links];
}

/** The navigation: the README's table of pages, and the pages that the API reference links to. */
export function readContents(pages) {
  const parts = partsOf(pages.find(({ page }) => page === 'README.md').markdown);
  parts[0].links.unshift({ text: 'Overview', path: pathOf('README.md') });
  const starts = GROUPS.map(({ first }) => {
    const index = parts.findIndex(({ title }) => title === first);
    if (index < 0) throw new Error(`The README's table of pages has no part "${first}".`);
    return index;
  });
  const reference = parts[starts.at(-1)];
  reference.title = 'API reference';
  reference.links.splice(0, 1, ...referenceLinks(pages));
  return GROUPS.map(({ title, note }, index) => ({
    title,
    note,
    parts: parts.slice(starts[index], starts[index + 1]),
  }));
}
