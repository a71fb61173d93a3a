import { slug } from 'github-slugger';
import { CODE_PAGES } from './entries.mjs';
import { blocks, code, firstSentence, table } from './markdown.mjs';
import { FILES } from './other-pages.mjs';

function entryTable(part) {
  const rows = CODE_PAGES.filter((one) => one.part === part).map(({ entries, file, purpose }) => [
    `[${code(entries[0])}](reference/${file})`,
    purpose,
  ]);
  return table(['Entry', 'What it is for'], rows);
}

/** docs/reference.md. The site takes the reference's navigation from the links of this page. */
export function indexPage(folders) {
  const elements = folders.map(({ folder, elements: [{ tagName, description }] }) => [
    `[${code(`<${tagName}>`)}](reference/elements/${folder}.md)`,
    code(`sconce/elements/${folder}`),
    firstSentence(description),
  ]);
  const files = FILES.map(({ entry, purpose }) => [
    `[${code(entry)}](reference/files.md#${slug(entry)})`,
    purpose,
  ]);
  return blocks(
    '# API reference',
    "The reference describes every export of the package, with its signature, its options and a tested example. An entry is a name that you import from, such as `sconce/router`. To learn a feature from the start, follow an export's link to its guide.",
    '## In the browser',
    entryTable('Browser'),
    '## Ready-made elements',
    table(
      ['Element', 'What it is for'],
      elements.map(([link, entry, purpose]) => [link, `${purpose} Entry: ${entry}.`]),
    ),
    '`sconce/elements/react` and `sconce/elements/angular` have the [React and Angular wrappers](reference/wrappers.md) of these elements.',
    '## On the server',
    entryTable('Server'),
    '## Frameworks and tools',
    entryTable('Tools'),
    '## Other entries',
    '[Browser files, theme and tag types](reference/files.md) are the entries that you copy, link or import once.',
    table(['Entry', 'What it is for'], files),
    '## Codes and commands',
    'Other pages list the [warnings and errors](warnings.md), the [error codes of queries and mutations](calls.md#errors), the [rules of the template checker](checker.md) and the [commands of the CLI](command.md).',
  );
}
